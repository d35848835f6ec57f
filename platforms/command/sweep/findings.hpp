#pragma once

#include "platforms/command/sweep/grid.hpp"
#include "platforms/command/sweep/point_result.hpp"

#include <optional>

namespace afesim::sweep {

/// A grid with a result for each point.
struct findings {
    const grid& points;
    const std::vector<point_result>& results;

    /// Of the legal points within 0.1 dB of the highest SNR, and then of the highest signal, the one that is furthest
    /// from a broken rule or a greater loss.
    std::optional<std::size_t> best() const;

    std::optional<std::size_t> first(outcome status) const;
    std::size_t count(outcome status) const;
    std::size_t legal_count() const;

    /// Each rule that any point broke, with the counts summed and the rest from the point that broke it furthest.
    std::vector<violation> violations() const;

    /// The options with which `afesim run` repeats a point. A varied preset comes first, as a word by itself.
    std::vector<std::string> run_options(std::size_t point) const;

    /// For each numeric key, how far it can move from a point before a rule breaks or SNR or signal falls by 1 dB.
    std::vector<std::string> leeway(std::size_t point) const;

    /// Lines on the points that gave no figures, one for each status.
    std::vector<std::string> failures() const;

    std::string csv() const;
};

/// The rules that a point broke, or else the cause of its failure.
std::string remarks(const point_result& result);

/// An axis's values in their SI unit; nothing unless they are all numbers in the same unit.
std::optional<std::vector<double>> numeric_values(const axis& along);

} // namespace afesim::sweep
