#include "platforms/io/report/timing_diagram.hpp"

#include "platforms/io/report/svg_canvas.hpp"

#include <afesim/core/detail/parameter.hpp>
#include <afesim/core/detail/timing_checker.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace afesim::io {
namespace {

using afesim::detail::chip_description;
using afesim::detail::line_history;
using afesim::detail::pin_edge;
using afesim::detail::time_text;
using afesim::detail::timing_breach;

/// "XSHD", "AD2", or "SCLK (DB5)" for a line of a bus that the serial port borrows.
std::string line_name(const chip_description& chip, unsigned line) {
    const afesim::detail::pin_mask bit = 1U << line;
    const auto owner = std::find_if(chip.pins.begin(), chip.pins.end(),
                                    [&](const afesim::detail::pin& each) { return (each.mask() & bit) != 0; });
    if (owner == chip.pins.end()) return {};
    if (owner->width == 1) return std::string(owner->name);
    std::string name = fmt::format("{}{}", owner->name, line - owner->index);
    if (chip.serial != nullptr)
        for (const afesim::detail::pin& port : {chip.serial->select, chip.serial->clock, chip.serial->data})
            if (port.mask() == bit) return fmt::format("{} ({})", port.name, name);
    return name;
}

bool counts_clocks(const timing_breach& breach) { return breach.rule->min.clocks != 0; }
picoseconds clocks_held(const timing_breach& breach) {
    return breach.measured * breach.rule->min.clocks / breach.limit;
}

/// To the picosecond, so that the reader can find it in a trace.
std::string instant_text(picoseconds time) {
    std::string digits = fmt::format("{:.3f}", to_nanoseconds(time));
    digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.back() == '.') digits.pop_back();
    return digits + " ns";
}

std::string caption_of(const timing_breach& breach, const chip_description& chip) {
    const auto edge_text = [&](const pin_edge& edge) {
        return fmt::format("{} {} at {}", line_name(chip, edge.line), edge.rose ? "rose" : "fell",
                           instant_text(breach.began + edge.offset));
    };
    std::string text =
        fmt::format("{}: {}, and {}.", breach.rule->meaning, edge_text(breach.from), edge_text(breach.to));
    for (const line_history& pin : breach.lines)
        if (((breach.inverted >> pin.line) & 1U) != 0)
            text += fmt::format(" The chip is set to invert {}.", line_name(chip, pin.line));
    return text;
}

class breach_drawing {
public:
    breach_drawing(const timing_breach& breach, const chip_description& chip)
        : breach_(breach), chip_(chip), ink_(breach.level == severity::error ? "#c4161c" : "#b26a00"),
          lanes_end_(top + lane_pitch * static_cast<double>(breach.lines.size())),
          canvas_(width, static_cast<int>(lanes_end_ + 2 * measure_pitch),
                  afesim::detail::qualified_name(*breach.rule) +
                      (breach.level == severity::error ? " (error)" : " (warning)")) {
        const picoseconds limit = counts_clocks(breach) ? 0 : breach.limit;
        const auto first = static_cast<double>(std::min<picoseconds>(0, breach.to.offset));
        const auto last = static_cast<double>(std::max({picoseconds{0}, breach.to.offset, limit}));
        const double span = std::max(last - first, 1.0);
        earliest_ = first - 0.3 * span;
        latest_ = last + 0.15 * span;
    }

    html draw() {
        const double measured_y = lanes_end_ + 12;
        const double limit_y = measured_y + measure_pitch;
        if (counts_clocks(breach_))
            draw_count(measured_y, limit_y);
        else
            draw_times(measured_y, limit_y);
        for (std::size_t lane = 0; lane < breach_.lines.size(); ++lane) draw_lane(lane);
        for (const pin_edge& edge : {breach_.from, breach_.to}) draw_offender(edge, measured_y);
        return canvas_.finish();
    }

private:
    static constexpr int width = 540;
    static constexpr double left = 100;
    static constexpr double right = width - 10;
    static constexpr double top = 38;
    static constexpr double lane_pitch = 42;
    static constexpr double swing = 24;
    static constexpr double measure_pitch = 26;
    static constexpr double stub = 12; ///< Shows the level on the unknown side of an edge.
    static constexpr std::string_view plain_ink = "#55606e";

    double x_of(picoseconds offset) const {
        const double share = (static_cast<double>(offset) - earliest_) / (latest_ - earliest_);
        return left + std::clamp(share, 0.0, 1.0) * (right - left);
    }
    static double y_of(std::size_t lane, bool high) {
        return top + lane_pitch * static_cast<double>(lane) + (high ? 0 : swing);
    }
    std::size_t lane_of(unsigned line) const {
        const auto is_its = [&](const line_history& pin) { return pin.line == line; };
        return static_cast<std::size_t>(std::find_if(breach_.lines.begin(), breach_.lines.end(), is_its) -
                                        breach_.lines.begin());
    }

