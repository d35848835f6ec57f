#include "platforms/command/replay/chip_player.hpp"
#include "platforms/command/replay/listing.hpp"
#include "platforms/command/replay/readings.hpp"
#include "platforms/command/replay/replay.hpp"

#include <fmt/core.h>

namespace afesim::replay {
namespace {

void warn_of_weak_levels(const chip_description& chip, const pin_match::logic_line& line,
                         std::vector<std::string>& warnings) {
    const io::channel_survey& channel = line.source.channel();
    const auto lies_between = [&](double voltage) { return voltage > chip.input_low_v && voltage < chip.input_high_v; };
    const bool swings_below = channel.max < chip.input_high_v && channel.max - channel.min > chip.input_low_v / 2;
    if (line.source.needs_thresholds() && (lies_between(channel.min) || lies_between(channel.max) || swings_below))
        warnings.push_back(
            fmt::format("{} spans {:.3g} V to {:.3g} V, but {} is low below {:.3g} V and high above {:.3g} V",
                        line.source.name, channel.min, channel.max, line.name, chip.input_low_v, chip.input_high_v));
}

void warn_of_short_cover(const pin_match::analog_input& input, const replay_span& span,
                         std::vector<std::string>& warnings) {
    const surveyed_capture& file = *input.source.capture;
    const picoseconds start = file.survey.start + file.offset, end = file.survey.end + file.offset;
    const picoseconds slack = std::max(file.survey.sample_period, span.length / 100);
    if (start > span.origin + slack || end + slack < span.origin + span.length)
        warnings.push_back(
            fmt::format("{} covers {} to {}, and the capture {} to {}; outside, its first and last values "
                        "hold. --analog-offset moves it",
                        input.source.name, time_text(start), time_text(end), time_text(span.origin),
                        time_text(span.origin + span.length)));
}

void warn_of_closed_port(const chip_description& chip, const pin_match& match, std::vector<std::string>& warnings) {
    if (chip.serial == nullptr || chip.serial->enable == nullptr) return;
    const pin_mask fed = match.inputs();
    if ((fed & chip.serial->select.mask()) != 0 && (fed & chip.serial->enable->mask()) == 0)
        warnings.push_back(fmt::format("{0} is not captured, so the serial port stays closed; --map {0}=high opens it",
                                       chip.serial->enable->name));
}

} // namespace

std::vector<std::string> match_warnings(const chip_description& chip, const surveyed_capture& capture,
                                        const pin_match& match) {
    std::vector<std::string> warnings = capture.survey.warnings;
    for (const surveyed_capture& file : match.analog_files)
        if (file.header().file != capture.header().file)
            warnings.insert(warnings.end(), file.survey.warnings.begin(), file.survey.warnings.end());
    for (const used_reading& used : readings_in_use(capture, match))
        if (!used.warning.empty()) warnings.push_back(used.warning);
    if (capture.survey.gaps > 0 && !recorded_memory::is_in(capture))
        warnings.push_back(fmt::format("{}: the dump is off for {}; the chip misses the writes and the pixels in there",
                                       capture.header().file, io::counted(capture.survey.gaps, "gap")));
    for (const pin_match::logic_line& line : match.lines) {
        warn_of_weak_levels(chip, line, warnings);
        if (line.source.channel().samples == 0) warnings.push_back(line.source.name + " holds no values");
    }
    warn_of_closed_port(chip, match, warnings);
    const replay_span span = span_of(capture, match);
    for (const pin_match::analog_input& input : match.analog_inputs) warn_of_short_cover(input, span, warnings);
    return warnings;
}

} // namespace afesim::replay
