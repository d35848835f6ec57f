#include "platforms/command/replay/unused_signals.hpp"

#include "platforms/command/replay/recorded_memory.hpp"
#include "platforms/command/replay/recorded_waveform.hpp"

namespace afesim::replay {

std::vector<std::string> unused_signals(const surveyed_capture& capture, const pin_match& match) {
    std::vector<bool> accounted_for(capture.survey.channels.size());
    const auto note_use = [&](const wire& source) {
        if (source.capture->header().file != capture.header().file) return;
        accounted_for[source.signal->channel] = true;
        for (const char* suffix : {"_target", "_tau"})
            if (const auto channel = companion_of(source, suffix); channel && source.is_analog())
                accounted_for[*channel] = true;
    };
    for (const pin_match::logic_line& line : match.lines) note_use(line.source);
    for (const pin_match::analog_input& input : match.analog_inputs) note_use(input.source);

    std::vector<std::string> names;
    for (const io::capture_signal& signal : capture.header().signals) {
        const io::channel_survey& channel = capture.channel_of(signal);
        if (accounted_for[signal.channel] || channel.min >= channel.max || recorded_memory::is_cell(signal)) continue;
        accounted_for[signal.channel] = true;
        names.push_back(signal.name);
    }
    return names;
}

} // namespace afesim::replay
