#include "platforms/command/sweep/sweep_report.hpp"

#include "platforms/io/config/given_values.hpp"
#include "platforms/io/config/quantity.hpp"

#include <fmt/format.h>

#include <numeric>

namespace afesim::sweep {
namespace {

constexpr std::size_t max_curves = 7;
constexpr std::size_t max_rows_shown = 1100;
constexpr std::size_t max_cells_with_tips = 4096;

/// An axis as it is drawn: numbers in the unit that suits the largest of them, or else names.
struct drawn_axis {
    io::plot_axis scale;
    std::vector<double> places;
    std::vector<std::string> labels;

    explicit drawn_axis(const axis& source) : scale{source.key}, places(source.values.size()), labels(source.values) {
        const auto numbers = numeric_values(source);
        if (!numbers) {
            scale.categories = labels;
            std::iota(places.begin(), places.end(), 0);
            return;
        }
        const auto largest = std::max_element(numbers->begin(), numbers->end(),
                                              [](double a, double b) { return std::abs(a) < std::abs(b); });
        const std::string text =
            io::exact_text(io::parse_quantity(source.values[static_cast<std::size_t>(largest - numbers->begin())])
                               .value_or(io::quantity{}));
        const std::string symbol = text.substr(text.find_last_of("0123456789") + 1);
        const double size = io::parse_quantity("1" + symbol).value_or(io::quantity{1}).value;
        if (!symbol.empty()) scale.label += " (" + symbol + ")";
        for (std::size_t i = 0; i < places.size(); ++i) {
            places[i] = (*numbers)[i] / size;
            labels[i] = io::short_number(places[i], 6);
        }
    }

    io::plot_axis as_categories() const { return {scale.label, {}, {}, false, labels}; }
};

/// The plane of the grid that is drawn: along the first two keys with several values, through the best point.
class sweep_plots {
public:
    explicit sweep_plots(const findings& found) : found_(found), best_(found.best()) {
        for (std::size_t along = 0; along < axes().size(); ++along)
            if (axes()[along].values.size() > 1) varied_.push_back(along);
        if (varied_.empty()) varied_.push_back(0);
    }

    bool is_shmoo() const { return varied_.size() > 1; }

    /// Beside a shmoo, curves help only if one of its keys has few values.
    bool has_curves() const { return !is_shmoo() || axes()[curve_axes().second].values.size() <= max_curves; }

    std::string held_keys() const {
        std::string text;
        for (std::size_t i = 2; i < varied_.size(); ++i)
            text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", axes()[varied_[i]].key,
                                found_.points.value(best_.value_or(0), varied_[i]));
        return text;
    }

    io::line_plot curves(const figure_column& figure) const {
        const auto [along, across] = curve_axes();
        const drawn_axis x(axes()[along]);
        std::vector<std::size_t> order(x.places.size());
        std::iota(order.begin(), order.end(), std::size_t{0});
        std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return x.places[a] < x.places[b]; });

        io::line_plot plot{figure.label, x.scale, {figure.label}};
        for (std::size_t curve = 0; curve < (is_shmoo() ? axes()[across].values.size() : 1); ++curve) {
            io::plot_series& series = plot.series.emplace_back();
            series.style = !x.scale.categories.empty() ? io::drawn_as::dots
                           : order.size() <= 64        ? io::drawn_as::line_and_dots
                                                       : io::drawn_as::line;
            if (is_shmoo()) series.name = axes()[across].key + " = " + axes()[across].values[curve];
            const std::size_t start = found_.points.moved(best_.value_or(0), across, curve);
            for (const std::size_t i : order)
                series.points.push_back({x.places[i], result_at(start, along, i).figures.*figure.member});
        }
        if (!is_shmoo()) plot.bands = illegal_bands(x, order, along);
        if (best_)
            plot.markers = {{x.places[found_.points.position(*best_, along)],
                             found_.results[*best_].figures.*figure.member, "best", io::plot_colour::grey}};
        return plot;
    }

    io::heat_map shmoo(const figure_column& figure) const {
        const axis& x = axes()[varied_[0]];
        const axis& y = axes()[varied_[1]];
        io::heat_map map{figure.label, drawn_axis(x).as_categories(), drawn_axis(y).as_categories(), {figure.label}};
        for (std::size_t row = 0; row < y.values.size(); ++row) {
            for (std::size_t column = 0; column < x.values.size(); ++column) {
                const std::size_t point =
                    found_.points.moved(found_.points.moved(best_.value_or(0), varied_[1], row), varied_[0], column);
                const point_result& result = found_.results[point];
                if (point == best_) map.best = map.cells.size();
                io::heat_cell& cell =
                    map.cells.emplace_back(io::heat_cell{result.figures.*figure.member, result.is_legal()});
                if (x.values.size() * y.values.size() <= max_cells_with_tips)
                    cell.tip = fmt::format("{}, {}: {} {}", x.values[column], y.values[row],
                                           io::short_number(cell.value), remarks(result));
            }
        }
        return map;
    }

