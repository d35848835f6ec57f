#include "platforms/command/characterize/findings.hpp"

#include "platforms/command/characterize/plots.hpp"
#include "platforms/command/characterize/subject.hpp"
#include "platforms/io/report/report.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace afesim::characterize {
namespace {

using io::short_number;

std::vector<io::report_figure> transfer_figures(const photon_transfer& found) {
    return {
        {"system_gain_dn_per_e", "System gain", found.system_gain_dn_per_e, "DN/e-"},
        {"read_noise_e", found.read_noise_is_bound ? "Read noise, at most" : "Read noise", found.read_noise_e, "e-"},
        {"saturation_e", "Saturation", found.saturation_e, "e-"},
        {"dynamic_range_db", "Dynamic range", found.dynamic_range_db, "dB"},
        {"linearity_error_percent", "Linearity error", 100 * found.linearity_error, "%"},
        {"prnu_percent", "PRNU", 100 * found.prnu, "%"},
        {"dsnu_e", "DSNU", found.dsnu_e, "e-"},
        {"dark_current_e_per_s", "Dark current", found.dark_current_e_per_s, "e-/s"},
        {"quantum_efficiency_percent", "Quantum efficiency", 100 * found.quantum_efficiency, "%"},
    };
}

std::string transfer_conditions(const subject& lab, const dataset& taken) {
    constexpr const char* planes[] = {"red ", "green ", "blue "};
    const code_image& any = taken.dark_stack.images[0];
    return fmt::format("{} x {} {}pixels of a small sensor of the same kind, in even light, with {} steps of {}.",
                       any.width, any.height, lab.has_colours ? planes[lab.plane] : "", taken.bright_pairs.size(),
                       lab.is_camera ? "exposure" : "light");
}

std::string chip_conditions(const chip_figures& found) {
    return fmt::format(
        "A perfect generator takes the sensor's place, under the platform's own pulses. All but the gain "
        "and the noise are measured at gain code {}. The histogram has {} samples a code, and the sine is "
        "at {} MHz, 1 dB below full scale.",
        found.test_gain_code, short_number(std::round(found.linearity.samples_per_code), 6),
        short_number(found.sine_hz / 1e6, 3));
}

const char* outcome(const compared_figure& row) { return !row.within ? "" : *row.within ? "inside" : "outside"; }

io::html comparison_table(const std::vector<compared_figure>& figures) {
    std::vector<io::table_row> rows;
    rows.reserve(figures.size());
    for (const compared_figure& row : figures) {
        const io::tone shade = !row.within ? io::tone::plain : *row.within ? io::tone::good : io::tone::bad;
        rows.push_back({row.label,
                        short_number(row.value),
                        short_number(row.min, 5),
                        short_number(row.typ, 5),
                        short_number(row.max, 5),
                        row.unit,
                        {outcome(row), shade}});
    }
    return io::data_table({"Figure", ">Measured", ">Min", ">Typ", ">Max", "Unit", "Limits"}, rows);
}

std::string comparison_text(const std::vector<compared_figure>& figures) {
    const auto cell = [](double value) { return std::isfinite(value) ? short_number(value, 5) : "-"; };
    constexpr const char* columns = "{:<44}{:>9}{:>9}{:>9}{:>9}  {}\n";
    std::string text = fmt::format(columns, "The chip by itself", "measured", "min", "typ", "max", "unit");
    for (const compared_figure& row : figures)
        text += fmt::format(columns, "  " + row.label, std::isfinite(row.value) ? short_number(row.value) : "-",
                            cell(row.min), cell(row.typ), cell(row.max),
                            row.within.value_or(true) ? row.unit : row.unit + ", outside the limits");
    return text;
}

std::string comparison_json(const std::vector<compared_figure>& figures) {
    nlohmann::ordered_json all = nlohmann::ordered_json::object();
    for (const compared_figure& row : figures) {
        all[row.key] = {{"measured", row.value}, {"min", row.min},   {"typ", row.typ},
                        {"max", row.max},        {"unit", row.unit}, {"within_limits", nullptr}};
        if (row.within) all[row.key]["within_limits"] = *row.within;
    }
    return all.dump();
}

io::report_verdict verdict_on(const std::vector<compared_figure>& figures, const io::report& findings) {
    io::report_verdict verdict;
    std::size_t limited = 0;
    for (const compared_figure& row : figures) {
        limited += row.within ? 1 : 0;
        if (!row.within.value_or(true))
            verdict.details.push_back(fmt::format("{}: {} {}", row.label, short_number(row.value), row.unit));
    }
    if (!verdict.details.empty()) {
        verdict.shade = io::tone::bad;
        verdict.headline = "Outside the datasheet's limits: " + io::counted(verdict.details.size(), "figure");
    } else if (limited != 0) {
        verdict.headline = "Inside the datasheet's limits: all " + io::counted(limited, "figure") + " that have any";
    } else {
        verdict.headline =
            figures.empty() ? "Photon transfer measured" : "Measured; the datasheet gives only typical figures";
    }
    for (const violation& broken : findings.violations) {
        verdict.shade = std::max(verdict.shade, broken.level == severity::error ? io::tone::bad : io::tone::warning);
        verdict.details.push_back("While the images were taken, " + broken.rule + ": " + broken.message);
    }
    return verdict;
}

} // namespace

std::string describe(const subject& lab, const dataset& taken, const std::optional<chip_figures>& chip,
                     io::report& findings) {
    const photon_transfer transfer(taken);
    findings.figures = transfer_figures(transfer);
    io::html section = io::paragraph(transfer_conditions(lab, taken));
    findings.sections.push_back({"Photon transfer", section += transfer_plots(transfer)});
    if (std::isnan(transfer.dn_per_photon))
        findings.notes.emplace_back("The codes do not follow the light, so there is no photon transfer to measure.");
    else if (std::isnan(transfer.system_gain_dn_per_e))
        findings.notes.emplace_back("The images show no shot noise, from which every figure in electrons follows.");
    else if (lab.is_camera && std::isnan(transfer.dark_current_e_per_s))
        findings.notes.emplace_back(taken.shows_dark_current
                                        ? "The dark current was not measured, as its images clip at black."
                                        : "The dark current is too small to measure in a short run.");
    if (!std::isnan(transfer.read_noise_e))
        for (std::string& note : io::assumption_notes(lab.chip(), "noise", "The read noise"))
            findings.notes.push_back(std::move(note));

    std::string text = "Photon transfer: " + transfer_conditions(lab, taken) + "\n";
    for (const io::report_figure& figure : findings.figures)
        if (std::isfinite(figure.value))
            text += fmt::format("  {:<42}{:>9}  {}\n", figure.label, short_number(figure.value), figure.unit);

    std::vector<compared_figure> figures;
    if (chip) {
        figures = compare_with_datasheet(lab, *chip);
        section = io::paragraph(chip_conditions(*chip));
        section += comparison_table(figures);
        findings.sections.push_back({"The chip by itself", section += chip_plots(lab, *chip)});
        findings.json_members.emplace_back("chip_figures", comparison_json(figures));
        text += comparison_text(figures);
    } else {
        findings.notes.emplace_back("The chip was not measured by itself, as it is set to a differential output code.");
    }
    findings.verdict = verdict_on(figures, findings);
    return text;
}

} // namespace afesim::characterize
