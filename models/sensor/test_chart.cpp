#include <afesim/core/srgb.hpp>
#include <afesim/sensor/scene.hpp>

#include <algorithm>

namespace afesim {
namespace {

struct chart_colour {
    const char* name;
    int red, green, blue;
};

// The usual 8-bit sRGB values of the classic colour rendition chart.
constexpr chart_colour chart_colours[24] = {
    {"dark skin", 115, 82, 68},   {"light skin", 194, 150, 130},  {"blue sky", 98, 122, 157},
    {"foliage", 87, 108, 67},     {"blue flower", 133, 128, 177}, {"bluish green", 103, 189, 170},
    {"orange", 214, 126, 44},     {"purplish blue", 80, 91, 166}, {"moderate red", 193, 90, 99},
    {"purple", 94, 60, 108},      {"yellow green", 157, 188, 64}, {"orange yellow", 224, 163, 46},
    {"blue", 56, 61, 150},        {"green", 70, 148, 73},         {"red", 175, 54, 60},
    {"yellow", 231, 199, 31},     {"magenta", 187, 86, 149},      {"cyan", 8, 133, 161},
    {"white", 243, 243, 242},     {"neutral 8", 200, 200, 200},   {"neutral 6.5", 160, 160, 160},
    {"neutral 5", 122, 122, 121}, {"neutral 3.5", 85, 85, 85},    {"black", 52, 52, 52},
};

void paint_patch(light_image& chart, const chart_patch& patch) {
    for (std::size_t y = patch.area.y; y < patch.area.y + patch.area.height; ++y)
        for (std::size_t x = patch.area.x; x < patch.area.x + patch.area.width; ++x)
            std::copy(patch.light.begin(), patch.light.end(), &chart.at(x, y));
}

/// A pixel on the edge is lit by the share of its width that lies on the light side.
void paint_slanted_edge(light_image& chart, const rectangle& area) {
    const double slope = std::tan(chart_layout::edge_degrees * std::acos(-1.0) / 180);
    for (std::size_t y = 0; y < area.height; ++y) {
        const double below_centre = static_cast<double>(y) + 0.5 - static_cast<double>(area.height) / 2;
        const double crossing = static_cast<double>(area.width) / 2 - slope * below_centre;
        for (std::size_t x = 0; x < area.width; ++x) {
            const auto lit = static_cast<float>(std::clamp(static_cast<double>(x + 1) - crossing, 0.0, 1.0));
            std::fill_n(&chart.at(area.x + x, area.y + y), 3,
                        (1 - lit) * chart_layout::edge_dark + lit * chart_layout::edge_light);
        }
    }
}

} // namespace

chart_layout test_chart_layout(std::size_t width, std::size_t height) {
    // Positions are in thousandths of the chart's width and height.
    const auto place = [&](std::size_t left, std::size_t top, std::size_t across, std::size_t down) {
        const std::size_t x = left * width / 1000, y = top * height / 1000;
        return rectangle{x, y, (left + across) * width / 1000 - x, (top + down) * height / 1000 - y};
    };
    const auto light_of = [](double code) { return static_cast<float>(srgb_decode(code / 255)); };

    chart_layout layout;
    for (std::size_t i = 0; i < std::size(chart_colours); ++i) {
        const chart_colour& colour = chart_colours[i];
        layout.colours.push_back({colour.name,
                                  place(38 + 120 * (i % 6), 50 + 170 * (i / 6), 105, 150),
                                  {light_of(colour.red), light_of(colour.green), light_of(colour.blue)}});
    }
    for (std::size_t step = 0; step <= 10; ++step) {
        const float light = light_of(25.5 * static_cast<double>(step));
        layout.greys.push_back(
            {"grey " + std::to_string(10 * step), place(38 + 84 * step, 760, 84, 190), {light, light, light}});
    }
    layout.edge = place(772, 50, 190, 660);
    return layout;
}

light_image test_chart(std::size_t width, std::size_t height) {
    const chart_layout layout = test_chart_layout(width, height);
    light_image chart(width, height, 3, chart_layout::background);
    for (const chart_patch& patch : layout.colours) paint_patch(chart, patch);
    for (const chart_patch& patch : layout.greys) paint_patch(chart, patch);
    paint_slanted_edge(chart, layout.edge);
    return chart;
}

} // namespace afesim
