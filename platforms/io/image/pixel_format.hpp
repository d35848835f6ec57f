#pragma once

#include <cstddef>
#include <string>

namespace afesim::io {

enum class colour_model { grey, inverted_grey, rgb, cmyk, inverted_cmyk };
enum class alpha_kind { none, straight, premultiplied };
/// Integers come from a decoder scaled to 0..65535, even if 8 bits hold them. Floats have white at 1.
enum class sample_type { byte, word, real };

/// How a decoder's pixels are laid out: the colour samples, then alpha if there is any.
struct pixel_format {
    colour_model model = colour_model::rgb;
    alpha_kind alpha = alpha_kind::none;
    sample_type type = sample_type::word;
    double gamma = 0;             ///< Light is an integer sample to this power; 0 stands for the sRGB curve.
    std::string icc_profile = {}; ///< Wins over the gamma.

    std::size_t colours() const {
        if (model == colour_model::grey || model == colour_model::inverted_grey) return 1;
        return model == colour_model::rgb ? 3 : 4;
    }
    std::size_t samples() const { return colours() + (alpha == alpha_kind::none ? 0 : 1); }
};

} // namespace afesim::io
