#pragma once

#include <afesim/core/image.hpp>

#include <array>

namespace afesim {

/// What a camera's raw codes mean.
struct development {
    colour_filter filter = colour_filter::monochrome;
    double black_level = 0;
    /// The code that shows as white in the colour with the least gain. It should not be above the code at which the
    /// sensor or the ADC saturates, or highlights take on a tint.
    double white_level = 1023;
    /// White balance for red, green and blue. Only the ratios count.
    std::array<double, 3> gains{1, 1, 1};
};

/// Black subtraction, white balance, demosaic and sRGB encoding of a one-channel frame. The result has three channels,
/// or one from a monochrome sensor. Throws std::invalid_argument unless white is above black and the gains are
/// positive.
image<std::uint8_t> develop(const code_image& raw, const development& settings);

} // namespace afesim
