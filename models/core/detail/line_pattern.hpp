#pragma once

#include <afesim/core/detail/bus_record.hpp>
#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/pin.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <array>
#include <memory>
#include <string>

namespace afesim::detail {

class line_jitter;

/// What one pulse does during one line.
struct pulse_shape {
    std::string name; ///< A model takes the pulses that are named like its pins.
    bool active_high = true;
    picoseconds start = 0; ///< The leading edge's phase in the pixel period.
    picoseconds width = 0; ///< 0 makes a level that lasts for the whole window.
    unsigned per_pixel = 1;
    std::size_t from = 0; ///< The window of pixels, which wraps round the line's end if `from` is the greater.
    std::size_t to = 0;

    bool covers(std::size_t pixel) const {
        return from <= to ? pixel >= from && pixel < to : pixel >= from || pixel < to;
    }
    /// The phase of the leading or trailing edge of one of a pixel's pulses. It may lie in the next pixel.
    picoseconds edge(unsigned number, bool trailing, picoseconds period) const {
        return start + period * number / per_pixel + (trailing ? width : 0);
    }
};

/// The pulses of one line. Lines that are alike share one pattern, so that what is derived from it can be kept.
struct line_pattern {
    picoseconds period = 0;
    std::size_t pixels = 0;
    std::vector<pulse_shape> pulses;
    double jitter_s = 0; ///< Rms, on every edge by itself.
    noise_key jitter_key = 0;
    /// Kept, so that the models on a line's way draw its jitter only once.
    mutable std::shared_ptr<const line_jitter> last_jitter = {};

    /// Whether the two differ in their windows at most.
    bool has_shapes_of(const line_pattern& other) const;
    const std::shared_ptr<const line_jitter>& jitter_at(picoseconds start) const;

    picoseconds duration() const { return period * static_cast<picoseconds>(pixels); }
};

/// The payload of line mode. It travels from the timing generator to the sink, and each model adds its outputs.
struct line_transfer {
    picoseconds start = 0;
    std::shared_ptr<const line_pattern> pattern;
    std::array<const waveform*, 3> video{}; ///< By the sensor's outputs.
    const bus_record* data = nullptr;
    bool edge_by_edge = false; ///< Pin mode's accuracy: no model takes pixels in runs.

    picoseconds end() const { return start + pattern->duration(); }
};

/// Sets some pins and clears others. Taking a step twice changes nothing, so a line needs no knowledge of the last.
struct pin_step {
    picoseconds time = 0;
    pin_mask set = 0;
    pin_mask clear = 0;

    pin_mask applied_to(pin_mask levels) const { return (levels | set) & ~clear; }
    /// Adds a step that follows in the same instant.
    void merge(const pin_step& next) {
        set = next.applied_to(set);
        clear = (clear | next.clear) & ~next.set;
    }
};

/// One pulse's part in a step.
struct pulse_edge {
    pin_step step;
    std::size_t pulse = 0;
    unsigned number = 0;     ///< Twice that of the pulse in its pixel, and one more if it is the trailing edge.
    bool comes_once = false; ///< It can change its pins only in the first pixel of its stretch.
};

/// Pixels that all take the same steps, timed from each pixel's start.
struct stretch {
    std::size_t end_pixel = 0;
    std::vector<pin_step> steps;
    std::vector<pulse_edge> edges = {}; ///< The same, apart, for jitter. In the order of their phases.
    picoseconds first_pulse = never;    ///< The phase of the first edge that comes in each pixel.
    pin_mask early_levels = 0;          ///< The pins of the levels that change no later than that.
};

/// A pattern as one model sees it.
struct pin_program {
    std::shared_ptr<const line_pattern> pattern;
    std::vector<pin_mask> pulse_pins; ///< By pulse; 0 for one that the model does not take.
    pin_mask driven = 0;
    pin_mask inactive_levels = 0;
    std::vector<stretch> stretches;

    pin_program(std::shared_ptr<const line_pattern> source, std::vector<pin_mask> pins);
};

/// Keeps the programs of the few patterns that a frame is made of.
class program_cache {
public:
    /// Pulses go to the pins of their own names.
    explicit program_cache(std::vector<std::pair<std::string, pin_mask>> pins) : pins_(std::move(pins)) {}

    /// Valid until the next call.
    const pin_program& program_for(const std::shared_ptr<const line_pattern>& pattern);

private:
    std::vector<std::pair<std::string, pin_mask>> pins_;
    std::vector<pin_program> programs_;
};

} // namespace afesim::detail
