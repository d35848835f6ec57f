#include "platforms/io/report/svg_canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace afesim::io {
namespace {

constexpr std::string_view axis_ink = "#55606e";

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double round_step(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0})
        if (factor * decade >= least) return factor * decade;
    return 10 * decade;
}

} // namespace

axis_scale::axis_scale(const plot_axis& axis, const std::vector<double>& values, double start, double end)
    : axis_(axis), start_(start), end_(end) {
    if (!axis.categories.empty()) {
        low_ = -0.5;
        high_ = static_cast<double>(axis.categories.size()) - 0.5;
        return;
    }
    double least = std::numeric_limits<double>::infinity();
    double most = -least;
    for (const double value : values) {
        if (!can_show(value)) continue;
        least = std::min(least, warped(value));
        most = std::max(most, warped(value));
    }
    if (least > most) least = most = 0;
    const double margin = (most - least) * 0.04;
    low_ = axis.min && can_show(*axis.min) ? warped(*axis.min) : least - margin;
    high_ = axis.max && can_show(*axis.max) ? warped(*axis.max) : most + margin;
    if (high_ - low_ > std::abs(low_) * 1e-9) return;
    const double half = low_ == 0 || axis.logarithmic ? 1 : std::abs(low_) * 0.05;
    high_ = low_ + half;
    low_ -= half;
}

double axis_scale::warped(double value) const { return axis_.logarithmic ? std::log10(value) : value; }
bool axis_scale::can_show(double value) const { return std::isfinite(warped(value)); }

double axis_scale::operator()(double value) const {
    return start_ + std::clamp((warped(value) - low_) / (high_ - low_), 0.0, 1.0) * (end_ - start_);
}

std::vector<axis_tick> axis_scale::ticks(double spacing) const {
    std::vector<axis_tick> marks;
    const double least_step = (high_ - low_) * spacing / std::abs(end_ - start_);
    if (!axis_.categories.empty()) {
        const auto stride = static_cast<std::size_t>(std::ceil(least_step));
        for (std::size_t i = 0; i < axis_.categories.size(); i += stride)
            marks.push_back({static_cast<double>(i), axis_.categories[i]});
        return marks;
    }
    const bool by_decades = axis_.logarithmic && high_ - low_ >= 1.5;
    const bool unwarp = axis_.logarithmic && !by_decades;
    const double low = unwarp ? std::pow(10.0, low_) : low_;
    const double high = unwarp ? std::pow(10.0, high_) : high_;
    const double step = by_decades ? std::ceil(least_step) : round_step(least_step * (high - low) / (high_ - low_));
    const double first = std::ceil(low / step - 1e-9);
    for (int i = 0; i < 100 && (first + i) * step <= high + step * 1e-9; ++i) {
        const double value = by_decades ? std::pow(10.0, (first + i) * step) : (first + i) * step;
        marks.push_back({value, short_number(value, 7)});
    }
    return marks;
}

svg_canvas::svg_canvas(int width, int height, std::string_view title)
    : markup_(fmt::format("<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
                          "role='img' aria-label='{2}' font-family='sans-serif' font-size='12' fill='#1c2430'>\n",
                          width, height, escaped(title))) {
    box(0, 0, width, height, "fill='#fff'");
    text(4, 16, title, "start", "font-size='13' font-weight='bold'");
}

void svg_canvas::line(double x1, double y1, double x2, double y2, std::string_view colour,
                      std::string_view attributes) {
    path(fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", x1, y1, x2, y2),
         fmt::format("stroke='{}' {}", colour, attributes));
}

void svg_canvas::box(double x, double y, double width, double height, std::string_view attributes,
                     std::string_view tip) {
    markup_ += fmt::format("<rect x='{:.2f}' y='{:.2f}' width='{:.2f}' height='{:.2f}' {}{}\n", x, y, width, height,
                           attributes, tip.empty() ? "/>" : "><title>" + escaped(tip) + "</title></rect>");
}

void svg_canvas::ring(double x, double y, double radius, std::string_view attributes) {
    markup_ += fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}' {}/>\n", x, y, radius, attributes);
}

void svg_canvas::path(std::string_view steps, std::string_view attributes) {
    if (!steps.empty()) markup_ += fmt::format("<path d='{}' {}/>\n", steps, attributes);
}

void svg_canvas::text(double x, double y, std::string_view words, std::string_view anchor,
                      std::string_view attributes) {
    markup_ += fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}' {}>{}</text>\n", x, y, anchor, attributes,
                           escaped(words));
}

void svg_canvas::upright_text(double x, double y, std::string_view words) {
    text(x, y, words, "middle", fmt::format("transform='rotate(-90 {:.1f} {:.1f})'", x, y));
}

void svg_canvas::bottom_axis(const axis_scale& scale, double y) {
    double spacing = x_tick_spacing;
    for (const axis_tick& tick : scale.ticks(spacing))
        spacing = std::max(spacing, static_cast<double>(tick.label.size()) * letter_width);
    line(scale.start(), y, scale.end(), y, axis_ink);
    for (const axis_tick& tick : scale.ticks(spacing)) {
        line(scale(tick.value), y, scale(tick.value), y + 4, axis_ink);
        text(scale(tick.value), y + 17, tick.label, "middle");
    }
    text((scale.start() + scale.end()) / 2, y + 35, scale.label(), "middle");
}

void svg_canvas::left_axis(const axis_scale& scale, double x) {
    line(x, scale.start(), x, scale.end(), axis_ink);
    for (const axis_tick& tick : scale.ticks(y_tick_spacing)) {
        line(x - 4, scale(tick.value), x, scale(tick.value), axis_ink);
        text(x - 7, scale(tick.value) + 4, tick.label, "end");
    }
    upright_text(14, (scale.start() + scale.end()) / 2, scale.label());
}

} // namespace afesim::io