private:
    const std::vector<axis>& axes() const { return found_.points.axes(); }

    const point_result& result_at(std::size_t point, std::size_t along, std::size_t position) const {
        return found_.results[found_.points.moved(point, along, position)];
    }

    /// The key along the curves, and the one that tells them apart.
    std::pair<std::size_t, std::size_t> curve_axes() const {
        const std::size_t first = varied_[0];
        const std::size_t second = varied_[is_shmoo() ? 1 : 0];
        return axes()[first].values.size() >= axes()[second].values.size() ? std::pair{first, second}
                                                                           : std::pair{second, first};
    }

    std::vector<io::plot_band> illegal_bands(const drawn_axis& x, const std::vector<std::size_t>& order,
                                             std::size_t along) const {
        std::vector<io::plot_band> bands;
        for (std::size_t i = 0; i < order.size(); ++i) {
            if (result_at(0, along, order[i]).is_legal()) continue;
            const double from = i == 0 ? -HUGE_VAL : (x.places[order[i - 1]] + x.places[order[i]]) / 2;
            const double to = i + 1 == order.size() ? HUGE_VAL : (x.places[order[i]] + x.places[order[i + 1]]) / 2;
            if (bands.empty() || bands.back().to != from) bands.push_back({from, to, "not legal"});
            bands.back().to = to;
        }
        return bands;
    }

    const findings& found_;
    std::optional<std::size_t> best_;
    std::vector<std::size_t> varied_;
};

io::html points_table(const findings& found) {
    std::vector<std::string> headings;
    for (const axis& each : found.points.axes()) headings.push_back(each.key);
    headings.emplace_back("Result");
    for (const figure_column& column : figure_columns) headings.push_back(fmt::format(">{}", column.label));

    std::vector<io::table_row> rows(std::min(found.results.size(), max_rows_shown));
    for (std::size_t point = 0; point < rows.size(); ++point) {
        const point_result& result = found.results[point];
        for (std::size_t along = 0; along < found.points.axes().size(); ++along)
            rows[point].emplace_back(found.points.value(point, along));
        const std::string_view status = result.is_legal()              ? "legal"
                                        : result.status == outcome::ok ? "breaks"
                                                                       : result.status_name();
        rows[point].emplace_back(fmt::format("{} {}", status, remarks(result)), !result.is_legal() ? io::tone::bad
                                                                                : result.violations.empty()
                                                                                    ? io::tone::good
                                                                                    : io::tone::warning);
        for (const figure_column& column : figure_columns)
            rows[point].emplace_back(io::short_number(result.figures.*column.member));
    }
    io::html table = io::data_table(headings, rows);
    if (rows.size() < found.results.size()) table += io::paragraph("sweep.csv has the rest.");
    return rows.size() > 24 ? io::folded(io::counted(rows.size(), "point"), table) : table;
}

io::report_verdict sweep_verdict(const findings& found) {
    io::report_verdict verdict{io::tone::bad,
                               fmt::format("Legal points: {} of {}", found.legal_count(), found.results.size())};
    const std::vector<std::string> failures = found.failures();
    if (const auto best = found.best()) {
        verdict.shade = failures.empty() ? io::tone::good : io::tone::warning;
        verdict.details = found.leeway(*best);
        verdict.details.insert(verdict.details.begin(),
                               "The best, whose figures follow: " + io::shell_text(found.run_options(*best)));
    }
    verdict.details.insert(verdict.details.end(), failures.begin(), failures.end());
    return verdict;
}

} // namespace

io::html main_plot(const findings& found) {
    const sweep_plots plots(found);
    return plots.is_shmoo() ? io::draw(plots.shmoo(figure_columns[0])) : io::draw(plots.curves(figure_columns[0]));
}

void describe(const findings& found, io::report& report) {
    report.verdict = sweep_verdict(found);
    report.violations = found.violations();
    report.json_members.emplace_back("points", std::to_string(found.results.size()));
    report.json_members.emplace_back("legal_points", std::to_string(found.legal_count()));
    if (const auto best = found.best()) {
        for (const figure_column& column : figure_columns)
            report.figures.push_back({column.key, column.label, found.results[*best].figures.*column.member});
        std::vector<std::string> words = found.run_options(*best);
        std::transform(words.begin(), words.end(), words.begin(), io::toml_string); // Also a JSON string.
        report.json_members.emplace_back("best", fmt::format("[{}]", fmt::join(words, ",")));
    }

    const sweep_plots plots(found);
    const io::html held = plots.held_keys().empty() ? io::html{} : io::paragraph("At " + plots.held_keys() + ".");
    if (plots.is_shmoo()) {
        std::vector<io::html> maps;
        for (const figure_column& column : {figure_columns[1], figure_columns[2]}) {
            io::heat_map map = plots.shmoo(column);
            map.width = 540;
            map.height = 440;
            maps.push_back(io::draw(map));
        }
        report.sections.push_back({"Shmoo", {held.markup + main_plot(found).markup + io::side_by_side(maps).markup}});
    }
    if (plots.has_curves()) {
        std::vector<io::html> curves;
        for (const figure_column& column : figure_columns) curves.push_back(io::draw(plots.curves(column)));
        report.sections.push_back({"Curves", {held.markup + io::side_by_side(curves).markup}});
    }
    report.sections.push_back({"Points", points_table(found)});
}

} // namespace afesim::sweep
