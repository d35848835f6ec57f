#include "platforms/io/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::io {

line_plot black_level_plot(const std::vector<float>& by_line) {
    line_plot plot{"Mean of each line's black pixels", {"Line of the picture"}, {"Black level (LSB)"}, {{}}};
    plot.width = 1100;
    plot.height = 260;
    for (std::size_t line = 0; line < by_line.size(); ++line)
        plot.series[0].points.push_back({static_cast<double>(line), by_line[line]});
    return plot;
}

line_plot code_histogram(const code_image& codes, colour_filter filter, unsigned adc_bits) {
    const unsigned shift = adc_bits > 8 ? adc_bits - 8 : 0;
    const std::size_t bins = std::size_t{1} << (adc_bits - shift);
    const double bin_width = 1U << shift;
    std::vector<plot_point> empty(bins);
    for (std::size_t bin = 0; bin < bins; ++bin) empty[bin].x = (static_cast<double>(bin) + 0.5) * bin_width;

    line_plot plot{"Histogram of the raw codes",
                   {"ADC code (LSB)", 0.0, static_cast<double>(bins) * bin_width},
                   {fmt::format("Pixels per {} codes", bin_width), 0.7, {}, true},
                   {{"red", empty, drawn_as::histogram, plot_colour::red},
                    {"green", empty, drawn_as::histogram, plot_colour::green},
                    {"blue", empty, drawn_as::histogram, plot_colour::blue}}};
    for (std::size_t y = 0; y < codes.height; ++y) {
        for (std::size_t x = 0; x < codes.width; ++x) {
            for (std::size_t plane = 0; plane < codes.channels; ++plane) {
                plot_series& colour = plot.series[codes.channels == 3 ? plane : filter_channel(filter, x, y)];
                ++colour.points[std::min<std::size_t>(codes.at(x, y, plane) >> shift, bins - 1)].y;
            }
        }
    }
    if (codes.channels != 3 && filter == colour_filter::monochrome)
        plot.series = {{"", plot.series[1].points, drawn_as::histogram, plot_colour::grey}};
    return plot;
}

} // namespace afesim::io
