#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace afesim {

/// The sRGB transfer function of IEC 61966-2-1. Both sides run from 0 to 1.
inline double srgb_decode(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

inline double srgb_encode(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

/// Encodes a run of samples to 8 bits by table, clipping them to 0..1.
void srgb_encode(const float* light, std::size_t count, std::uint8_t* encoded);

} // namespace afesim
