#include "platforms/scanner/detail/page_sample.hpp"

#include "platforms/io/report/report.hpp"

#include <afesim/core/srgb.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <numeric>

namespace afesim::board {
namespace {

constexpr std::size_t longest_sample_side = 640;

std::size_t divided_up(std::size_t size, std::size_t part) { return (size + part - 1) / part; }

template <std::size_t Channels, class Sample>
void pick_pixels(const Sample* row, std::size_t pitch, std::size_t count, Sample* out) {
    for (std::size_t x = 0; x < count; ++x)
        std::memcpy(out + x * Channels, row + x * pitch * Channels, Channels * sizeof *row);
}

template <class Sample>
void pick_row(const Sample* row, std::size_t number, std::size_t pitch, image<Sample>& kept) {
    (kept.channels == 3 ? pick_pixels<3, Sample> : pick_pixels<1, Sample>)(row, pitch, kept.width,
                                                                           kept.row(number / pitch));
}

} // namespace

page_sample::page_sample(std::size_t number, io::image_shape shape)
    : number_(number), pitch_(divided_up(std::max(shape.width, shape.height), longest_sample_side)),
      codes_(divided_up(shape.width, pitch_), divided_up(shape.height, pitch_), shape.channels),
      light_(codes_.width, codes_.height, shape.channels) {}

void page_sample::take(const scan_row& row) {
    black_by_row_.push_back(static_cast<float>(row.black_code));
    if (row.number % pitch_ != 0) return;
    pick_row(row.codes, row.number, pitch_, codes_);
    pick_row(row.light, row.number, pitch_, light_);
}

void page_sample::describe(unsigned adc_bits, io::report& findings) const {
    image<std::uint8_t> picture(light_.width, light_.height, light_.channels);
    srgb_encode(light_.samples.data(), light_.samples.size(), picture.samples.data());
    findings.picture_png = io::encode_png(picture);
    findings.picture_caption =
        fmt::format("Page {}", number_) + (pitch_ == 1 ? "" : fmt::format(", one row and column in {}", pitch_));
    findings.histogram = io::code_histogram(codes_, colour_filter::monochrome, adc_bits);
    const double sum = std::accumulate(codes_.samples.begin(), codes_.samples.end(), 0.0);
    findings.figures.push_back({"mean_code_lsb", "Mean code", sum / static_cast<double>(codes_.samples.size()), "LSB"});
    const double black_sum = std::accumulate(black_by_row_.begin(), black_by_row_.end(), 0.0);
    findings.figures.push_back(
        {"black_level_lsb", "Black level", black_sum / static_cast<double>(black_by_row_.size()), "LSB"});
    findings.black_level = io::black_level_plot(black_by_row_);
}

} // namespace afesim::board
