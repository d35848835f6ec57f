#include "platforms/command/replay/listing.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <ostream>

namespace afesim::replay {
namespace {

std::string kind_text(const io::channel_survey& channel) {
    if (channel.kind == io::signal_kind::analog) return "analog";
    if (channel.kind == io::signal_kind::text) return "text";
    return channel.width == 1 ? "logic" : fmt::format("logic x{}", channel.width);
}

/// Dividing gives the double nearest to the decimal, which then prints short.
double exact_seconds(picoseconds time) { return static_cast<double>(time) / 1e12; }

} // namespace

std::string time_text(picoseconds time) {
    constexpr std::pair<picoseconds, const char*> units[] = {{1000_ms, "s"}, {1_ms, "ms"}, {1_us, "us"}, {1_ns, "ns"}};
    for (const auto& [size, symbol] : units)
        if (std::abs(time) >= size)
            return fmt::format("{:.9g} {}", static_cast<double>(time) / static_cast<double>(size), symbol);
    return time == 0 ? "0 s" : fmt::format("{} ps", time);
}

void list_capture(std::ostream& out, const surveyed_capture& capture) {
    const io::capture_header& header = capture.header();
    const io::capture_survey& survey = capture.survey;
    out << fmt::format("Format         {}\nTimes from     {}\nSpan           {} to {}\n", header.format,
                       header.time_base, time_text(survey.start), time_text(survey.end));
    if (survey.sample_period > 0)
        out << fmt::format("Sample period  {}{}\n", time_text(survey.sample_period),
                           header.sample_period_ps ? "" : ", judged from the rows");
    if (survey.gaps > 0) out << fmt::format("Gaps           {}, where the dump was off\n", survey.gaps);

    std::size_t name_width = 6;
    for (const io::capture_signal& signal : header.signals)
        name_width = std::max(name_width, std::min<std::size_t>(signal.name.size(), 60));
    out << fmt::format("\n{:<{}}  {:<10}{:>10}  {}\n", "Signal", name_width, "Kind", "Samples", "Values");
    for (const io::capture_signal& signal : header.signals) {
        const io::channel_survey& channel = capture.channel_of(signal);
        out << fmt::format("{:<{}}  {:<10}{:>10}  {}\n", signal.name, name_width, kind_text(channel), channel.samples,
                           channel.has_range() ? fmt::format("{:.7g} to {:.7g}", channel.min, channel.max) : "-");
    }
}

void list_capture_as_json(std::ostream& out, const surveyed_capture& capture) {
    using json = nlohmann::ordered_json;
    const auto text_of = [](const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace); };
    const io::capture_survey& survey = capture.survey;
    std::string head = text_of({{"format", 1},
                                {"start_s", exact_seconds(survey.start)},
                                {"end_s", exact_seconds(survey.end)},
                                {"sample_period_s", exact_seconds(survey.sample_period)},
                                {"gaps", survey.gaps},
                                {"warnings", survey.warnings}});
    // Signals go out one by one, since a dump may have half a million.
    head.back() = ',';
    out << head << "\"signals\":[";
    const char* separator = "\n";
    for (const io::capture_signal& signal : capture.header().signals) {
        const io::channel_survey& channel = capture.channel_of(signal);
        if (channel.kind == io::signal_kind::text) continue;
        out << std::exchange(separator, ",\n")
            << text_of({{"name", signal.name},
                        {"kind", channel.kind == io::signal_kind::analog ? "analog" : "logic"},
                        {"width", channel.width},
                        {"samples", channel.samples},
                        {"start_s", exact_seconds(channel.start)},
                        {"end_s", exact_seconds(channel.end)},
                        {"min", channel.has_range() ? json(channel.min) : json()},
                        {"max", channel.has_range() ? json(channel.max) : json()}});
    }
    out << "\n]}\n";
}

} // namespace afesim::replay
