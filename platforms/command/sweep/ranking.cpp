#include "platforms/command/sweep/ranking.hpp"

#include <fmt/core.h>

#include <cmath>
#include <tuple>

namespace afesim::sweep {
namespace {

constexpr double tie_db = 0.1;
constexpr double leeway_db = 1;
constexpr double tie_clipped_percent = 1;

/// Whether neighbouring values of an axis are alike.
bool is_continuous(const axis& along) { return along.key != seed_key && numeric_values(along).has_value(); }

double or_lowest(double value) { return std::isnan(value) ? -HUGE_VAL : value; }

} // namespace

ranking::ranking(const findings& found)
    : found_(found), by_snr_(found.wanted().maximises && found.wanted().goal == "snr_db") {
    std::vector<standing> own(found.points().size());
    for (std::size_t point = 0; point < own.size(); ++point) own[point] = own_standing(point);
    standings_ = own;
    for (std::size_t point = 0; point < own.size(); ++point) {
        standing& worst = standings_[point];
        for (const std::size_t corner : corners_of(point)) {
            worst = {worst.passes && own[corner].passes, std::min(worst.yield_percent, own[corner].yield_percent),
                     std::min(worst.merit, own[corner].merit), std::min(worst.signal_lsb, own[corner].signal_lsb),
                     std::max(worst.clipped_percent, own[corner].clipped_percent)};
        }
    }
    if (std::none_of(standings_.begin(), standings_.end(), std::mem_fn(&standing::passes))) admit_highest_yields();

    const auto chosen = choose();
    if (!chosen) return;
    const std::vector<std::size_t> corners = corners_of(*chosen);
    best_ = *std::min_element(corners.begin(), corners.end(), [&](std::size_t a, std::size_t b) {
        return std::tie(own[a].yield_percent, own[a].merit) < std::tie(own[b].yield_percent, own[b].merit);
    });
}

ranking::standing ranking::own_standing(std::size_t point) const {
    const double goal = found_.value(point, found_.wanted().goal);
    return {found_.passes(point), found_.meets_own_requirements(point) ? found_.yield_percent(point) : 0,
            or_lowest(found_.wanted().maximises ? goal : -goal), or_lowest(found_.value(point, "signal_lsb")),
            std::max(0.0, or_lowest(found_.value(point, "clipped_percent")))};
}

void ranking::admit_highest_yields() {
    double highest = 0;
    for (const standing& each : standings_) highest = std::max(highest, each.yield_percent);
    for (standing& each : standings_) each.passes = highest > 0 && each.yield_percent == highest;
}

std::vector<std::size_t> ranking::corners_of(std::size_t point) const {
    const auto along = found_.points().find(corner_key);
    if (!along) return {point};
    std::vector<std::size_t> points(found_.points().axes()[*along].values.size());
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = found_.points().moved(point, *along, i);
    return points;
}

/// Shot noise falls with a half-settled signal, so near a cliff the signal is lost well before the SNR.
bool ranking::keeps_up(const standing& one, const standing& reference, double loss_db) const {
    if (!by_snr_) return one.merit >= reference.merit;
    const double allowed_loss_lsb = std::abs(reference.signal_lsb) * (1 - std::pow(10, -loss_db / 20));
    return one.merit >= reference.merit - loss_db && one.signal_lsb >= reference.signal_lsb - allowed_loss_lsb &&
           one.clipped_percent <= reference.clipped_percent + tie_clipped_percent;
}

std::vector<std::size_t> ranking::depths(const std::function<bool(const standing&)>& inside) const {
    const grid& points = found_.points();
    std::vector<std::size_t> steps(points.size());
    for (std::size_t point = 0; point < steps.size(); ++point)
        steps[point] = inside(standings_[point]) ? max_points : 0;
    for (std::size_t along = 0; along < points.axes().size(); ++along) {
        if (!is_continuous(points.axes()[along])) continue;
        const auto carry = [&](std::size_t point, int direction) {
            const std::size_t from = points.position(point, along) - static_cast<std::size_t>(direction);
            if (from < points.axes()[along].values.size())
                steps[point] = std::min(steps[point], steps[points.moved(point, along, from)] + 1);
        };
        for (std::size_t point = 0; point < steps.size(); ++point) carry(point, 1);
        for (std::size_t point = steps.size(); point-- > 0;) carry(point, -1);
    }
    return steps;
}

std::optional<std::size_t> ranking::choose() const {
    standing top{true, 100, -HUGE_VAL, -HUGE_VAL, HUGE_VAL};
    for (const standing& each : standings_)
        if (each.passes) top.merit = std::max(top.merit, each.merit);
    const auto ties = [&](const standing& each) { return each.passes && each.merit >= top.merit - tie_db; };
    // Signal that was gained by clipping part of the picture wins no tie.
    for (const standing& each : standings_)
        if (ties(each)) top.clipped_percent = std::min(top.clipped_percent, each.clipped_percent);
    for (const standing& each : standings_)
        if (ties(each) && each.clipped_percent <= top.clipped_percent + tie_clipped_percent)
            top.signal_lsb = std::max(top.signal_lsb, each.signal_lsb);

    const auto is_on_plateau = [&](const standing& each) { return keeps_up(each, top, tie_db); };
    const auto in_window = depths([&](const standing& each) { return each.passes && is_on_plateau(each); });
    const auto on_plateau = depths(is_on_plateau);
    const auto merit = [&](std::size_t point) {
        return std::tuple{in_window[point], on_plateau[point], standings_[point].merit};
    };
    std::optional<std::size_t> found;
    for (std::size_t point = 0; point < standings_.size(); ++point)
        if (in_window[point] != 0 && (!found || merit(point) > merit(*found))) found = point;
    return found;
}

std::vector<std::string> ranking::leeway() const {
    const grid& points = found_.points();
    std::vector<std::string> lines;
    if (!best_ || !found_.passes(*best_)) return lines;
    const std::size_t best = *best_;
    for (std::size_t along = 0; along < points.axes().size(); ++along) {
        const axis& each = points.axes()[along];
        if (each.values.size() < 3 || !is_continuous(each)) continue;
        const auto reach = [&](bool at_any_loss) {
            const auto holds = [&](std::size_t position) {
                const standing& there = standings_[points.moved(best, along, position)];
                return there.passes && (at_any_loss || keeps_up(there, standings_[best], leeway_db));
            };
            std::size_t lowest = points.position(best, along);
            std::size_t highest = lowest;
            while (lowest > 0 && holds(lowest - 1)) --lowest;
            while (highest + 1 < each.values.size() && holds(highest + 1)) ++highest;
            return fmt::format("{} to {}", each.values[lowest], each.values[highest]);
        };
        lines.push_back(fmt::format("{} {} from {}{}", each.key,
                                    found_.wanted().requirements.empty() ? "is legal" : "passes", reach(true),
                                    by_snr_ ? ", and within 1 dB from " + reach(false) : ""));
    }
    return lines;
}

} // namespace afesim::sweep
