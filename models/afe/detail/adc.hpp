#pragma once

#include <afesim/core/detail/noise.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace afesim::detail {

/// (1 - u^2) x (bow + s_curve x u), as u goes from -1 to 1 over the range. Only the ratio of the two counts.
struct inl_shape {
    double bow = 0;
    double s_curve = 0;
};

/// A quantiser with a seeded, fixed non-linearity and no missing code. Its input is in LSB: ideally, code n covers
/// n - 0.5 to n + 0.5.
class adc {
public:
    /// The figures are peaks. `dnl_lsb` must be under 1, or codes would go missing. A subranging converter has
    /// seams between its ranges: there, one code in 256 is wider by a further `seam_lsb`. The INL's shape is
    /// seeded unless one is `plotted`.
    adc(unsigned bits, double dnl_lsb, double inl_lsb, noise_key key, double seam_lsb = 0,
        const std::optional<inl_shape>& plotted = {});

    /// Where the input lands once the smooth part of the non-linearity has acted. It is not clipped.
    float bent(float input_lsb) const {
        const float u = std::clamp(input_lsb * to_unit_ - 1, -1.0F, 1.0F);
        return input_lsb + (1 - u * u) * (bow_ + s_curve_ * u);
    }

    std::uint16_t convert(double input_lsb) const {
        float position = bent(static_cast<float>(std::clamp<double>(input_lsb, -1, top_code_ + 1)));
        if (half_seam_ != 0) {
            // The position stands still at a seam, and makes up for that over the rest of the range.
            const float from_seam = position - range * static_cast<float>(floor_of(position / range)) - range / 2;
            position += from_seam * (2 * half_seam_ / range) - std::clamp(from_seam, -half_seam_, half_seam_);
        }
        // The nearest threshold is the one between this code and the next.
        const int below = floor_of(position);
        const float threshold = 0.5F + threshold_error(static_cast<std::uint32_t>(below));
        const int code = below + static_cast<int>(position - static_cast<float>(below) >= threshold);
        return static_cast<std::uint16_t>(std::min(std::max(code, 0), static_cast<int>(top_code_)));
    }

    void convert(const float* inputs_lsb, std::size_t count, std::uint16_t* codes) const;

    /// For the vector kernel, which repeats the two functions above.
    struct shape {
        float top_code, to_unit, bow, s_curve, threshold_scale, half_seam;
        std::uint32_t key;
    };
    static constexpr float range = 256;
    static constexpr std::uint32_t hash_factors[2] = {0x9e3779b9, 0x85ebca6b};

private:
    /// Without a branch, which noise would make unpredictable.
    static int floor_of(float value) {
        const auto truncated = static_cast<int>(value);
        return truncated - static_cast<int>(static_cast<float>(truncated) > value);
    }

    /// Hashed rather than looked up, because a gather is slower than two multiplications.
    float threshold_error(std::uint32_t code) const {
        std::uint32_t bits = (code + key_) * hash_factors[0];
        bits = (bits ^ (bits >> 15)) * hash_factors[1];
        return static_cast<float>(static_cast<std::int32_t>(bits)) * threshold_scale_;
    }

    float top_code_;
    float to_unit_;
    float bow_;
    float s_curve_;
    float threshold_scale_;
    float half_seam_;
    std::uint32_t key_;
};

} // namespace afesim::detail
