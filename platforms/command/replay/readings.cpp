#include "platforms/command/replay/readings.hpp"

#include <set>

namespace afesim::replay {

std::vector<used_reading> readings_in_use(const surveyed_capture& capture, const pin_match& match) {
    std::vector<used_reading> readings{{"Times", capture.header().time_base, {}}};
    for (const surveyed_capture& file : match.analog_files)
        if (file.header().file != capture.header().file)
            readings.push_back({"Times of " + file.header().file, file.header().time_base, {}});

    std::set<const io::capture_signal*> seen;
    const auto add = [&](const wire& source) {
        if (!seen.insert(source.signal).second) return;
        const std::string& name = source.from_analog_option ? source.name : source.signal->name;
        if (source.is_bit_of_number && source.is_analog())
            readings.push_back({name, "a bus, in decimal", {}});
        else if (const io::signal_reading reading = source.capture->reading_of(*source.signal); !reading.text.empty())
            readings.push_back({name, reading.text, reading.warning});
    };
    for (const pin_match::analog_input& input : match.analog_inputs) add(input.source);
    for (const pin_match::logic_line& line : match.lines) add(line.source);
    return readings;
}

} // namespace afesim::replay
