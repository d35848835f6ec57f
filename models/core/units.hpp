#pragma once

#include <cstdint>
#include <limits>

namespace afesim {

/// The models' own time, which does not depend on the kernel's resolution.
using picoseconds = std::int64_t;

/// Times beyond any simulation. Their difference from a real time does not overflow.
inline constexpr picoseconds long_ago = std::numeric_limits<picoseconds>::min() / 4;
inline constexpr picoseconds never = std::numeric_limits<picoseconds>::max() / 4;

constexpr double to_seconds(picoseconds time) { return static_cast<double>(time) * 1e-12; }
constexpr double to_nanoseconds(picoseconds time) { return static_cast<double>(time) / 1e3; }
constexpr picoseconds from_seconds(double seconds) {
    return static_cast<picoseconds>(seconds * 1e12 + (seconds < 0 ? -0.5 : 0.5));
}

inline namespace literals {
constexpr picoseconds operator""_ns(long double value) { return from_seconds(static_cast<double>(value) * 1e-9); }
constexpr picoseconds operator""_ns(unsigned long long value) { return static_cast<picoseconds>(value) * 1000; }
constexpr picoseconds operator""_us(long double value) { return from_seconds(static_cast<double>(value) * 1e-6); }
constexpr picoseconds operator""_us(unsigned long long value) { return static_cast<picoseconds>(value) * 1000'000; }
constexpr picoseconds operator""_ms(unsigned long long value) { return static_cast<picoseconds>(value) * 1000'000'000; }
} // namespace literals

} // namespace afesim
