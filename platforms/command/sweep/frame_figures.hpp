#pragma once

#include "platforms/command/sweep/point_result.hpp"

#include <afesim/core/image.hpp>

namespace afesim::sweep {

/// Sets the signal, the temporal noise, their ratio and the clipped share from two frames of one scene.
///
/// A pixel at either end of the converter's range tells nothing, so it counts as no signal and is left out of the
/// noise. Otherwise clipping would pass for a clean picture. The noise is at least that of quantisation, and the
/// ratio at least 0 dB.
void measure_frames(const code_image& first, const code_image& second, double black_level, unsigned adc_bits,
                    point_figures& figures);

} // namespace afesim::sweep
