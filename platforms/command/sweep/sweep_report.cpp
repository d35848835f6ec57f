#include "platforms/command/sweep/sweep_report.hpp"

#include "platforms/command/sweep/sweep_plots.hpp"
#include "platforms/io/config/given_values.hpp"

#include <fmt/format.h>

namespace afesim::sweep {
namespace {

constexpr std::size_t max_rows_shown = 1100;

/// The yield and the deciding columns, then these, each once.
std::vector<std::string> keys_to_draw(const findings& found, const std::vector<std::string>& others) {
    std::vector<std::string> keys;
    const auto add = [&](const std::string& key) {
        if (std::count(keys.begin(), keys.end(), key) == 0) keys.push_back(key);
    };
    add(found.wanted().goal);
    if (found.is_pooled()) add(std::string(yield_key));
    for (const column* figure : deciding_columns(found)) add(figure->key);
    for (const std::string& key : others) add(key);
    return keys;
}

io::table_cell result_cell(const findings& found, std::size_t point) {
    const point_result all = found.merged(point);
    const std::string_view status = all.status != outcome::ok ? all.status_name()
                                    : !all.is_legal()         ? "breaks"
                                    : found.passes(point)     ? "legal"
                                                              : "falls short";
    const io::tone shade = !found.passes(point)     ? io::tone::bad
                           : all.violations.empty() ? io::tone::good
                                                    : io::tone::warning;
    return {fmt::format("{} {}", status, remarks(all)), shade};
}

io::html points_table(const findings& found) {
    std::vector<std::string> keys;
    if (found.has_yields()) keys.emplace_back(yield_key);
    for (const figure_column& figure : figure_columns) keys.emplace_back(figure.key);
    std::vector<std::string> headings;
    for (const axis& each : found.points().axes()) headings.push_back(each.key);
    headings.emplace_back("Result");
    for (const std::string& key : keys) headings.push_back(">" + found.label(key));

    std::vector<io::table_row> rows(std::min(found.points().size(), max_rows_shown));
    for (std::size_t point = 0; point < rows.size(); ++point) {
        for (std::size_t along = 0; along < found.points().axes().size(); ++along)
            rows[point].emplace_back(found.points().value(point, along));
        rows[point].push_back(result_cell(found, point));
        for (const std::string& key : keys) rows[point].emplace_back(io::short_number(found.value(point, key)));
    }
    io::html table = io::data_table(headings, rows);
    if (rows.size() < found.points().size()) table += io::paragraph("sweep.csv has the rest.");
    return rows.size() > 24 ? io::folded(io::counted(rows.size(), "point"), table) : table;
}

/// Every figure and every rule's margin at one point.
io::html figures_table(const findings& found, std::size_t point) {
    std::vector<io::table_row> rows;
    for (const column& figure : found.columns()) {
        const spread dies = found.over_dies(point, figure);
        if (std::isnan(dies.mean)) continue;
        rows.push_back({figure.label, figure.key, io::short_number(dies.mean)});
        if (found.is_pooled())
            rows.back().insert(rows.back().end(), {io::short_number(dies.deviation, 3), io::short_number(dies.worst)});
    }
    if (!found.is_pooled()) return io::data_table({"Figure", "Column", ">Value"}, rows);
    return io::data_table({"Figure", "Column", ">Mean", ">Spread", ">Worst"}, rows);
}

io::report_verdict sweep_verdict(const findings& found, const ranking& ranked) {
    const summary words(found, ranked);
    io::report_verdict verdict{io::tone::bad, words.headline, words.details};
    if (const auto best = ranked.best()) {
        verdict.shade = words.failures.empty() && found.passes(*best) ? io::tone::good : io::tone::warning;
        verdict.details.insert(verdict.details.begin(),
                               words.on_best + (words.best_options.empty() ? "." : ": ") + words.best_options);
    }
    verdict.details.insert(verdict.details.end(), words.failures.begin(), words.failures.end());
    return verdict;
}

void describe_best(const findings& found, std::size_t best, io::report& report) {
    if (found.has_yields()) report.figures.push_back({std::string(yield_key), "Yield (%)", found.yield_percent(best)});
    for (const figure_column& figure : figure_columns) {
        report.figures.push_back({figure.key, figure.label, found.value(best, figure.key)});
        for (const std::string_view suffix : {deviation_suffix, worst_suffix}) {
            const std::string key = figure.key + std::string(suffix);
            const double value = found.value(best, key);
            if (found.is_pooled())
                report.json_members.emplace_back(key, std::isfinite(value) ? fmt::to_string(value) : "null");
        }
    }
    std::vector<std::string> words = run_options(found.points(), best);
    std::transform(words.begin(), words.end(), words.begin(), io::toml_string); // Also a JSON string.
    report.json_members.emplace_back("best", fmt::format("[{}]", fmt::join(words, ",")));
}

io::html shmoo_part(const findings& found, const sweep_plots& plots) {
    std::vector<std::string> others{"signal_lsb", "worst_margin_ns", "window_margin_ns"};
    if (found.is_pooled())
        for (const column* figure : deciding_columns(found))
            others.push_back(figure->key + std::string(deviation_suffix));
    const std::vector<std::string> keys = keys_to_draw(found, others);
    std::vector<io::html> maps;
    for (auto key = keys.begin() + 1; key != keys.end(); ++key) {
        io::heat_map map = plots.shmoo(*key);
        map.width = 540;
        map.height = 440;
        maps.push_back(io::draw(map));
    }
    return io::draw(plots.shmoo(keys[0])) += io::side_by_side(maps);
}

io::html curves_part(const findings& found, const sweep_plots& plots) {
    std::vector<std::string> figures;
    for (const figure_column& figure : figure_columns) figures.emplace_back(figure.key);
    std::vector<io::html> curves;
    for (const std::string& key : keys_to_draw(found, figures)) curves.push_back(io::draw(plots.curves(key)));
    io::html part;
    if (found.dies() > 1)
        part = io::paragraph(
            "A dot is the mean of the dies, its bar one standard deviation, and its whisker the extremes.");
    return part += io::side_by_side(curves);
}

io::html histograms_part(const findings& found, const sweep_plots& plots) {
    std::vector<io::html> histograms;
    for (const std::string& key : keys_to_draw(found, {"snr_db", "signal_lsb", "noise_lsb", "black_error_lsb"}))
        if (const column* figure = found.find_column(key)) histograms.push_back(io::draw(plots.histogram(*figure)));
    return io::side_by_side(histograms);
}

} // namespace

io::html main_plot(const findings& found, const ranking& ranked) {
    const sweep_plots plots(found, ranked.best());
    if (plots.is_shmoo()) return io::draw(plots.shmoo(found.wanted().goal));
    if (plots.has_curves()) return io::draw(plots.curves(found.wanted().goal));
    const std::vector<const column*> deciding = deciding_columns(found);
    return io::draw(plots.histogram(deciding.empty() ? *found.find_column("snr_db") : *deciding[0]));
}

void describe(const findings& found, const ranking& ranked, io::report& report) {
    const auto best = ranked.best();
    report.verdict = sweep_verdict(found, ranked);
    report.violations = found.violations();
    if (best) describe_best(found, *best, report);

    const sweep_plots plots(found, best);
    const io::html held = plots.held_keys().empty() ? io::html{} : io::paragraph("At " + plots.held_keys() + ".");
    if (plots.is_shmoo()) report.sections.push_back({"Shmoo", {held.markup + shmoo_part(found, plots).markup}});
    if (plots.has_curves()) report.sections.push_back({"Curves", {held.markup + curves_part(found, plots).markup}});
    if (best || found.points().size() == 1) {
        io::html part = found.dies() > 1 ? histograms_part(found, plots) : io::html{};
        report.sections.push_back({found.points().size() == 1 ? "The point" : "The best point",
                                   part += figures_table(found, best.value_or(0))});
    }
    report.sections.push_back({"Points", points_table(found)});
}

} // namespace afesim::sweep
