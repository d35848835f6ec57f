#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

// Single samples from a row that libtiff has decoded.
namespace afesim::io {

template <class Value>
Value load_unaligned(const void* bytes) {
    Value value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

/// libtiff puts samples of 16, 24, 32 and 64 bits in the host's byte order. Others stay packed, high bit first.
inline std::uint64_t tiff_sample_bits(const std::uint8_t* row, std::size_t index, unsigned bits) {
    if (bits == 8) return row[index];
    if (bits == 16) return load_unaligned<std::uint16_t>(row + 2 * index);
    if (bits == 32) return load_unaligned<std::uint32_t>(row + 4 * index);
    if (bits == 64) return load_unaligned<std::uint64_t>(row + 8 * index);
    if (bits == 24 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        return load_unaligned<std::uint16_t>(row + 3 * index) | std::uint64_t{row[3 * index + 2]} << 16;
    const std::size_t first = index * bits, end = first + bits;
    std::uint64_t window = 0;
    for (std::size_t byte = first / 8; byte < (end + 7) / 8; ++byte) window = window << 8 | row[byte];
    return (window >> (8 - end % 8) % 8) & ((std::uint64_t{1} << bits) - 1);
}

/// Scales an integer to 0..65535. A negative one is black.
inline std::uint16_t tiff_integer_level(std::uint64_t value, unsigned bits, bool is_signed) {
    if (is_signed && value >> --bits) return 0;
    if (bits >= 16) return static_cast<std::uint16_t>(value >> (bits - 16));
    if (bits == 8) return static_cast<std::uint16_t>(value * 257);
    const std::uint32_t full_scale = std::max((1U << bits) - 1, 1U);
    return static_cast<std::uint16_t>((static_cast<std::uint32_t>(value) * 65535 + full_scale / 2) / full_scale);
}

/// A floating-point number of 16, 24, 32 or 64 bits.
inline float tiff_float_level(std::uint64_t value, unsigned bits) {
    if (bits == 64) return static_cast<float>(load_unaligned<double>(&value));
    const auto word = static_cast<std::uint32_t>(value);
    if (bits == 32) return load_unaligned<float>(&word);
    const int fraction_bits = bits == 16 ? 10 : 16, top_exponent = bits == 16 ? 31 : 127;
    const int exponent = static_cast<int>(word >> fraction_bits) & top_exponent;
    if (exponent == top_exponent) return NAN;
    const std::uint32_t one = 1U << fraction_bits, significand = (word & (one - 1)) | (exponent > 0 ? one : 0);
    const float size =
        std::ldexp(static_cast<float>(significand), std::max(exponent, 1) - top_exponent / 2 - fraction_bits);
    return word >> (bits - 1) ? -size : size;
}

} // namespace afesim::io
