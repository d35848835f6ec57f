#include "platforms/io/report/svg_canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace afesim::io {
namespace {

constexpr double plot_left = 76;
constexpr double lane_height = 24;
constexpr double legend_row_height = 18;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
std::string_view ink_of(plot_colour colour, std::size_t index = 0) {
    constexpr std::string_view inks[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d5400a", "#56b4e9", "#55606e"};
    return inks[colour == plot_colour::automatic ? index % std::size(inks) : static_cast<std::size_t>(colour) - 1];
}

struct legend_entry {
    std::string_view name;
    std::string attributes;
    double x = 0;
    int row = 0;
};

std::vector<legend_entry> lay_out_legend(const line_plot& plot) {
    std::vector<legend_entry> entries;
    double x = plot_left;
    int row = 0;
    const auto add = [&](const std::string& name, std::string attributes) {
        if (name.empty() || std::any_of(entries.begin(), entries.end(), [&](const auto& e) { return e.name == name; }))
            return;
        const double width = 30 + static_cast<double>(name.size()) * letter_width;
        if (x > plot_left && x + width > plot.width) {
            x = plot_left;
            ++row;
        }
        entries.push_back({name, std::move(attributes), x, row});
        x += width;
    };
    for (std::size_t i = 0; i < plot.series.size(); ++i)
        add(plot.series[i].name, fmt::format("fill='{}'", ink_of(plot.series[i].colour, i)));
    for (const plot_band& band : plot.bands) add(band.name, fmt::format("fill='{}' opacity='.2'", ink_of(band.colour)));
    return entries;
}

/// In pixels. Of the points that share a column, the first, the last and the extremes give the same picture.
std::vector<plot_point> visible_points(const plot_series& series, const axis_scale& x, const axis_scale& y) {
    std::vector<plot_point> kept;
    std::size_t column_start = 0;
    for (const plot_point& point : series.points) {
        if (!x.can_show(point.x) || !y.can_show(point.y)) {
            kept.push_back({0, NAN});
            column_start = kept.size();
            continue;
        }
        const plot_point pixel{x(point.x), y(point.y)};
        if (column_start == kept.size() || std::abs(pixel.x - kept[column_start].x) >= 1) column_start = kept.size();
        if (kept.size() - column_start < 4 || series.style == drawn_as::dots) {
            kept.push_back(pixel);
            continue;
        }
        plot_point* column = &kept[column_start];
        const auto [top, bottom] = std::minmax({column[1].y, column[2].y, column[3].y});
        column[1].y = top;
        column[2].y = bottom;
        column[3] = pixel;
    }
    return kept;
}

std::string curve_steps(const std::vector<plot_point>& pixels) {
    std::string steps;
    char command = 'M';
    for (const plot_point& pixel : pixels) {
        if (!std::isnan(pixel.y)) steps += fmt::format("{}{:.1f} {:.1f}", command, pixel.x, pixel.y);
        command = std::isnan(pixel.y) ? 'M' : 'L';
    }
    return steps;
}

/// Each point is the middle of a bin, and the bins are equally wide.
std::string histogram_steps(const std::vector<plot_point>& bins, const axis_scale& x, const axis_scale& y) {
    if (bins.empty()) return "";
    const double half = bins.size() > 1 ? (bins[1].x - bins[0].x) / 2 : 0.5;
    std::string steps = fmt::format("M{:.1f} {:.1f}", x(bins[0].x - half), y.start());
    for (const plot_point& bin : bins)
        steps += fmt::format("V{:.1f}H{:.1f}", y.can_show(bin.y) ? y(bin.y) : y.start(), x(bin.x + half));
    return steps + fmt::format("V{:.1f}", y.start());
}

void draw_range(svg_canvas& canvas, const plot_range& range, std::string_view ink, const axis_scale& x,
                const axis_scale& y) {
    if (!y.can_show(range.low) || !y.can_show(range.high)) return;
    const double at = x(range.x);
    canvas.path(fmt::format("M{0:.1f} {2:.1f}h6M{1:.1f} {2:.1f}V{3:.1f}M{0:.1f} {3:.1f}h6", at - 3, at, y(range.low),
                            y(range.high)),
                fmt::format("stroke='{}' fill='none'", ink));
    if (y.can_show(range.inner_low) && y.can_show(range.inner_high))
        canvas.line(at, y(range.inner_low), at, y(range.inner_high), ink, "stroke-width='6' opacity='.35'");
}

void draw_series(svg_canvas& canvas, const plot_series& series, std::string_view ink, const axis_scale& x,
                 const axis_scale& y) {
    if (series.style == drawn_as::histogram)
        return canvas.path(histogram_steps(series.points, x, y),
                           fmt::format("stroke='{0}' fill='{0}' fill-opacity='.15'", ink));
    for (const plot_range& range : series.ranges) draw_range(canvas, range, ink, x, y);
    const std::vector<plot_point> pixels = visible_points(series, x, y);
    if (series.style != drawn_as::dots)
        canvas.path(curve_steps(pixels),
                    fmt::format("stroke='{}' fill='none' stroke-width='1.5' stroke-linejoin='round'{}", ink,
                                series.style == drawn_as::dashed_line ? " stroke-dasharray='6 4'" : ""));
    if (series.style != drawn_as::dots && series.style != drawn_as::line_and_dots) return;
    for (const plot_point& pixel : pixels)
        if (!std::isnan(pixel.y)) canvas.ring(pixel.x, pixel.y, 2.5, fmt::format("fill='{}'", ink));
}

void draw_lane(svg_canvas& canvas, const logic_lane& lane, const axis_scale& x, double low) {
    canvas.text(x.start() - 7, low - 3, lane.name, "end");
    std::string steps;
    for (const plot_point& level : lane.levels) {
        const double y = level.y != 0 ? low - lane_height + 10 : low;
        steps +=
            steps.empty() ? fmt::format("M{:.1f} {:.1f}", x(level.x), y) : fmt::format("H{:.1f}V{:.1f}", x(level.x), y);
    }
    if (!steps.empty())
        canvas.path(steps + fmt::format("H{:.1f}", x.end()), "stroke='#1c2430' fill='none' stroke-width='1.3'");
}

void draw_marker(svg_canvas& canvas, const plot_marker& marker, const axis_scale& x, const axis_scale& y,
                 double bottom) {
    if (!x.can_show(marker.x)) return;
    const std::string_view ink = ink_of(marker.colour);
    canvas.line(x(marker.x), y.end(), x(marker.x), bottom, ink, "stroke-dasharray='3 3'");
    canvas.text(x(marker.x), y.end() - 4, marker.label, "middle", fmt::format("fill='{}' font-size='11'", ink));
    if (marker.y && y.can_show(*marker.y))
        canvas.ring(x(marker.x), y(*marker.y), 4.5, fmt::format("stroke='{}' stroke-width='2' fill='#fff'", ink));
}

} // namespace

html draw(const line_plot& plot) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (const plot_series& series : plot.series) {
        for (const plot_point& point : series.points) {
            xs.push_back(point.x);
            ys.push_back(point.y);
        }
        for (const plot_range& range : series.ranges) ys.insert(ys.end(), {range.low, range.high});
    }
    const std::vector<legend_entry> legend = lay_out_legend(plot);
    const double legend_height = legend.empty() ? 0 : (legend.back().row + 1) * legend_row_height;
    const axis_scale x(plot.x, xs, plot_left, plot.width - 20);
    const axis_scale y(plot.y, ys, plot.height - 44, plot.markers.empty() ? 28 : 40);
    const double bottom =
        y.start() + (plot.lanes.empty() ? 0 : static_cast<double>(plot.lanes.size()) * lane_height + 12);

