#pragma once

#include <afesim/core/detail/noise.hpp>

#include <array>
#include <cmath>

namespace afesim::detail {

/// 1/f noise of unit rms by pixel position: octaves of equal power, each a line through random knots.
class flicker_noise {
public:
    /// Between multiples of this, the noise is a straight line.
    static constexpr std::uint64_t knot_spacing = 256;

    explicit flicker_noise(noise_key key) : key_(key) {}

    /// The value at position `knot * knot_spacing`.
    double at_knot(std::uint64_t knot) {
        // Only the quick octaves turn a corner from one knot to the next.
        const std::uint64_t changed = is_started_ ? knot ^ last_knot_ : ~std::uint64_t{0};
        for (std::size_t octave = 0; octave < octaves && changed >> octave != 0; ++octave) {
            const std::uint64_t index = knot >> octave;
            span& known = spans_[octave];
            const bool follows = is_started_ && index == (last_knot_ >> octave) + 1;
            known.begin = follows ? known.end : draw(octave, index);
            known.end = draw(octave, index + 1);
            known.slope = (known.end - known.begin) / static_cast<double>(1U << octave);
        }
        is_started_ = true;
        last_knot_ = knot;

        std::array<double, 4> sums{};
        for (std::size_t octave = 0; octave < octaves; ++octave) {
            const auto along = static_cast<int>(knot & ((1U << octave) - 1));
            sums[octave % sums.size()] += spans_[octave].begin + along * spans_[octave].slope;
        }
        // On average, a line between two knots has 2/3 of their variance.
        return ((sums[0] + sums[1]) + (sums[2] + sums[3])) * (1 / std::sqrt(octaves * 2.0 / 3));
    }

private:
    static constexpr std::size_t octaves = 12;

    struct span {
        double begin = 0;
        double end = 0;
        double slope = 0; ///< From one knot to the next.
    };

    /// Uniform with unit variance; the sum over the octaves is near enough to normal.
    double draw(std::size_t octave, std::uint64_t index) const {
        return std::sqrt(3.0) * signed_uniform_at(key_, index * octaves + octave);
    }

    noise_key key_;
    std::array<span, octaves> spans_;
    bool is_started_ = false;
    std::uint64_t last_knot_ = 0;
};

} // namespace afesim::detail
