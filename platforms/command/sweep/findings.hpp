#pragma once

#include "platforms/command/sweep/columns.hpp"
#include "platforms/command/sweep/criteria.hpp"
#include "platforms/command/sweep/study.hpp"

#include <optional>

namespace afesim::sweep {

enum class seeds { pooled, apart };

/// A study's results, judged. Where the seeds are pooled, a point is one setting of the other keys on all its dies.
class findings {
public:
    /// The study and the results must outlive this.
    findings(const study& sweep, const std::vector<point_result>& results, criteria wanted = {},
             seeds treatment = seeds::pooled);

    const study& source() const { return study_; }
    const std::vector<point_result>& results() const { return results_; }
    const criteria& wanted() const { return wanted_; }
    const std::vector<column>& columns() const { return columns_; }
    const grid& points() const { return points_; }

    bool is_pooled() const { return seed_axis_.has_value(); }
    bool has_yields() const { return is_pooled() || !wanted().requirements.empty(); }
    std::size_t dies() const { return is_pooled() ? study_.points.axes()[*seed_axis_].values.size() : 1; }
    /// The place among results() of one die of a point.
    std::size_t run(std::size_t point, std::size_t die) const;

    /// Null unless each die has a value of that name.
    const column* find_column(std::string_view key) const;
    std::vector<double> by_die(std::size_t point, const column& figure) const;
    spread over_dies(std::size_t point, const column& figure) const;
    /// Of any column of numbers in sweep.csv: a varied key, a mean, a spread, a worst case or the yield.
    double value(std::size_t point, std::string_view key) const;
    std::string label(std::string_view key) const;
    /// The point's dies as one: the rules that any broke, the worst one's rule, and the first failure. No figures.
    point_result merged(std::size_t point) const;

    /// No die breaks a rule whose severity is error.
    bool is_legal(std::size_t point) const;
    /// The rules and requirements on which one simulation fails, or its status; empty if it passes.
    std::vector<std::string> faults(const point_result& result) const;
    double yield_percent(std::size_t point) const { return yields_percent_[point]; }
    /// It meets the requirements on itself, and all its dies pass unless one of those sets another yield.
    bool passes(std::size_t point) const;
    bool meets_own_requirements(std::size_t point) const;

    std::size_t count(bool (findings::*holds)(std::size_t) const) const;
    /// Of simulations, as are the next two.
    std::size_t count(outcome status) const;
    std::optional<std::size_t> first(outcome status) const;
    /// Each rule that any broke, with the counts summed and the rest from the one that broke it furthest.
    std::vector<violation> violations() const;

private:
    const study& study_;
    const std::vector<point_result>& results_;
    criteria wanted_;
    std::vector<column> columns_;
    std::optional<std::size_t> seed_axis_;
    grid points_;
    std::vector<double> yields_percent_;
};

/// The names that a requirement or a goal may use, in a study whose platforms have these rules.
std::vector<std::string> column_names(const study& sweep, const std::vector<std::string>& rule_keys);

/// The options with which `afesim run` repeats a point. A varied preset comes first, as a word by itself.
std::vector<std::string> run_options(const grid& points, std::size_t point);

/// The rules that a point broke, or else the cause of its failure.
std::string remarks(const point_result& result);

} // namespace afesim::sweep
