#include <afesim/core/detail/word_math.hpp>
#include <afesim/dsp/detail/scan_stages.hpp>

#include <algorithm>

namespace afesim::detail {

row_aligner::row_aligner(std::size_t samples, std::size_t row_spacing)
    : samples_(samples), spacing_(row_spacing), rows_((2 * row_spacing + 1) * samples) {}

const std::uint16_t* row_aligner::take(const std::uint16_t* codes) {
    if (spacing_ == 0) return codes;
    const std::size_t line = taken_++;
    std::copy_n(codes, samples_, kept(line));
    if (line < 2 * spacing_) return nullptr;

    // The oldest line has given up its green and blue, so the row is put together around its red.
    std::uint16_t* row = kept(line - 2 * spacing_);
    merge_triples(row, kept(line - spacing_), codes, samples_ / 3);
    return row;
}

shading_corrector::shading_corrector(std::size_t samples, unsigned full_scale)
    : dark_(samples), white_(samples, static_cast<float>(full_scale)), gains_(samples), light_(samples) {
    work_out_gains();
}

void shading_corrector::set_dark(std::vector<float> codes) {
    dark_ = std::move(codes);
    work_out_gains();
}

void shading_corrector::set_white(std::vector<float> codes) {
    white_ = std::move(codes);
    work_out_gains();
}

void shading_corrector::work_out_gains() {
    // A pixel that saw no light in calibration gets the greatest gain there is: one code from black to white.
    for (std::size_t i = 0; i < gains_.size(); ++i) gains_[i] = 1 / std::max(1.0F, white_[i] - dark_[i]);
}

const float* shading_corrector::correct(const std::uint16_t* codes) {
    scale_codes(codes, dark_.data(), gains_.data(), light_.size(), light_.data());
    return light_.data();
}

} // namespace afesim::detail
