#include "platforms/camera/detail/frame_results.hpp"

#include "platforms/io/image/write_image.hpp"
#include "platforms/io/report/report.hpp"

#include <algorithm>
#include <numeric>

namespace afesim::board {

double black_level(const frame& taken) {
    if (taken.black_by_row.empty()) return 0;
    return std::accumulate(taken.black_by_row.begin(), taken.black_by_row.end(), 0.0) /
           static_cast<double>(taken.black_by_row.size());
}

board_statistics frame_statistics(const frame& taken, const camera_plan& planned, afe_channel channel) {
    const std::uint32_t full_scale = (1U << planned.afe.description->adc_bits) - 1;
    const bool every_pixel = channel == AFE_ALL_CHANNELS || planned.picture.filter == colour_filter::monochrome;
    std::vector<std::uint32_t> histogram(full_scale + 1);
    for (std::size_t y = 0; y < taken.codes.height; ++y) {
        const std::uint16_t* row = taken.codes.row(y);
        for (std::size_t parity = 0; parity < 2; ++parity) {
            if (!every_pixel && filter_channel(planned.picture.filter, parity, y) != channel) continue;
            for (std::size_t x = parity; x < taken.codes.width; x += 2) ++histogram[row[x] & full_scale];
        }
    }

    board_statistics found{};
    std::uint64_t sum = 0;
    for (std::uint32_t code = 0; code <= full_scale; ++code) {
        if (histogram[code] == 0) continue;
        if (found.pixels == 0) found.min = code;
        found.max = code;
        found.pixels += histogram[code];
        sum += std::uint64_t{code} * histogram[code];
    }
    found.mean_x16 = static_cast<std::uint32_t>((16 * sum + found.pixels / 2) / std::max(found.pixels, 1U));
    found.black_x16 = static_cast<std::uint32_t>(std::lround(16 * black_level(taken)));
    found.at_zero = histogram.front();
    found.at_full_scale = histogram.back();
    return found;
}

development development_of(const frame& taken, const camera_plan& planned) {
    development settings = planned.picture;
    // A black level that has run up to white still has to give a picture.
    settings.black_level = std::min(black_level(taken), settings.white_level - 1);
    return settings;
}

void describe_frame(const frame& taken, const camera_plan& planned, io::report& findings) {
    if (findings.picture_png.empty())
        findings.picture_png = io::encode_png(develop(taken.codes, development_of(taken, planned)));
    findings.picture_caption = "Frame " + std::to_string(taken.number);
    findings.histogram = io::code_histogram(taken.codes, planned.picture.filter, planned.afe.description->adc_bits);
    findings.figures.push_back(
        {"mean_code_lsb", "Mean code", frame_statistics(taken, planned, AFE_ALL_CHANNELS).mean_x16 / 16.0, "LSB"});
    if (taken.black_by_row.empty()) return;
    findings.figures.push_back({"black_level_lsb", "Black level", black_level(taken), "LSB"});
    findings.black_level = io::black_level_plot(taken.black_by_row);
}

} // namespace afesim::board