    void draw_times(double measured_y, double limit_y) {
        const double end_x = x_of(breach_.to.offset);
        const double limit_x = x_of(breach_.limit);
        canvas_.box(std::min(end_x, limit_x), top - 6, std::abs(limit_x - end_x), lanes_end_ - top,
                    fmt::format("fill='{}' fill-opacity='0.12'", ink_));
        canvas_.line(limit_x, top - 6, limit_x, limit_y + 5, plain_ink, "class='limit' stroke-dasharray='5 3'");
        draw_measure(end_x, measured_y, ink_, time_text(breach_.measured));
        draw_measure(limit_x, limit_y, plain_ink,
                     (breach_.measured < breach_.limit ? "at least " : "at most ") + time_text(breach_.limit));
    }

    /// Numbers the clock's edges back from the last, as the first ones may not have been kept.
    void draw_count(double measured_y, double limit_y) {
        const std::size_t lane = lane_of(chip_.clock.index);
        const bool counts_rises = (breach_.inverted & chip_.clock.mask()) == 0;
        picoseconds number = clocks_held(breach_);
        const std::vector<pin_edge>& clock = breach_.lines[lane].edges;
        for (auto edge = clock.rbegin(); edge != clock.rend() && number > 0; ++edge)
            if (edge->rose == counts_rises)
                canvas_.text(x_of(edge->offset), y_of(lane, true) - 4, std::to_string(number--), "middle");
        const std::string noun = counts_rises ? "rising edge" : "falling edge";
        const double end_x = x_of(breach_.to.offset);
        draw_measure(end_x, measured_y, ink_,
                     fmt::format("{} of {} in {}", counted(static_cast<std::size_t>(clocks_held(breach_)), noun),
                                 chip_.clock.name, time_text(breach_.to.offset)));
        canvas_.text((x_of(0) + end_x) / 2, limit_y - 5, "at least " + counted(breach_.rule->min.clocks, noun),
                     "middle", fmt::format("fill='{}'", plain_ink));
    }

    /// An arrow from the rule's first edge. Its label stands above it, or before it if that is too short.
    void draw_measure(double end_x, double y, std::string_view ink, const std::string& label) {
        const double start_x = x_of(0);
        const double length = std::abs(end_x - start_x);
        canvas_.line(start_x, y - 5, start_x, y + 5, ink);
        canvas_.line(start_x, y, end_x, y, ink);
        if (length >= 8)
            canvas_.path(fmt::format("M{:.1f} {:.1f}l{} -3.5v7z", end_x, y, end_x > start_x ? -8 : 8),
                         fmt::format("fill='{}'", ink));
        const bool fits = length > letter_width * static_cast<double>(label.size());
        canvas_.text(fits ? (start_x + end_x) / 2 : std::min(start_x, end_x) - 6, fits ? y - 5 : y + 4, label,
                     fits ? "middle" : "end", fmt::format("fill='{}' font-weight='bold'", ink));
    }

    void draw_lane(std::size_t lane) {
        const line_history& pin = breach_.lines[lane];
        canvas_.text(left - 8, y_of(lane, false) - 7, line_name(chip_, pin.line), "end");
        if (pin.edges.empty()) return;
        // A pin that has lost no edge has been still since the rule began to look, at least.
        const picoseconds first = pin.edges.front().offset;
        const picoseconds known = pin.has_lost_edges ? first : std::min({first, picoseconds{0}, breach_.to.offset});
        bool high = !pin.edges.front().rose;
        std::string steps;
        const auto begin_once = [&] {
            if (steps.empty())
                steps = fmt::format("M{:.1f} {:.1f}", std::max(left, x_of(known) - stub), y_of(lane, high));
        };
        for (const pin_edge& edge : pin.edges) {
            const auto time = static_cast<double>(edge.offset);
            if (time > latest_) break;
            if (time >= earliest_) {
                begin_once();
                steps += fmt::format("H{:.1f}V{:.1f}", x_of(edge.offset), y_of(lane, edge.rose));
            }
            high = edge.rose;
        }
        if (static_cast<double>(known) > latest_) return;
        begin_once();
        canvas_.path(steps + fmt::format("H{:.1f}", std::min(right, x_of(breach_.judged) + stub)),
                     "class='pin' fill='none' stroke='#1c2430' stroke-width='1.4'");
    }

    void draw_offender(const pin_edge& edge, double measured_y) {
        const std::size_t lane = lane_of(edge.line);
        const double x = x_of(edge.offset);
        canvas_.line(x, y_of(lane, false), x, measured_y + 5, ink_, "stroke-dasharray='2 3'");
        canvas_.line(x, y_of(lane, !edge.rose), x, y_of(lane, edge.rose), ink_, "class='offender' stroke-width='2.6'");
        const double tip_y = y_of(lane, true) + swing / 2 + (edge.rose ? -5 : 5);
        canvas_.path(fmt::format("M{:.1f} {:.1f}l-5 {}h10z", x, tip_y, edge.rose ? 9 : -9),
                     fmt::format("fill='{}'", ink_));
    }

    const timing_breach& breach_;
    const chip_description& chip_;
    std::string_view ink_;
    double lanes_end_;
    svg_canvas canvas_;
    double earliest_ = 0; ///< The offsets at the two sides of the drawing.
    double latest_ = 0;
};

} // namespace

html timing_diagram(const timing_breach& breach, const chip_description& chip) {
    return captioned(breach_drawing(breach, chip).draw(), caption_of(breach, chip));
}

} // namespace afesim::io
