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
        double sum = 0;
        for (std::size_t octave = 0; octave < octaves; ++octave) {
            span& known = spans_[octave];
            const std::uint64_t index = knot >> octave;
            if (index != known.index) known = {index, draw(octave, index), draw(octave, index + 1)};
            const double along = static_cast<double>(knot - (index << octave)) / static_cast<double>(1U << octave);
            sum += known.begin + along * (known.end - known.begin);
        }
        // On average, a line between two knots has 2/3 of their variance.
        return sum / std::sqrt(octaves * 2.0 / 3);
    }

private:
    static constexpr std::size_t octaves = 12;

    struct span {
        std::uint64_t index = ~std::uint64_t{0};
        double begin = 0;
        double end = 0;
    };

    /// Uniform with unit variance; the sum over the octaves is near enough to normal.
    double draw(std::size_t octave, std::uint64_t index) const {
        return std::sqrt(3.0) * signed_uniform_at(key_, index * octaves + octave);
    }

    noise_key key_;
    std::array<span, octaves> spans_;
};

} // namespace afesim::detail
