#include "platforms/io/capture/stated_timing.hpp"

#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {

void stated_timing::read_pair(std::string_view label, std::string_view value) {
    if (label.empty() || label.size() > 60) return;
    const double scale = take_label_unit(label).value_or(cell_unit{}).scale;
    const std::string key = squeezed(label);
    const auto ends_with_any = [&](std::initializer_list<std::string_view> endings) {
        return std::any_of(endings.begin(), endings.end(), [&](std::string_view ending) {
            std::string_view rest = key;
            return take_suffix(rest, ending);
        });
    };
    const auto note_interval = [&](double seconds) {
        if (!interval_s && seconds >= 1e-15 && seconds <= 1e3) interval_s = seconds;
    };
    // Some instruments put the channel first: "CH1:2e-9".
    if (!value.empty() && is_letter(value.front())) value.remove_prefix(value.find(':') + 1);

    if (ends_with_any({"samplerate", "samplingrate", "samplingfrequency", "samplefrequency"}) ||
        is_one_of(key, {"rate", "fs"})) {
        if (const auto rate = parse_stated_figure(value, dimension::rate, scale); rate && *rate > 0)
            note_interval(1 / *rate);
    } else if (ends_with_any({"sampleinterval", "samplinginterval", "sampleperiod", "samplingperiod"}) ||
               is_one_of(key, {"increment", "xincrement", "xincr", "xinc", "tinc", "dt", "deltat", "timestep"})) {
        note_interval(parse_stated_figure(value, dimension::time, scale).value_or(0));
    } else if (!start_s && is_one_of(key, {"start", "t0", "xzero", "xorigin", "xorg", "xstart"})) {
        start_s = parse_stated_figure(value, dimension::time, scale);
    }
}

void stated_timing::read_phrase(std::string_view text) {
    // A VCD's comment may go on after the rate.
    if (const std::size_t hertz = text.find("Hz "); hertz != std::string_view::npos) text = text.substr(0, hertz + 2);
    constexpr std::string_view acquisition = "channels at ";
    if (const std::size_t at = text.find(acquisition); at != std::string_view::npos)
        read_pair("rate", text.substr(at + acquisition.size()));
    std::size_t joint = text.find_first_of(":=");
    if (joint == std::string_view::npos) joint = text.find_first_of("0123456789");
    if (joint == std::string_view::npos) return;
    read_pair(trimmed(text.substr(0, joint)), trimmed(text.substr(joint + !is_digit(text[joint]))));
}

} // namespace afesim::io::detail
