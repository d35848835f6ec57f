#include "platforms/scanner/detail/page_sample.hpp"

#include "platforms/io/report/report.hpp"

#include <afesim/core/srgb.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace afesim::board {
namespace {

constexpr std::size_t longest_sample_side = 640;

std::size_t divided_up(std::size_t size, std::size_t part) { return (size + part - 1) / part; }

} // namespace

page_sample::page_sample(std::size_t number, io::image_shape shape)
    : number_(number), pitch_(divided_up(std::max(shape.width, shape.height), longest_sample_side)),
      codes_(divided_up(shape.width, pitch_), divided_up(shape.height, pitch_), shape.channels),
      picture_(codes_.width, codes_.height, shape.channels), light_(codes_.width * shape.channels) {}

void page_sample::take(const scan_row& row) {
    black_by_row_.push_back(static_cast<float>(row.black_code));
    if (row.number % pitch_ != 0) return;
    const std::size_t channels = codes_.channels;
    std::uint16_t* codes = codes_.row(row.number / pitch_);
    float* light = light_.data();
    for (std::size_t x = 0; x < codes_.width; ++x) {
        for (std::size_t channel = 0; channel < channels; ++channel) {
            *codes++ = row.codes[x * pitch_ * channels + channel];
            *light++ = row.light[x * pitch_ * channels + channel];
        }
    }
    srgb_encode(light_.data(), light_.size(), picture_.row(row.number / pitch_));
}

void page_sample::describe(unsigned adc_bits, io::report& findings) const {
    findings.picture_png = io::encode_png(picture_);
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
