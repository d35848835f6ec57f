#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <afesim/core/detail/vector_math.hpp>

namespace afesim::detail {

/// Every random number is a pure function of a key and a position, so no result depends on the order of events.
using noise_key = std::uint64_t;

/// The SplitMix64 output function, which makes an unrelated key, or 64 random bits, for each `position`.
constexpr noise_key derive(noise_key key, std::uint64_t position) {
    std::uint64_t bits = key + (position + 1) * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

constexpr noise_key source_key(std::uint64_t seed, std::string_view source) {
    noise_key key = derive(0, seed);
    for (const char letter : source) key = derive(key, static_cast<unsigned char>(letter));
    return key;
}

/// Even over (0, 1).
constexpr double uniform_at(noise_key key, std::uint64_t position) {
    return (static_cast<double>(derive(key, position) >> 12) + 0.5) * 0x1p-52;
}

/// Even over (-1, 1).
constexpr double signed_uniform_at(noise_key key, std::uint64_t position) { return 2 * uniform_at(key, position) - 1; }

/// Standard normal, for the occasional draw. A gaussian_stream with the same key gives other numbers.
double gaussian_at(noise_key key, std::uint64_t position);

/// No number of a gaussian_stream is larger.
inline constexpr double largest_normal = 6.7;
/// Normal numbers are drawn in whole blocks of this many.
inline constexpr std::size_t normal_block = 32;

/// The first numbers of the gaussian_stream with this key.
void draw_normals(noise_key key, std::size_t blocks, float* out);

/// Standard normal numbers by position. Single draws and runs come from the same vector kernel, which is what lets
/// pin mode and line mode agree with the noise on.
class gaussian_stream {
public:
    explicit gaussian_stream(noise_key key) : key_(key) {}

    float at(std::uint64_t position) { return *run(position, 1); }

    /// Valid until the next call.
    const float* run(std::uint64_t position, std::size_t count) {
        if (position < first_ || position + count > end_) generate(position, count);
        return values_.data() + (position - first_);
    }

private:
    void generate(std::uint64_t position, std::size_t count);

    noise_key key_;
    std::uint64_t first_ = 0;
    std::uint64_t end_ = 0;
    aligned_vector<float> values_;
};

/// Whole counts with the given means, clipped at `ceiling`. Small means are drawn exactly, by inversion; large ones
/// from `normals`, corrected for skew. Each call needs its own key.
void draw_poisson(noise_key key, const float* means, const float* normals, float ceiling, std::size_t count,
                  float* counts);

} // namespace afesim::detail
