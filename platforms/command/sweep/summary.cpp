#include "platforms/command/sweep/summary.hpp"

#include "platforms/io/report/report.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/format.h>

namespace afesim::sweep {
namespace {

using io::counted;
using io::short_number;

std::string headline_of(const findings& found) {
    const std::size_t points = found.points().size();
    std::string text = fmt::format("Legal points: {} of {}", found.count(&findings::is_legal), points);
    if (found.is_pooled()) text += ", each on " + counted(found.dies(), "die");
    if (!found.wanted().requirements.empty())
        text += fmt::format("; the requirements are met by {}", found.count(&findings::passes));
    return text;
}

std::vector<std::string> failure_lines(const findings& found) {
    std::vector<std::string> lines;
    for (const outcome status : {outcome::invalid, outcome::crashed, outcome::timed_out, outcome::not_run}) {
        const auto first = found.first(status);
        if (!first) continue;
        const point_result& result = found.results()[*first];
        lines.push_back(fmt::format("{} {}, the first at {}{}{}",
                                    counted(found.count(status), found.is_pooled() ? "die" : "point"),
                                    result.status_name(), io::shell_text(run_options(found.source().points, *first)),
                                    result.cause.empty() ? "" : ": ", result.cause));
    }
    return lines;
}

std::string best_line(const findings& found, const ranking& ranked, std::size_t best) {
    const std::string& goal = found.wanted().goal;
    const double value = found.value(best, goal);
    const double margin_ns = found.value(best, "worst_margin_ns_worst");
    std::string text = found.points().size() == 1 ? "It"
                       : found.passes(best)       ? "The best"
                                                  : "No point passes on every die. The one with the highest yield";
    if (ranked.corners_of(best).size() > 1) text += ", at its worst corner,";
    text += std::isnan(value)  ? " has no " + goal
            : goal == "snr_db" ? fmt::format(" has {} SNR of {:.2f} dB", found.is_pooled() ? "a mean" : "an", value)
                               : fmt::format(" has {} = {}", goal, short_number(value, 5));
    if (!std::isnan(margin_ns)) text += fmt::format(" and a worst timing margin of {} ns", short_number(margin_ns));
    return text;
}

/// "Its yield at corner max is 97.5 %; 5 dies fail snr_db>=35, the first with --seed 17."
std::string yield_line(const findings& found, std::size_t point) {
    const auto corner = found.points().find(corner_key);
    std::string text =
        fmt::format("Its yield{} is {} %", corner ? " at corner " + found.points().value(point, *corner) : "",
                    short_number(found.yield_percent(point), 5));
    std::map<std::string, std::vector<std::size_t>> runs_by_fault;
    for (std::size_t die = 0; die < found.dies(); ++die)
        for (const std::string& fault : found.faults(found.results()[found.run(point, die)]))
            runs_by_fault[fault].push_back(found.run(point, die));
    const grid& all = found.source().points;
    for (const auto& [fault, runs] : runs_by_fault) {
        text += fmt::format("; {} fails on {}, first with --seed {}", fault, counted(runs.size(), "die"),
                            all.value(runs[0], all.find(seed_key).value_or(0)));
    }
    return text + ".";
}

std::string spread_line(const findings& found, std::size_t point, const column& figure) {
    const spread dies = found.over_dies(point, figure);
    return fmt::format("Over its dies, {} has a mean of {}, a spread of {} and a worst case of {}.", figure.key,
                       short_number(dies.mean), short_number(dies.deviation, 3), short_number(dies.worst));
}

/// Why no point is legal, as far as the rules tell.
std::vector<std::string> broken_rule_lines(const findings& found) {
    std::map<std::string, std::size_t> runs_by_rule;
    for (const point_result& result : found.results())
        for (const violation& broken : result.violations)
            if (broken.level == severity::error) ++runs_by_rule[broken.rule];
    std::vector<std::string> lines;
    for (const violation& broken : found.violations()) {
        if (broken.level != severity::error) continue;
        lines.push_back(fmt::format("{} fails on {}: {}", broken.rule,
                                    counted(runs_by_rule[broken.rule], found.is_pooled() ? "die" : "point"),
                                    broken.message));
    }
    return lines;
}

/// How near the legal results come to each requirement.
std::vector<std::string> shortfall_lines(const findings& found) {
    std::vector<std::string> lines;
    for (const requirement& each : found.wanted().requirements) {
        std::vector<double> values;
        if (const column* figure = found.find_column(each.column)) {
            for (const point_result& result : found.results())
                if (result.is_legal()) values.push_back(figure->of(result));
        } else {
            for (std::size_t point = 0; point < found.points().size(); ++point)
                values.push_back(found.value(point, each.column));
        }
        const spread all = spread_of(values, better::higher);
        lines.push_back(std::isnan(all.mean) ? fmt::format("For {}, no legal point has a value.", each.text)
                                             : fmt::format("For {}, the values run from {} to {}.", each.text,
                                                           short_number(all.min), short_number(all.max)));
    }
    return lines;
}

} // namespace

summary::summary(const findings& found, const ranking& ranked)
    : headline(headline_of(found)), failures(failure_lines(found)) {
    const auto best = ranked.best();
    if (!best) {
        const bool any_is_legal =
            std::any_of(found.results().begin(), found.results().end(), std::mem_fn(&point_result::is_legal));
        details = any_is_legal ? shortfall_lines(found) : broken_rule_lines(found);
        return;
    }
    on_best = best_line(found, ranked, *best);
    best_options = io::shell_text(run_options(found.points(), *best));
    if (found.is_pooled()) {
        for (const std::size_t point : ranked.corners_of(*best)) details.push_back(yield_line(found, point));
        for (const column* figure : deciding_columns(found)) details.push_back(spread_line(found, *best, *figure));
    }
    if (const std::string broken = remarks(found.merged(*best)); !broken.empty() && found.is_legal(*best))
        details.push_back("It has warnings: " + broken + ".");
    for (const std::string& line : ranked.leeway()) details.push_back("From there, " + line + ".");
}

std::vector<const column*> deciding_columns(const findings& found) {
    std::vector<std::string> names{found.wanted().goal};
    for (const requirement& each : found.wanted().requirements) names.push_back(each.column);
    std::vector<const column*> deciding;
    for (const std::string& name : names)
        for (const column& each : found.columns())
            if (boost::starts_with(name, each.key) && std::count(deciding.begin(), deciding.end(), &each) == 0)
                deciding.push_back(&each);
    return deciding;
}

} // namespace afesim::sweep
