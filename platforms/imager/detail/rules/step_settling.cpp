#include "platforms/imager/detail/rules/step_settling.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::board {
namespace {

constexpr int search_steps = 256;

picoseconds bounded(double time_s) { return from_seconds(std::min(time_s, 1e3)); }

} // namespace

double step_settling::left_after(picoseconds time) const {
    const double time_s = to_seconds(time);
    if (filter_tau_s_ == 0) return response_.left_after(time_s);
    const double own = std::exp(-time_s / filter_tau_s_);
    double left = own;
    for (const auto& [rate, weight] : response_.modes()) {
        const std::complex<double> apart = 1.0 - rate * filter_tau_s_;
        const bool is_same_pole = std::abs(apart) < 1e-6;
        left += std::real(weight *
                          (is_same_pole ? own * time_s / filter_tau_s_ : (std::exp(-rate * time_s) - own) / apart));
    }
    return left;
}

double step_settling::most_left_from(picoseconds time) const {
    double most = std::abs(left_after(time));
    // No swing is greater than the one before, so one whole turn is enough.
    const double turns_per_s = std::abs(response_.modes().back().rate.imag()) / (2 * M_PI);
    for (int step = 1; turns_per_s != 0 && step <= search_steps; ++step)
        most = std::max(most, std::abs(left_after(time + bounded(step / turns_per_s / search_steps))));
    return most;
}

/// Searches back from a time by which both parts have settled, as a step that rings passes the limit many times.
picoseconds step_settling::time_to(double share) const {
    if (share >= 1) return 0;
    if (filter_tau_s_ == 0) return bounded(response_.settling_time_s(share));
    const auto is_inside = [&](picoseconds time) { return std::abs(left_after(time)) <= share; };
    picoseconds inside = bounded(response_.settling_time_s(share / 4) - filter_tau_s_ * std::log(share / 4));
    for (picoseconds step = inside / search_steps + 1; step != 0; step /= 2)
        while (inside >= step && is_inside(inside - step)) inside -= step;
    return inside;
}

} // namespace afesim::board
