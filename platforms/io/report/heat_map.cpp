#include "platforms/io/report/svg_canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace afesim::io {
namespace {

constexpr std::string_view hatched = "fill='url(#hatch)'";
constexpr std::string_view window_outline = "stroke='#d5400a' stroke-width='2.5' fill='none' stroke-linecap='square'";

/// Viridis, whose lightness rises evenly from 0 to 1.
std::string heat_fill(double share) {
    constexpr double stops[][3] = {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}};
    const double place = share * 4;
    const auto stop = std::min<std::size_t>(static_cast<std::size_t>(place), 3);
    const auto part = [&](int c) {
        return std::lround(stops[stop][c] +
                           (stops[stop + 1][c] - stops[stop][c]) * (place - static_cast<double>(stop)));
    };
    return fmt::format("fill='#{:02x}{:02x}{:02x}'", part(0), part(1), part(2));
}

void draw_best_mark(svg_canvas& canvas, double x, double y) {
    canvas.ring(x, y, 6, "fill='#fff' stroke='#000' stroke-width='2'");
    canvas.ring(x, y, 2, "fill='#000'");
}

void draw_colour_bar(svg_canvas& canvas, const axis_scale& scale, double x) {
    constexpr int steps = 64;
    const double height = (scale.start() - scale.end()) / steps;
    for (int i = 0; i < steps; ++i)
        canvas.box(x, scale.start() - (i + 1) * height, 14, height + 0.5, heat_fill((i + 0.5) / steps));
    for (const axis_tick& tick : scale.ticks(y_tick_spacing))
        canvas.text(x + 19, scale(tick.value) + 4, tick.label, "start");
    canvas.upright_text(x + 76, (scale.start() + scale.end()) / 2, scale.label());
}

void draw_heat_legend(svg_canvas& canvas, const heat_map& map, double x, double y) {
    if (std::any_of(map.cells.begin(), map.cells.end(), [](const heat_cell& cell) { return !cell.legal; })) {
        canvas.box(x, y - 11, 14, 14, window_outline);
        canvas.text(x + 21, y, map.legal_name, "start");
        canvas.box(x + 120, y - 11, 14, 14, heat_fill(0.5));
        canvas.box(x + 120, y - 11, 14, 14, hatched);
        canvas.text(x + 141, y, map.illegal_name, "start");
        x += 240;
    }
    if (std::any_of(map.cells.begin(), map.cells.end(), [](const heat_cell& c) { return !std::isfinite(c.value); })) {
        canvas.box(x, y - 11, 14, 14, "fill='#c4c9d0'");
        canvas.text(x + 21, y, "no value", "start");
        x += 100;
    }
    if (!map.best) return;
    draw_best_mark(canvas, x + 7, y - 4);
    canvas.text(x + 21, y, "best", "start");
}

} // namespace

html draw(const heat_map& map) {
    std::vector<double> values(map.cells.size());
    std::transform(map.cells.begin(), map.cells.end(), values.begin(),
                   [](const heat_cell& cell) { return cell.value; });
    std::size_t longest_label = 5;
    for (const std::string& label : map.y.categories)
        longest_label = std::clamp<std::size_t>(label.size(), longest_label, 24);
    const axis_scale x(map.x, {}, 36 + static_cast<double>(longest_label) * letter_width, map.width - 104);
    const axis_scale y(map.y, {}, map.height - 68, 28);
    const axis_scale colour(map.colour, values, y.start(), y.end());

    const auto columns = static_cast<long>(map.x.categories.size());
    const auto rows = static_cast<long>(map.y.categories.size());
    const auto cell_at = [&](long column, long row) -> const heat_cell& {
        return map.cells.at(static_cast<std::size_t>(row * columns + column));
    };
    const auto is_legal = [&](long column, long row) {
        return column >= 0 && column < columns && row >= 0 && row < rows && cell_at(column, row).legal;
    };
    const auto left_of = [&](long column) { return x(static_cast<double>(column) - 0.5); };
    const auto foot_of = [&](long row) { return y(static_cast<double>(row) - 0.5); };

    svg_canvas canvas(map.width, map.height, map.title);
    canvas.add("<pattern id='hatch' width='6' height='6' patternUnits='userSpaceOnUse' patternTransform='rotate(45)'>"
               "<rect width='1.6' height='6' fill='#fff' opacity='.7'/></pattern><g shape-rendering='crispEdges'>\n");
    std::string illegal;
    std::string outline;
    for (long row = 0; row <= rows; ++row) {
        for (long column = 0; column <= columns; ++column) {
            const std::string corner = fmt::format("M{:.2f} {:.2f}", left_of(column), foot_of(row));
            const double right = left_of(column + 1);
            const double top = foot_of(row + 1);
            if (is_legal(column, row) != is_legal(column - 1, row)) outline += fmt::format("{}V{:.2f}", corner, top);
            if (is_legal(column, row) != is_legal(column, row - 1)) outline += fmt::format("{}H{:.2f}", corner, right);
            if (row == rows || column == columns) continue;

            const heat_cell& cell = cell_at(column, row);
            const double share = (colour(cell.value) - colour.start()) / (colour.end() - colour.start());
            canvas.box(left_of(column), top, right - left_of(column), foot_of(row) - top,
                       colour.can_show(cell.value) ? heat_fill(share) : "fill='#c4c9d0'", cell.tip);
            if (!cell.legal) illegal += fmt::format("{}V{:.2f}H{:.2f}V{:.2f}Z", corner, top, right, foot_of(row));
        }
    }
    canvas.add("</g><g pointer-events='none'>");
    canvas.path(illegal, hatched);
    canvas.left_axis(y, x.start());
    canvas.bottom_axis(x, y.start());
    if (!illegal.empty()) canvas.path(outline, window_outline);
    if (map.best) {
        const auto place = std::div(static_cast<long>(*map.best), columns);
        draw_best_mark(canvas, x(static_cast<double>(place.rem)), y(static_cast<double>(place.quot)));
    }
    canvas.add("</g>");
    draw_colour_bar(canvas, colour, x.end() + 16);
    draw_heat_legend(canvas, map, x.start(), map.height - 10);
    return canvas.finish();
}

} // namespace afesim::io
