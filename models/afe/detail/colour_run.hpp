#pragma once

#include <afesim/afe/detail/adc.hpp>
#include <afesim/afe/detail/colour_path.hpp>
#include <afesim/afe/detail/sampled_input.hpp>

#include <vector>

namespace afesim::detail {

/// The most conversions in a pixel period that a run can hold.
inline constexpr std::size_t most_lanes = 3;

/// One of a period's conversions, followed through a whole run. Its arrays have an element for each period.
struct conversion_lane {
    recurring first;
    const adc* quantiser = nullptr;
    /// The paths that the periods take in turn: usually just one. They may differ only in offset, gain and noise.
    std::array<const colour_path*, colour_count> paths{};
    std::size_t turns = 1;
    std::array<pixel_samples, colour_count> samples{}; ///< By input.
    std::uint16_t* codes = nullptr;

    const colour_path& path(std::size_t period = 0) const { return *paths[period % turns]; }
};

/// A stretch of pixel periods that all have the same edges. With three conversions a period:
///
///                 period 0   period 1   period 2
///     lane 0      red        red        red
///     lane 1      green      green      green
///     lane 2      blue       blue       blue
///
/// The chip goes down each column in turn. A run goes along each row, where one path serves a whole array.
struct colour_run {
    cadence period;
    std::size_t count = 0;
    std::vector<conversion_lane> lanes;
};

} // namespace afesim::detail
