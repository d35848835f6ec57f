#include "platforms/command/sweep/findings.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/text/affixes.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/format.h>

namespace afesim::sweep {
namespace {

picoseconds shortfall(const violation& broken) {
    return broken.measured && broken.limit ? std::abs(*broken.measured - *broken.limit) : 0;
}

void merge_violations(std::vector<violation>& merged, const std::vector<violation>& more) {
    for (const violation& broken : more) {
        auto known = std::find_if(merged.begin(), merged.end(), [&](const violation& other) {
            return other.rule == broken.rule && other.level == broken.level;
        });
        if (known == merged.end()) {
            merged.push_back(broken);
            continue;
        }
        const std::uint64_t total = known->count + broken.count;
        if (shortfall(broken) > shortfall(*known)) *known = broken;
        known->count = total;
    }
}

std::optional<std::size_t> axis_of_dies(const study& sweep) {
    const auto along = sweep.points.find(seed_key);
    return along && (sweep.has_seeds || sweep.points.axes()[*along].values.size() > 1) ? along : std::nullopt;
}

/// `key` without the suffix; empty if it has another ending.
std::string_view before_suffix(std::string_view key, std::string_view suffix) {
    return io::take_suffix(key, suffix) ? key : "";
}

} // namespace

findings::findings(const study& sweep, const std::vector<point_result>& results, criteria wanted, seeds treatment)
    : study_(sweep), results_(results), wanted_(std::move(wanted)), columns_(die_columns(rules_with_margins(results))),
      seed_axis_(treatment == seeds::pooled ? axis_of_dies(sweep) : std::nullopt) {
    std::vector<axis> axes = sweep.points.axes();
    if (seed_axis_) axes.erase(axes.begin() + static_cast<std::ptrdiff_t>(*seed_axis_));
    points_ = grid(std::move(axes));
    yields_percent_.resize(points_.size());
    for (std::size_t point = 0; point < points_.size(); ++point) {
        double passed = 0;
        for (std::size_t die = 0; die < dies(); ++die) passed += faults(results_[run(point, die)]).empty() ? 1 : 0;
        yields_percent_[point] = 100 * passed / static_cast<double>(dies());
    }
}

std::size_t findings::run(std::size_t point, std::size_t die) const {
    if (!seed_axis_) return point;
    const std::size_t stride = study_.points.stride(*seed_axis_);
    return (point / stride * dies() + die) * stride + point % stride;
}

const column* findings::find_column(std::string_view key) const {
    const auto found =
        std::find_if(columns_.begin(), columns_.end(), [&](const column& each) { return each.key == key; });
    return found == columns_.end() ? nullptr : &*found;
}

std::vector<double> findings::by_die(std::size_t point, const column& figure) const {
    std::vector<double> values(dies());
    for (std::size_t die = 0; die < values.size(); ++die) values[die] = figure.of(results_[run(point, die)]);
    return values;
}

spread findings::over_dies(std::size_t point, const column& figure) const {
    return spread_of(by_die(point, figure), figure.is_better);
}

double findings::value(std::size_t point, std::string_view key) const {
    if (key == yield_key) return yield_percent(point);
    if (const column* figure = find_column(key)) return over_dies(point, *figure).mean;
    if (const column* figure = find_column(before_suffix(key, deviation_suffix)))
        return over_dies(point, *figure).deviation;
    if (const column* figure = find_column(before_suffix(key, worst_suffix))) return over_dies(point, *figure).worst;
    const auto along = points_.find(key);
    const auto amount = along ? io::parse_quantity(points_.value(point, *along)) : std::nullopt;
    return amount ? amount->value : not_given;
}

std::string findings::label(std::string_view key) const {
    if (key == yield_key) return "Yield (%)";
    if (const column* figure = find_column(key)) return figure->label;
    if (const column* figure = find_column(before_suffix(key, deviation_suffix))) return figure->label + ", spread";
    if (const column* figure = find_column(before_suffix(key, worst_suffix))) return figure->label + ", worst die";
    return std::string(key);
}

point_result findings::merged(std::size_t point) const {
    point_result all{outcome::ok};
    double worst_margin_ns = HUGE_VAL;
    for (std::size_t die = 0; die < dies(); ++die) {
        const point_result& result = results_[run(point, die)];
        merge_violations(all.violations, result.violations);
        if (all.status == outcome::ok) std::tie(all.status, all.cause) = std::tie(result.status, result.cause);
        if (result.figures.worst_margin_ns < worst_margin_ns) {
            worst_margin_ns = result.figures.worst_margin_ns;
            all.worst_rule = result.worst_rule;
        }
        if (all.build.find(result.build) == std::string::npos)
            all.build += (all.build.empty() ? "" : " ") + result.build;
    }
    return all;
}

bool findings::is_legal(std::size_t point) const {
    for (std::size_t die = 0; die < dies(); ++die)
        if (!results_[run(point, die)].is_legal()) return false;
    return true;
}

std::vector<std::string> findings::faults(const point_result& result) const {
    if (result.status != outcome::ok) return {std::string(result.status_name())};
    std::vector<std::string> found;
    for (const violation& broken : result.violations)
        if (broken.level == severity::error) found.push_back(broken.rule);
    for (const requirement& each : wanted_.requirements)
        if (const column* figure = find_column(each.column); figure != nullptr && !each.is_met_by(figure->of(result)))
            found.push_back(each.text);
    return found;
}

bool findings::meets_own_requirements(std::size_t point) const {
    return std::all_of(wanted_.requirements.begin(), wanted_.requirements.end(), [&](const requirement& each) {
        return find_column(each.column) != nullptr || each.is_met_by(value(point, each.column));
    });
}

bool findings::passes(std::size_t point) const {
    const bool sets_yield = std::any_of(wanted_.requirements.begin(), wanted_.requirements.end(),
                                        [](const requirement& each) { return each.column == yield_key; });
    return (sets_yield ? yield_percent(point) > 0 : yield_percent(point) == 100) && meets_own_requirements(point);
}

std::size_t findings::count(bool (findings::*holds)(std::size_t) const) const {
    std::size_t found = 0;
    for (std::size_t point = 0; point < points_.size(); ++point) found += (this->*holds)(point) ? 1 : 0;
    return found;
}

std::size_t findings::count(outcome status) const {
    return static_cast<std::size_t>(std::count_if(results_.begin(), results_.end(),
                                                  [&](const point_result& each) { return each.status == status; }));
}

std::optional<std::size_t> findings::first(outcome status) const {
    for (std::size_t place = 0; place < results_.size(); ++place)
        if (results_[place].status == status) return place;
    return std::nullopt;
}

std::vector<violation> findings::violations() const {
    std::vector<violation> all;
    for (const point_result& result : results_) merge_violations(all, result.violations);
    return all;
}

std::vector<std::string> column_names(const study& sweep, const std::vector<std::string>& rule_keys) {
    std::vector<std::string> names{std::string(yield_key)};
    for (const column& each : die_columns(rule_keys)) {
        names.push_back(each.key);
        if (!axis_of_dies(sweep)) continue;
        for (const std::string_view suffix : {deviation_suffix, worst_suffix})
            names.push_back(each.key + std::string(suffix));
    }
    for (const axis& each : sweep.points.axes())
        if (each.key != seed_key && numeric_values(each)) names.push_back(each.key);
    return names;
}

std::vector<std::string> run_options(const grid& points, std::size_t point) {
    std::vector<std::string> words;
    for (std::size_t along = 0; along < points.axes().size(); ++along) {
        const std::string& key = points.axes()[along].key;
        const std::string& value = points.value(point, along);
        if (key == preset_key)
            words.insert(words.begin(), value);
        else if (key == seed_key || key == mode_key)
            words.insert(words.end(), {"--" + key, value});
        else if (boost::starts_with(key, write_key_prefix))
            words.insert(words.end(), {"--write", fmt::format("{}={}", key.substr(write_key_prefix.size()), value)});
        else
            words.insert(words.end(), {"--set", fmt::format("{}={}", key, value)});
    }
    return words;
}

std::string remarks(const point_result& result) {
    std::string text = result.cause;
    for (const violation& broken : result.violations) text += (text.empty() ? "" : " ") + broken.rule;
    return text;
}

} // namespace afesim::sweep
