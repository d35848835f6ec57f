#pragma once

#include "platforms/command/sweep/point_result.hpp"

#include <afesim/core/image.hpp>

#include <array>

namespace afesim::sweep {

/// Two frames of one scene.
struct frame_pair {
    const code_image& first;
    const code_image& second;
    double black_level;
    unsigned adc_bits;
    /// By channel, the share of the pixels that the sensor's full well clips. They are taken to be the brightest.
    std::array<double, 3> full_shares = {};
};

/// Sets the signal, the temporal noise, their ratio and the clipped shares.
///
/// Clipping must not pass for a clean picture. So a saturated pixel counts as no signal, and the noise is taken only
/// from pixels that are clear of it and of code 0. The noise is at least that of quantisation, or else not given, and
/// the ratio is at least 0 dB.
void measure_frames(const frame_pair& frames, point_figures& figures);

} // namespace afesim::sweep
