#pragma once

#include "platforms/command/characterize/subject.hpp"

#include <afesim/core/detail/line_pattern.hpp>
#include <afesim/core/detail/periodic_video.hpp>

namespace afesim::characterize {

/// A perfect source in the sensor's place. It steps when the sensor would, with no noise and no settling time.
class video_generator {
public:
    /// Only the phases of the pattern's pulses count.
    video_generator(const video_format& format, const detail::line_pattern& pattern);

    /// The phase at which a pixel's level begins.
    picoseconds data_phase() const { return data_from_; }
    /// `signals_v` has a value for each pixel, positive for light, and one more before the first. `shift_v` moves the
    /// whole waveform in the same direction. Valid until the next call.
    const detail::waveform& play(const detail::line_transfer& line, const float* signals_v, double shift_v);

private:
    double towards_light_;
    picoseconds data_from_ = 0;
    picoseconds data_to_ = 0; ///< Up to a period later.
    detail::periodic_video::grid grid_;
    detail::periodic_video video_;
};

/// The phases, in order, at which a pulse rises or falls; none if the pattern has no such pulse.
std::vector<picoseconds> edge_phases(const detail::line_pattern& pattern, std::string_view pulse, latch_edge edge);

} // namespace afesim::characterize
