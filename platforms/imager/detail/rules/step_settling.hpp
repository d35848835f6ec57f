#pragma once

#include <afesim/core/units.hpp>
#include <afesim/sensor/detail/video_response.hpp>

#include <utility>

namespace afesim::board {

/// How a step of the video settles at a chip's sample-and-hold, behind the chip's own filter if it has one.
class step_settling {
public:
    explicit step_settling(detail::video_response response, double filter_tau_s = 0)
        : response_(std::move(response)), filter_tau_s_(filter_tau_s) {}

    double filter_tau_s() const { return filter_tau_s_; }
    /// The share of the step that is still to come; negative in an overshoot.
    double left_after(picoseconds time) const;
    /// The most that is left at any time from then on, however it rings.
    double most_left_from(picoseconds time) const;
    /// From when on no more than this share is left.
    picoseconds time_to(double share) const;

private:
    detail::video_response response_;
    double filter_tau_s_;
};

} // namespace afesim::board
