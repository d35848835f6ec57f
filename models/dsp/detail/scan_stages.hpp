#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// The stages of a scan sink. Their rows have the channels of a pixel side by side.
namespace afesim::detail {

/// Holds red and green back until the blue of the same place on the page has come.
class row_aligner {
public:
    row_aligner(std::size_t samples, std::size_t row_spacing);

    void restart() { taken_ = 0; }
    /// Null until the first row is whole. Valid until the next call, and while `codes` is.
    const std::uint16_t* take(const std::uint16_t* codes);

private:
    std::uint16_t* kept(std::size_t row) { return rows_.data() + row % (2 * spacing_ + 1) * samples_; }

    std::size_t samples_;
    std::size_t spacing_;
    std::size_t taken_ = 0;
    std::vector<std::uint16_t> rows_;
};

/// Takes out each sample's own black level and sensitivity.
class shading_corrector {
public:
    shading_corrector(std::size_t samples, unsigned full_scale);

    void set_dark(std::vector<float> codes);
    void set_white(std::vector<float> codes);
    /// Valid until the next call.
    const float* correct(const std::uint16_t* codes);

private:
    void work_out_gains();

    std::vector<float> dark_;
    std::vector<float> white_;
    std::vector<float> gains_;
    std::vector<float> light_;
};

} // namespace afesim::detail
