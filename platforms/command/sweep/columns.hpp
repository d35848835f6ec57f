#pragma once

#include "platforms/command/sweep/point_result.hpp"

#include <functional>

namespace afesim::sweep {

/// A number that each simulation gives, or NaN.
struct column {
    std::string key;
    std::string label;
    better is_better = better::higher;
    std::function<double(const point_result&)> of;
};

/// The counts of broken rules, the figures, and the margin of each of these rules.
std::vector<column> die_columns(const std::vector<std::string>& rule_keys);
/// The rules for which any result has a margin, in the order in which they first appear.
std::vector<std::string> rules_with_margins(const std::vector<point_result>& results);

inline constexpr std::string_view yield_key = "yield_percent";
inline constexpr std::string_view deviation_suffix = "_std";
inline constexpr std::string_view worst_suffix = "_worst";

/// A column over the dies that have a value in it.
struct spread {
    double mean = not_given;
    double deviation = not_given; ///< Of a sample, so it needs two dies.
    double min = not_given;
    double max = not_given;
    double worst = not_given;
};

spread spread_of(const std::vector<double>& values, better is_better);

} // namespace afesim::sweep
