#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

/// The first stamps of a list of changes, which is a dump or a table.
struct change_stamps {
    std::string label;         ///< "the stamps", "column 'Time'"
    std::vector<double> steps; ///< From each change to the next, in units of the stamps.
    double unit_s = 1;
    bool unit_is_stated = false;
    bool may_count = false;        ///< They are bare whole numbers.
    bool unit_is_too_long = false; ///< No clock that ticks in it could have timed the samples.
    std::optional<double> stated_period_s;

    double median_step() const;
    /// Whether the changes can have been sampled with this period.
    bool fit(double period_s) const;
};

/// The unit of the stamps, given --sample-rate. Times that fit the rate stay, since both then say the same; where the
/// file disagrees, the rate wins. The header is told which it was.
double unit_at_sample_rate(const change_stamps& stamps, double period_s, capture_header& header);

/// Ends a time base whose times --sample-rate has left as they are.
inline constexpr std::string_view rate_is_resolution = "; --sample-rate is their resolution";

} // namespace afesim::io::detail