    svg_canvas canvas(plot.width, static_cast<int>(bottom + 44 + legend_height), plot.title);
    for (const axis_tick& tick : y.ticks(y_tick_spacing))
        canvas.line(x.start(), y(tick.value), x.end(), y(tick.value), "#e6e9ee");
    for (const plot_band& band : plot.bands)
        canvas.box(x(band.from), y.end(), std::max(x(band.to) - x(band.from), 0.0), bottom - y.end(),
                   fmt::format("fill='{}' opacity='.13'", ink_of(band.colour)));
    canvas.left_axis(y, x.start());
    canvas.bottom_axis(x, bottom);
    for (std::size_t i = 0; i < plot.series.size(); ++i)
        draw_series(canvas, plot.series[i], ink_of(plot.series[i].colour, i), x, y);
    for (std::size_t i = 0; i < plot.lanes.size(); ++i)
        draw_lane(canvas, plot.lanes[i], x, y.start() + 4 + static_cast<double>(i + 1) * lane_height);
    for (const plot_marker& marker : plot.markers) draw_marker(canvas, marker, x, y, bottom);
    for (const legend_entry& entry : legend) {
        const double line = bottom + 55 + entry.row * legend_row_height;
        canvas.box(entry.x, line - 9, 12, 10, entry.attributes);
        canvas.text(entry.x + 17, line, entry.name, "start");
    }
    return canvas.finish();
}

} // namespace afesim::io
