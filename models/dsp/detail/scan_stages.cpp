#include <afesim/dsp/detail/scan_stages.hpp>

#include <algorithm>

namespace afesim::detail {

void pair_bytes(const std::uint16_t* bytes, bool high_first, std::size_t count, std::uint16_t* codes) {
    const unsigned first_shift = high_first ? 8 : 0;
    const unsigned second_shift = 8 - first_shift;
    for (std::size_t i = 0; i < count; ++i)
        codes[i] = static_cast<std::uint16_t>((bytes[2 * i] & 0xffU) << first_shift | (bytes[2 * i + 1] & 0xffU)
                                                                                          << second_shift);
}

row_aligner::row_aligner(std::size_t samples, std::size_t row_spacing)
    : samples_(samples), spacing_(row_spacing), rows_((2 * row_spacing + 1) * samples) {}

const std::uint16_t* row_aligner::take(const std::uint16_t* codes) {
    if (spacing_ == 0) return codes;
    const std::size_t line = taken_++;
    std::copy_n(codes, samples_, kept(line));
    if (line < 2 * spacing_) return nullptr;

    // The oldest line has given up its green and blue, so the row is put together around its red.
    std::uint16_t* row = kept(line - 2 * spacing_);
    const std::uint16_t* green = kept(line - spacing_);
    for (std::size_t i = 0; i + 2 < samples_; i += 3) {
        row[i + 1] = green[i + 1];
        row[i + 2] = codes[i + 2];
    }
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
    const float* dark = dark_.data();
    const float* gains = gains_.data();
    float* light = light_.data();
    for (std::size_t i = 0, count = light_.size(); i < count; ++i)
        light[i] = (static_cast<float>(codes[i]) - dark[i]) * gains[i];
    return light;
}

} // namespace afesim::detail
