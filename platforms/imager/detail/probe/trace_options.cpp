#include "platforms/imager/detail/probe/trace_options.hpp"

#include "platforms/io/config/given_values.hpp"
#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"

#include <fnmatch.h>

namespace afesim::probe {
namespace {

span parse_time_span(const std::string& text) {
    if (text == "all") return {0, never};
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos)
        throw io::input_error("--vcd-time " + text + ": write FROM:TO, such as 0:50us, or all");
    const span times{io::parse_time(text.substr(0, colon), "--vcd-time"),
                     io::parse_time(text.substr(colon + 1), "--vcd-time")};
    if (times.from < 0 || times.to <= times.from)
        throw io::input_error("--vcd-time " + text + ": FROM must be 0 or later, and TO later still");
    return times;
}

/// `counted` is "line" or "frame".
span parse_count_span(const std::string& text, const std::string& counted) {
    constexpr std::int64_t most = 1'000'000;
    const std::size_t colon = text.find(':');
    const auto first = io::parse_integer(text.substr(0, colon));
    const auto last = io::parse_integer(text.substr(colon + 1)); // Without a colon, the whole text again.
    if (!first || !last || *first < 0 || *last < *first || *last > most)
        throw io::input_error("--vcd-" + counted + "s " + text + ": write a " + counted +
                              " or FIRST:LAST, such as 2:4, from 0 to " + std::to_string(most));
    return {*first, *last + 1};
}

} // namespace

trace_options trace_options::parse(const std::vector<std::string>& times, const std::vector<std::string>& lines,
                                   const std::vector<std::string>& frames, const std::vector<std::string>& signals) {
    trace_options options;
    for (const std::string& text : times) options.times.push_back(parse_time_span(text));
    for (const std::string& text : lines) options.lines.push_back(parse_count_span(text, "line"));
    for (const std::string& text : frames) options.frames.push_back(parse_count_span(text, "frame"));
    for (const std::string& list : signals)
        for (const std::string& pattern : io::parse_loose_value("[" + list + "]", "--vcd-signals").items)
            options.patterns.push_back(pattern);
    return options;
}

bool signal_matches(const std::string& pattern, const std::string& scope, const std::string& name) {
    const auto fits = [&](const std::string& text) {
        return fnmatch(pattern.c_str(), text.c_str(), FNM_CASEFOLD) == 0;
    };
    return fits(name) || fits(scope + "." + name);
}

} // namespace afesim::probe
