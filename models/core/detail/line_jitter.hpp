#pragma once

#include <afesim/core/detail/line_pattern.hpp>

namespace afesim::detail {

/// By how many picoseconds each edge of one line is late. No edge leaves its line.
class line_jitter {
public:
    line_jitter(const line_pattern& pattern, picoseconds start);

    picoseconds start() const { return start_; }
    /// No offset is larger.
    picoseconds reach() const { return reach_; }

    /// For an edge of a pulse that has a width, by the pixel in which it lies. A few zeros lie beyond both ends.
    const float* offsets(const line_pattern& pattern, std::size_t pulse, unsigned edge) const;
    /// For a pulse that is a level.
    picoseconds offset_of_level(const pulse_shape& pulse, std::size_t pixel) const;

private:
    picoseconds kept_in_line(picoseconds offset, std::size_t pixel, picoseconds phase) const;

    picoseconds start_;
    picoseconds period_;
    std::size_t pixels_;
    double rms_;
    picoseconds reach_;
    noise_key key_;
    mutable std::vector<std::unique_ptr<float[]>> drawn_; ///< By pulse and edge, once asked for.
};

} // namespace afesim::detail
