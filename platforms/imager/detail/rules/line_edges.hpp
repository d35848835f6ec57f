#pragma once

#include <afesim/dsp/latch_parameters.hpp>
#include <afesim/timing/timing_parameters.hpp>

#include <string_view>

namespace afesim::board {

/// The times of a line's edges, from the line's start and without jitter.
class line_edges {
public:
    explicit line_edges(const timing_parameters& timing)
        : timing_(timing), period_(from_seconds(1 / timing.pixel_clock_hz)) {}

    picoseconds period() const { return period_; }
    std::size_t line_pixels() const { return timing_.line_pixels; }
    /// Null if there is no such pulse.
    const pulse* find(std::string_view name) const;
    /// The place of a time within its pixel.
    picoseconds wrap(picoseconds time) const { return (time % period_ + period_) % period_; }

    /// Whether there is such a pulse in each pixel, and it lasts for under half of that.
    bool is_short(std::string_view name) const;

    picoseconds leading_edge(std::string_view name) const;
    /// Of an edge, from the start of the pixel in which its pulse begins.
    picoseconds phase_of(const pulse& source, bool rising) const;
    /// The first edge of this kind in the pulse's window.
    picoseconds first_edge(const pulse& source, bool rising) const;
    /// The first such edge of a clock at or after `time`.
    picoseconds next_edge(std::string_view clock, bool rising, picoseconds time) const;

    /// How many latches come from HD up to and including `time`.
    std::int64_t latches_until(const latch_parameters& latch, picoseconds time) const;

private:
    picoseconds span(pixel_phase phase) const;

    const timing_parameters& timing_;
    picoseconds period_;
};

/// Rounds down, also below zero.
constexpr std::int64_t floor_divide(std::int64_t dividend, std::int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

constexpr bool holds(window range, std::size_t place) {
    return range.from <= range.to ? place >= range.from && place < range.to : place >= range.from || place < range.to;
}

} // namespace afesim::board
