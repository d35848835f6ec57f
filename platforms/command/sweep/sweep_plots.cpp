#include "platforms/command/sweep/sweep_plots.hpp"

#include "platforms/io/config/quantity.hpp"

#include <fmt/core.h>

#include <numeric>

namespace afesim::sweep {
namespace {

constexpr std::size_t max_curves = 7;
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

} // namespace

sweep_plots::sweep_plots(const findings& found, std::optional<std::size_t> best) : found_(found), best_(best) {
    for (std::size_t along = 0; along < axes().size(); ++along)
        if (axes()[along].values.size() > 1) varied_.push_back(along);
    if (varied_.empty() && !found.is_pooled()) varied_.push_back(0);
}

bool sweep_plots::has_curves() const {
    return is_shmoo() ? axes()[curve_axes().second].values.size() <= max_curves : !varied_.empty();
}

std::string sweep_plots::held_keys() const {
    std::string text;
    for (std::size_t i = 2; i < varied_.size(); ++i)
        text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", axes()[varied_[i]].key,
                            found_.points().value(best_.value_or(0), varied_[i]));
    return text;
}

std::pair<std::size_t, std::size_t> sweep_plots::curve_axes() const {
    const std::size_t first = varied_[0];
    const std::size_t second = varied_[is_shmoo() ? 1 : 0];
    const bool first_runs_along =
        axes()[second].key == corner_key ||
        (axes()[first].key != corner_key && axes()[first].values.size() >= axes()[second].values.size());
    return first_runs_along ? std::pair{first, second} : std::pair{second, first};
}

io::line_plot sweep_plots::curves(const std::string& key) const {
    const auto [along, across] = curve_axes();
    const drawn_axis x(axes()[along]);
    std::vector<std::size_t> order(x.places.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return x.places[a] < x.places[b]; });

    const grid& points = found_.points();
    const column* by_die = found_.dies() > 1 ? found_.find_column(key) : nullptr;
    io::line_plot plot{found_.label(key), x.scale, {found_.label(key)}};
    for (std::size_t curve = 0; curve < (is_shmoo() ? axes()[across].values.size() : 1); ++curve) {
        io::plot_series& series = plot.series.emplace_back();
        series.style = !x.scale.categories.empty() ? io::drawn_as::dots
                       : order.size() <= 64        ? io::drawn_as::line_and_dots
                                                   : io::drawn_as::line;
        if (is_shmoo()) series.name = axes()[across].key + " = " + axes()[across].values[curve];
        for (const std::size_t i : order) {
            const std::size_t point = points.moved(points.moved(best_.value_or(0), across, curve), along, i);
            series.points.push_back({x.places[i], found_.value(point, key)});
            if (by_die == nullptr) continue;
            const spread dies = found_.over_dies(point, *by_die);
            series.ranges.push_back({x.places[i], dies.min, std::max(dies.min, dies.mean - dies.deviation),
                                     std::min(dies.max, dies.mean + dies.deviation), dies.max});
        }
    }
    if (!is_shmoo()) plot.bands = failing_bands(x.places, order, along);
    if (best_)
        plot.markers = {{x.places[points.position(*best_, along)], found_.value(*best_, key),
                         axes()[along].key == corner_key ? "worst corner" : "best"}};
    return plot;
}

std::vector<io::plot_band> sweep_plots::failing_bands(const std::vector<double>& places,
                                                      const std::vector<std::size_t>& order, std::size_t along) const {
    std::vector<io::plot_band> bands;
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (found_.passes(found_.points().moved(0, along, order[i]))) continue;
        const double from = i == 0 ? -HUGE_VAL : (places[order[i - 1]] + places[order[i]]) / 2;
        const double to = i + 1 == order.size() ? HUGE_VAL : (places[order[i]] + places[order[i + 1]]) / 2;
        if (bands.empty() || bands.back().to != from)
            bands.push_back({from, to, has_requirements() ? "fails" : "not legal"});
        bands.back().to = to;
    }
    return bands;
}

io::heat_map sweep_plots::shmoo(const std::string& key) const {
    const grid& points = found_.points();
    const axis& x = axes()[varied_[0]];
    const axis& y = axes()[varied_[1]];
    io::heat_map map{
        found_.label(key), drawn_axis(x).as_categories(), drawn_axis(y).as_categories(), {found_.label(key)}};
    if (has_requirements()) {
        map.legal_name = "passes";
        map.illegal_name = "fails";
    }
    for (std::size_t row = 0; row < y.values.size(); ++row) {
        for (std::size_t place = 0; place < x.values.size(); ++place) {
            const std::size_t point = points.moved(points.moved(best_.value_or(0), varied_[1], row), varied_[0], place);
            if (point == best_) map.best = map.cells.size();
            io::heat_cell& cell = map.cells.emplace_back(io::heat_cell{found_.value(point, key), found_.passes(point)});
            if (x.values.size() * y.values.size() <= max_cells_with_tips)
                cell.tip = fmt::format("{}, {}: {} {}", x.values[place], y.values[row], io::short_number(cell.value),
                                       remarks(found_.merged(point)));
        }
    }
    return map;
}

io::line_plot sweep_plots::histogram(const column& figure) const {
    const std::vector<double> values = found_.by_die(best_.value_or(0), figure);
    const spread dies = spread_of(values, figure.is_better);
    io::line_plot plot{figure.label + " over " + io::counted(values.size(), "die"), {figure.label}, {"Dies", 0.0}};
    if (std::isnan(dies.mean)) return plot;

    const auto bins = static_cast<std::size_t>(std::clamp(1.5 * std::sqrt(values.size()), 5.0, 40.0));
    const double width =
        std::max((dies.max - dies.min) / static_cast<double>(bins), 1e-4 * std::max(std::abs(dies.mean), 1.0));
    std::vector<io::plot_point> counts(bins);
    for (std::size_t bin = 0; bin < bins; ++bin) counts[bin].x = dies.min + (static_cast<double>(bin) + 0.5) * width;
    for (const double value : values)
        if (!std::isnan(value)) ++counts[std::min(static_cast<std::size_t>((value - dies.min) / width), bins - 1)].y;
    plot.series = {{"", counts, io::drawn_as::histogram}};

    double from = dies.min;
    double to = counts.back().x + width / 2;
    for (const requirement& each : found_.wanted().requirements) {
        if (each.column != figure.key) continue;
        if (!each.allows_less) plot.bands.push_back({-HUGE_VAL, each.limit, "fails " + each.text});
        if (!each.allows_more) plot.bands.push_back({each.limit, HUGE_VAL, "fails " + each.text});
        from = std::min(from, each.limit);
        to = std::max(to, each.limit);
    }
    plot.x.min = from - (to - from) / 10;
    plot.x.max = to + (to - from) / 10;
    plot.markers = {{dies.mean, {}, "mean"}};
    return plot;
}

} // namespace afesim::sweep
