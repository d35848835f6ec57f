#pragma once

#include <afesim/core/units.hpp>

namespace afesim {

/// What happens to the video between a sensor's output amplifier and the chip. By default, nothing.
struct video_path_parameters {
    picoseconds delay = 0;
    double resonance_hz = 0; ///< The natural frequency of a second-order low-pass; 0 leaves it out.
    double damping = 0.7;    ///< Under 1 it rings.
    double tone_v = 0;       ///< The peak of a sine that is added, and that rises through zero at time 0.
    double tone_hz = 1e6;
    double pedestal_v = 0;      ///< Added to every pixel, in the direction of light.
    double noise_density_v = 0; ///< White, in V per root hertz, ahead of the amplifier's bandwidth.
    double noise_corner_hz = 0; ///< Where 1/f noise is as dense as the white.
};

} // namespace afesim
