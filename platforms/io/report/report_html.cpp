#include "platforms/io/report/report.hpp"

#include "platforms/io/report/margins.hpp"
#include "platforms/io/report/timing_diagram.hpp"

#include <afesim/core/detail/parameter.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace afesim::io {
namespace {

using afesim::detail::chip_description;
using afesim::detail::time_text;

constexpr std::size_t max_writes_shown = 500;

tone tone_of(severity level) { return level == severity::error ? tone::bad : tone::warning; }

std::string power_text(double watts) { return std::isfinite(watts) ? short_number(watts * 1e3) + " mW" : "\u2013"; }

std::vector<violation> errors_first(std::vector<violation> violations) {
    std::stable_sort(violations.begin(), violations.end(),
                     [](const auto& a, const auto& b) { return a.level > b.level; });
    return violations;
}

std::vector<std::string> margin_lines(const report& findings) {
    const std::vector<rated_margin> margins = leading_first(findings.margins, findings.chip);
    std::vector<std::string> lines;
    if (const auto least = least_margin(margins)) {
        lines.push_back(fmt::format(
            "The least {} margin is {}, on {}{}.", least->kind == margin_kind::sampling ? "sampling" : "timing",
            time_text(least->margin), least->key, least->pins.empty() ? "" : " (" + least->pins + ")"));
    }
    if (const auto least = least_window_margin(margins))
        lines.push_back(fmt::format("In the video's window it is {}, on {}.", time_text(least->margin), least->key));
    return lines;
}

report_verdict verdict_from_violations(const report& findings) {
    report_verdict verdict{tone::good, "No rule was broken"};
    std::size_t errors = 0;
    for (const violation& broken : errors_first(findings.violations)) {
        errors += broken.level == severity::error ? 1 : 0;
        verdict.shade = std::max(verdict.shade, tone_of(broken.level));
        verdict.details.push_back(broken.rule + ": " + broken.message);
    }
    if (!findings.violations.empty())
        verdict.headline = counted(errors, "error") + ", " + counted(findings.violations.size() - errors, "warning");
    else
        verdict.details = margin_lines(findings);
    if (!findings.margins.empty()) verdict.details.push_back(exercised_text(findings));
    if (!findings.failure.empty()) {
        verdict.shade = tone::bad;
        verdict.headline = "Failed: " + findings.failure;
    }
    return verdict;
}

html lead_part(const report& findings) {
    report_verdict verdict = findings.verdict ? *findings.verdict : verdict_from_violations(findings);
    verdict.details.insert(verdict.details.end(), findings.notes.begin(), findings.notes.end());
    std::vector<std::pair<std::string, std::string>> tiles;
    if (findings.chip != nullptr) tiles.emplace_back("Chip", findings.chip->title);
    for (const report_figure& figure : findings.figures)
        if (std::isfinite(figure.value))
            tiles.emplace_back(figure.label, short_number(figure.value) + " " + figure.unit);
    return verdict_banner(verdict.shade, verdict.headline, verdict.details) += figure_tiles(tiles);
}

html picture_part(const report& findings) {
    std::vector<html> parts;
    if (!findings.picture_png.empty()) parts.push_back(png_picture(findings.picture_png, findings.picture_caption));
    if (findings.histogram) parts.push_back(draw(*findings.histogram));
    return parts.empty() ? html{} : side_by_side(parts);
}

html violations_part(const std::vector<violation>& violations) {
    if (violations.empty()) return {};
    const auto time_cell = [](std::optional<picoseconds> time) { return time ? time_text(*time) : ""; };
    std::vector<table_row> rows;
    for (const violation& broken : errors_first(violations))
        rows.push_back({broken.rule,
                        {severity_name(broken.level), tone_of(broken.level)},
                        std::to_string(broken.count),
                        time_text(broken.first_time),
                        time_cell(broken.measured),
                        time_cell(broken.limit),
                        broken.message});
    return data_table({"Rule", "Severity", ">Count", ">First at", ">Worst", ">Limit", "Cause"}, rows);
}

html breaches_part(const report& findings) {
    if (findings.breaches.empty() || findings.chip == nullptr) return {};
    std::vector<html> diagrams;
    for (const severity level : {severity::error, severity::warning})
        for (const afesim::detail::timing_breach& worst : findings.breaches)
            if (worst.level == level) diagrams.push_back(timing_diagram(worst, *findings.chip));
    return paragraph("The worst occurrence of each broken timing rule. A pin's line ends where the rule was judged, "
                     "and is missing where its level was not kept.") += side_by_side(diagrams);
}

html margins_part(const report& findings) {
    if (findings.margins.empty()) return {};
    std::vector<table_row> rows;
    for (const rated_margin& rule : leading_first(findings.margins, findings.chip)) {
        const table_cell margin{time_text(rule.margin), rule.margin < 0 ? tone_of(rule.level) : tone::good};
        if (rule.measured)
            rows.push_back({rule.key, rule.pins, time_text(rule.limit), time_text(rule.worst), margin, rule.meaning});
        else
            rows.push_back({rule.key, rule.pins, "", "not exercised", "", rule.meaning});
    }
    return data_table({"Rule", "Pins", ">Limit", ">Worst", ">Margin", "Meaning"}, rows);
}

table_row write_row(const reported_write& reported, const chip_description& chip) {
    const register_write& write = reported.write;
    std::string name = std::to_string(write.address);
    if (const auto* info = chip.registers.find(write.address))
        name += fmt::format(" {}{}", info->name, info->banks > 1 ? fmt::format("[{}]", write.bank) : "");
    std::string changes;
    for (const field_change& change : changed_fields(chip.registers, write))
        changes += (changes.empty() ? "" : "; ") + change.text();
    std::string effect = write.effective_time == never ? "not within the run" : time_text(write.effective_time);
    if (const auto& place = reported.took_effect)
        effect += fmt::format(": frame {}, line {}, pixel {}", place->frame, place->line, place->pixel);
    return {time_text(write.time), name, afesim::detail::hex_text(write.value), changes.empty() ? "none" : changes,
            effect};
}

html writes_part(const report& findings) {
    if (findings.writes.empty() || findings.chip == nullptr) return {};
    std::vector<table_row> rows(std::min(findings.writes.size(), max_writes_shown));
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = write_row(findings.writes[i], *findings.chip);
    html part = data_table({">Time", "Register", ">Value", "Fields changed", "Took effect"}, rows);
    if (rows.size() > 30) part = folded(counted(rows.size(), "write"), part);
    if (rows.size() < findings.writes.size())
        part +=
            paragraph(fmt::format("report.json has all {} writes.", findings.writes.size() + findings.further_writes));
    return part;
}

html power_part(const std::vector<power_state>& states) {
    if (states.empty()) return {};
    std::vector<table_row> rows;
    rows.reserve(states.size());
    for (const power_state& state : states)
        rows.push_back({state.name, power_text(state.power_w), time_text(state.duration)});
    return paragraph(
               fmt::format("The front end takes {} on average, estimated from the datasheet's figure for each state.",
                           power_text(mean_power_w(states)))) += data_table({"State", ">Power", ">Time"}, rows);
}

html assumptions_part(const chip_description* chip) {
    if (chip == nullptr) return {};
    std::vector<table_row> rows;
    for (const afesim::detail::assumption& row : chip->assumptions)
        rows.push_back({row.point, row.reading,
                        row.evidence == afesim::detail::basis::related ? "related part" : "assumed", row.parameter});
    html part;
    if (!rows.empty()) part += data_table({"Where the datasheet is silent", "The model", "Basis", "Parameter"}, rows);
    if (!chip->not_modelled.empty())
        (part += paragraph("Not modelled:")) += bullet_list({chip->not_modelled.begin(), chip->not_modelled.end()});
    return part;
}

html reproduction_part(const report& findings) {
    html part;
    if (!findings.command_line.empty()) part += preformatted(shell_text(findings.command_line));
    if (findings.seed) part += paragraph(fmt::format("The seed was {}.", *findings.seed));
    if (!findings.config_text.empty())
        part += folded("The configuration in force, as a platform file", preformatted(findings.config_text));
    return part;
}

} // namespace

std::string report_html(const report& findings) {
    std::vector<page_section> sections = findings.sections;
    const auto add = [&](const char* title, html content) {
        if (!content.markup.empty()) sections.push_back({title, std::move(content)});
    };
    add("Picture", picture_part(findings));
    if (findings.video) add("Video and sampling", draw(*findings.video));
    add("Violations", violations_part(findings.violations));
    add("Offending edges", breaches_part(findings));
    add("Timing rules", margins_part(findings));
    if (findings.black_level) add("Black level", draw(*findings.black_level));
    add("Register writes", writes_part(findings));
    add("Power", power_part(findings.power));
    add("Assumptions", assumptions_part(findings.chip));
    add("Reproduce", reproduction_part(findings));
    return html_page(fmt::format("afesim {} {}", findings.command, findings.subject), lead_part(findings), sections);
}

} // namespace afesim::io
