#pragma once

#include "platforms/io/report/plot.hpp"

namespace afesim::io {

struct axis_tick {
    double value = 0;
    std::string label;
};

/// Maps the values of an axis to the pixels from `start` to `end`.
class axis_scale {
public:
    /// Spans `values`, where the axis sets no limits of its own.
    axis_scale(const plot_axis& axis, const std::vector<double>& values, double start, double end);

    double operator()(double value) const;
    bool can_show(double value) const;
    /// No closer than `spacing` pixels.
    std::vector<axis_tick> ticks(double spacing) const;

    const std::string& label() const { return axis_.label; }
    double start() const { return start_; }
    double end() const { return end_; }

private:
    double warped(double value) const;

    const plot_axis& axis_;
    double low_ = 0; ///< Exponents, if the axis is logarithmic.
    double high_ = 1;
    double start_;
    double end_;
};

/// Styles are attributes, so that a drawing looks the same in a page and in a file of its own.
class svg_canvas {
public:
    svg_canvas(int width, int height, std::string_view title);

    void add(std::string_view markup) { markup_ += markup; }
    void line(double x1, double y1, double x2, double y2, std::string_view colour, std::string_view attributes = "");
    void box(double x, double y, double width, double height, std::string_view attributes, std::string_view tip = "");
    void ring(double x, double y, double radius, std::string_view attributes);
    void path(std::string_view steps, std::string_view attributes);
    void text(double x, double y, std::string_view words, std::string_view anchor, std::string_view attributes = "");
    void upright_text(double x, double y, std::string_view words);

    /// Ticks and label under the height `y`, and to the left of the position `x`.
    void bottom_axis(const axis_scale& scale, double y);
    void left_axis(const axis_scale& scale, double x);

    html finish() const { return {markup_ + "</svg>\n"}; }

private:
    std::string markup_;
};

inline constexpr double x_tick_spacing = 56;
inline constexpr double y_tick_spacing = 30;
inline constexpr double letter_width = 7; ///< A generous mean at the plots' font size.

} // namespace afesim::io
