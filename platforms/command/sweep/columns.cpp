#include "platforms/command/sweep/columns.hpp"

#include <cmath>
#include <set>

namespace afesim::sweep {
namespace {

column count_column(const char* key, const char* label, severity level) {
    return {key, label, better::lower, [level](const point_result& result) {
                return result.status == outcome::ok ? static_cast<double>(result.count(level)) : not_given;
            }};
}

column margin_column(const std::string& rule) {
    return {"margin_" + rule + "_ns", "Margin of " + rule + " (ns)", better::higher,
            [rule](const point_result& result) {
                for (const auto& [key, margin_ns] : result.margins_ns)
                    if (key == rule) return margin_ns;
                return not_given;
            }};
}

} // namespace

std::vector<column> die_columns(const std::vector<std::string>& rule_keys) {
    std::vector<column> columns{count_column("errors", "Errors", severity::error),
                                count_column("warnings", "Warnings", severity::warning)};
    for (const figure_column& figure : figure_columns) {
        columns.push_back({figure.key, figure.label, figure.is_better,
                           [member = figure.member](const point_result& result) { return result.figures.*member; }});
    }
    for (const std::string& rule : rule_keys) columns.push_back(margin_column(rule));
    return columns;
}

std::vector<std::string> rules_with_margins(const std::vector<point_result>& results) {
    std::vector<std::string> keys;
    std::set<std::string_view> seen;
    for (const point_result& result : results)
        for (const auto& margin : result.margins_ns)
            if (seen.insert(margin.first).second) keys.push_back(margin.first);
    return keys;
}

spread spread_of(const std::vector<double>& values, better is_better) {
    spread found;
    double count = 0;
    double mean = 0;
    double squares = 0;
    for (const double value : values) {
        if (std::isnan(value)) continue;
        // Welford's update gives equal values a spread of exactly 0.
        const double from_old_mean = value - mean;
        mean += from_old_mean / ++count;
        squares += from_old_mean * (value - mean);
        found.min = std::fmin(found.min, value);
        found.max = std::fmax(found.max, value);
    }
    if (count > 0) found.mean = mean;
    if (count > 1) found.deviation = std::sqrt(squares / (count - 1));
    const bool highest_is_worst =
        is_better == better::nearer_zero ? std::abs(found.max) > std::abs(found.min) : is_better == better::lower;
    found.worst = highest_is_worst ? found.max : found.min;
    return found;
}

} // namespace afesim::sweep
