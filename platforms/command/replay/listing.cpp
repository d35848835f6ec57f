#include "platforms/command/replay/listing.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <ostream>

namespace afesim::replay {
namespace {

using listed_json = nlohmann::ordered_json;

std::string kind_text(const io::channel_survey& channel) {
    if (channel.kind == io::signal_kind::analog) return "analog";
    if (channel.kind == io::signal_kind::text) return "text";
    return channel.width == 1 ? "logic" : fmt::format("logic x{}", channel.width);
}

listed_json reading_json(const io::signal_reading& reading) {
    if (reading.text.empty()) return {};
    listed_json members = listed_json::object();
    if (!reading.unit.empty()) members = {{"unit", reading.unit}, {"scale", reading.scale}, {"offset", reading.offset}};
    if (reading.unit.empty() || reading.base != io::radix::unstated) members["radix"] = io::radix_name(reading.base);
    members["source"] = reading.source;
    members["guess"] = !reading.warning.empty();
    return members;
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

std::vector<std::string> inspection_warnings(const surveyed_capture& capture) {
    std::vector<std::string> warnings = capture.survey.warnings;
    if (!capture.header().has_rows) return warnings;
    for (const io::capture_signal& signal : capture.header().signals)
        if (std::string warning = capture.reading_of(signal).warning; !warning.empty())
            warnings.push_back(std::move(warning));
    return warnings;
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
    out << fmt::format("\n{:<{}}  {:<10}{:>10}  {:<28}  {}\n", "Signal", name_width, "Kind", "Samples", "Values",
                       "Read as");
    for (const io::capture_signal& signal : header.signals) {
        const io::channel_survey& channel = capture.channel_of(signal);
        const std::string values =
            channel.has_range() ? fmt::format("{:.7g} to {:.7g}", channel.min, channel.max) : "-";
        const std::string reading = capture.reading_of(signal).text;
        out << fmt::format("{:<{}}  {:<10}{:>10}  {}\n", signal.name, name_width, kind_text(channel), channel.samples,
                           reading.empty() ? values : fmt::format("{:<28}  {}", values, reading));
    }
}

void list_capture_as_json(std::ostream& out, const surveyed_capture& capture) {
    const auto text_of = [](const listed_json& value) {
        return value.dump(-1, ' ', false, listed_json::error_handler_t::replace);
    };
    const io::capture_survey& survey = capture.survey;
    std::string head = text_of({{"format", 1},
                                {"file_format", capture.header().format},
                                {"time_base", capture.header().time_base},
                                {"start_s", exact_seconds(survey.start)},
                                {"end_s", exact_seconds(survey.end)},
                                {"sample_period_s", exact_seconds(survey.sample_period)},
                                {"gaps", survey.gaps},
                                {"warnings", inspection_warnings(capture)}});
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
                        {"min", channel.has_range() ? listed_json(channel.min) : listed_json()},
                        {"max", channel.has_range() ? listed_json(channel.max) : listed_json()},
                        {"reading", reading_json(capture.reading_of(signal))}});
    }
    out << "\n]}\n";
}

} // namespace afesim::replay
