#pragma once

#include "platforms/io/image/read_scene.hpp"
#include "tb/support/command/command.hpp"

#include <catch2/catch.hpp>

#include <algorithm>
#include <numeric>

namespace afesim::test {

inline const words colour_scanners = {"scanner-xrd9825",       "scanner-xrd9825-cis", "scanner-samsung12",
                                      "scanner-samsung12-cis", "scanner-ad9826",      "scanner-ad9826-cis"};
inline const words all_scanners = colour_scanners + words{"scanner-xrd9825-mono", "scanner-samsung12-mono"};

/// A preset that is 48 pixels wide, with built-in scenes of 24 rows.
inline words small_scanner(const std::string& preset, const std::string& scene, const words& assignments = {}) {
    return words{"run", preset, "--scene", scene} + set({"sensor.width=48", "page.rows=24"}) + set(assignments);
}

/// The corrected picture, in linear light.
inline light_image picture_of(const command_run& run) {
    INFO(run.result.out << run.result.err);
    REQUIRE(run.result.status == 0);
    return io::read_scene(run.folder / "image-0000.png");
}

/// Upright bars of red, green, blue and white, 12 pixels each, between 8 black rows above and below.
class bars_page {
public:
    static constexpr std::size_t width = 48;
    static constexpr std::size_t height = 24;

    static float light(std::size_t x, std::size_t y, std::size_t channel) {
        return y >= 8 && y < 16 && (x / 12 == channel || x / 12 == 3) ? 1 : 0;
    }

    bars_page() {
        std::string bytes = "P6 48 24 255\n";
        for (std::size_t i = 0; i < width * height * 3; ++i)
            bytes += light(i / 3 % width, i / 3 / width, i % 3) != 0 ? '\xff' : '\0';
        path_ = folder_.write("bars.ppm", bytes);
    }
    std::string path() const { return path_; }

    /// The greatest error of any sample. `seen_as` gives the page's channel that each of the picture's should show.
    static double largest_error(const light_image& picture, std::array<std::size_t, 3> seen_as = {0, 1, 2}) {
        REQUIRE(picture.width == width);
        REQUIRE(picture.height == height);
        double largest = 0;
        for (std::size_t i = 0; i < picture.samples.size(); ++i) {
            const double error = picture.samples[i] - light(i / 3 % width, i / 3 / width, seen_as[i % 3]);
            largest = std::max(largest, std::abs(error));
        }
        return largest;
    }

private:
    scratch_folder folder_;
    std::filesystem::path path_;
};

template <class Sample>
std::vector<double> column_means(const image<Sample>& picture, std::size_t channel) {
    std::vector<double> means(picture.width);
    for (std::size_t y = 0; y < picture.height; ++y)
        for (std::size_t x = 0; x < picture.width; ++x)
            means[x] += picture.at(x, y, channel) / static_cast<double>(picture.height);
    return means;
}

inline double mean_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// From the darkest column to the brightest, as a share of their mean.
inline double column_ripple(const light_image& picture, std::size_t channel) {
    const std::vector<double> means = column_means(picture, channel);
    const auto [least, most] = std::minmax_element(means.begin(), means.end());
    return (*most - *least) / mean_of(means);
}

} // namespace afesim::test
