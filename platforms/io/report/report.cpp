#include "platforms/io/report/report.hpp"

#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/report/margins.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::io {

void write_report(output_folder& out, const report& findings) {
    write_report_json(out.stage("report.json"), findings);
    out.write("report.html", report_html(findings));
}

std::string field_change::text() const {
    std::string codes = fmt::format("{} {} \u2192 {}", field->name, from, to);
    if (field->quantity == nullptr) return codes;
    return fmt::format("{} ({}{}{})", codes, short_number(field->quantity(to)), field->quantity_unit.empty() ? "" : " ",
                       field->quantity_unit);
}

std::vector<field_change> changed_fields(const afesim::detail::register_map& map, const register_write& write) {
    std::vector<field_change> changes;
    for (const afesim::detail::field& part : map.fields) {
        const field_change change{&part, part.place.extract(write.previous), part.place.extract(write.value)};
        if (part.address == write.address && change.from != change.to) changes.push_back(change);
    }
    return changes;
}

std::size_t timing_rules(const report& findings) {
    const auto is_the_chips = [&](const timing_margin& rule) {
        return rate(rule, findings.chip).kind != margin_kind::window;
    };
    return static_cast<std::size_t>(std::count_if(findings.margins.begin(), findings.margins.end(), is_the_chips));
}

std::size_t rules_exercised(const report& findings) {
    const auto is_idle = [](const timing_margin& rule) { return !rule.measured; };
    return timing_rules(findings) -
           static_cast<std::size_t>(std::count_if(findings.margins.begin(), findings.margins.end(), is_idle));
}

std::string exercised_text(const report& findings) {
    if (findings.margins.empty()) return {};
    const std::size_t count = rules_exercised(findings);
    return fmt::format("{} of the chip's {} timing rules {} exercised.", count, timing_rules(findings),
                       count == 1 ? "was" : "were");
}

std::vector<std::string> assumption_notes(const afesim::detail::chip_description& chip, std::string_view topic,
                                          std::string_view subject) {
    std::vector<std::string> notes;
    for (const afesim::detail::assumption& each : chip.assumptions) {
        if (each.parameter.find(topic) == std::string_view::npos) continue;
        notes.push_back(fmt::format("{} rests on an assumption about the {}, which afe.{} changes. {}: {}.", subject,
                                    chip.title, each.parameter, each.point, each.reading));
    }
    return notes;
}

double mean_power_w(const std::vector<power_state>& states) {
    double joules = 0;
    double seconds = 0;
    for (const power_state& state : states) {
        joules += state.power_w * to_seconds(state.duration);
        seconds += to_seconds(state.duration);
    }
    return seconds > 0 ? joules / seconds : afesim::detail::not_given;
}

std::string shell_text(const std::vector<std::string>& words) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/%@";
    std::string line;
    for (const std::string& word : words) {
        if (!line.empty()) line += ' ';
        const std::string_view quote = word.empty() || word.find_first_not_of(harmless) != std::string::npos ? "'" : "";
        line += quote;
        for (const char c : word) line += c == '\'' ? "'\\''" : std::string(1, c);
        line += quote;
    }
    return line;
}

} // namespace afesim::io
