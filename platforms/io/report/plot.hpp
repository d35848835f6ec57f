#pragma once

#include "platforms/io/report/html.hpp"

#include <optional>

namespace afesim::io {

struct plot_axis {
    std::string label; ///< With its unit: "Time (ns)".
    std::optional<double> min = {};
    std::optional<double> max = {};
    bool logarithmic = false;
    std::vector<std::string> categories = {}; ///< If there are any, the value n stands for the nth.
};

struct plot_point {
    double x = 0;
    double y = 0; ///< A value that is not finite leaves a gap.
};

enum class drawn_as { line, dashed_line, dots, line_and_dots, histogram };
enum class plot_colour { automatic, blue, orange, green, purple, red, sky, grey };

/// A whisker from `low` to `high`, which is thicker from `inner_low` to `inner_high`.
struct plot_range {
    double x = 0;
    double low = 0;
    double inner_low = 0;
    double inner_high = 0;
    double high = 0;
};

struct plot_series {
    std::string name; ///< For the legend, which leaves out series without one.
    std::vector<plot_point> points;
    drawn_as style = drawn_as::line;
    plot_colour colour = plot_colour::automatic;
    std::vector<plot_range> ranges = {};
};

/// A vertical line, with a ring on it if it has a `y`.
struct plot_marker {
    double x = 0;
    std::optional<double> y;
    std::string label;
    plot_colour colour = plot_colour::grey;
};

/// A shaded range of x.
struct plot_band {
    double from = 0;
    double to = 0;
    std::string name;
    plot_colour colour = plot_colour::red;
};

/// A logic signal under the curves. Each point's y, 0 or 1, holds until the next.
struct logic_lane {
    std::string name;
    std::vector<plot_point> levels;
};

struct line_plot {
    std::string title;
    plot_axis x;
    plot_axis y;
    std::vector<plot_series> series = {};
    std::vector<plot_marker> markers = {};
    std::vector<plot_band> bands = {};
    std::vector<logic_lane> lanes = {};
    int width = 540; ///< Two fit side by side; 1100 fills the page.
    int height = 320;
};

struct heat_cell {
    double value = 0; ///< Grey if it is not finite.
    bool legal = true;
    std::string tip = {};
};

/// A grid of coloured cells. The legal ones are outlined together, and the others hatched.
struct heat_map {
    std::string title;
    plot_axis x; ///< Its categories name the columns.
    plot_axis y; ///< Its categories name the rows, from the bottom.
    plot_axis colour;
    std::vector<heat_cell> cells = {}; ///< Row by row.
    std::optional<std::size_t> best = {};
    int width = 760;
    int height = 600;
    std::string legal_name = "legal window";
    std::string illegal_name = "breaks a rule";
};

/// An <svg> element, which is also a complete SVG file.
html draw(const line_plot& plot);
html draw(const heat_map& map);

} // namespace afesim::io
