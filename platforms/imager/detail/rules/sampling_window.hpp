#pragma once

#include "platforms/imager/detail/plan/readout.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/sensor/detail/video_response.hpp>

namespace afesim::board {

enum class video_level { reference, data };

/// Where in a pixel the video's levels stand settled at the chip's input.
class sampling_window {
public:
    /// `shift` is the pulse that brings each pixel to the sensor's output.
    sampling_window(const readout& layout, const line_edges& line, const pulse& shift);

    /// Reports a sample that misses its level or is taken too soon, and returns whether it lies on its level.
    bool check(video_level level, picoseconds aperture, picoseconds now, detail::diagnostic_log& log) const;
    /// How far the sample is from each of those two faults.
    std::vector<timing_margin> margins(video_level level, picoseconds aperture) const;

private:
    /// From an edge's step in the video, as it reaches the chip, to the aperture.
    picoseconds since(const pulse& source, bool rising, picoseconds aperture) const;
    /// Empty if the sample lies on its level.
    std::string misplacement(video_level level, picoseconds aperture) const;
    picoseconds since_level_began(video_level level, picoseconds aperture) const;

    const readout& layout_;
    const line_edges& line_;
    const pulse& shift_;
    const pulse* reset_; ///< Null if the video has only one level.
    detail::video_response response_;
    picoseconds settling_time_;
};

} // namespace afesim::board
