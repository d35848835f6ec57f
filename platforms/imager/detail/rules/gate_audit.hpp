#pragma once

#include "platforms/imager/detail/rules/picture_log.hpp"
#include "platforms/imager/detail/rules/pixel_tracker.hpp"
#include "platforms/imager/detail/rules/pulse_advice.hpp"

namespace afesim::board {

/// What the pulses gave a chip's black loop in a picture.
struct black_loop_supply {
    bool is_hindered = false; ///< It had too few pixels, or more of an offset to take out than good pulses leave.
    std::string summary;      ///< Clauses that each begin with "; ".
};

/// Counts the lit pixels that a chip's black loop takes, and the active ones that it blanks.
class gate_audit {
public:
    gate_audit(const pixel_tracker& tracker, const pulse_advice& advice) : tracker_(tracker), advice_(advice) {}

    /// `first` is the trail of the first active pixel. Returns whether any active pixel is blanked.
    bool take_line(const trail& first);
    void end_picture(picture_log& log);
    /// Of the last picture.
    const black_loop_supply& black_loop() const { return supply_; }

private:
    /// How many pixels a gate picks, in the lines of the picture where it picks most.
    struct coverage {
        detail::pixel_gate gate;
        std::size_t pixels = 0;
        std::size_t lines = 0;
        picoseconds first_line = 0; ///< When the first of them began.

        void add(const detail::pixel_gate& source, std::size_t picked, picoseconds line_start);
    };

    /// `first_read` is when the gate decides about pixel 0.
    std::size_t picked(const detail::pixel_gate& gate, picoseconds first_read, window pixels) const;
    black_loop_supply sum_up_black_loop() const;
    std::string polarity_hint(const detail::pixel_gate& gate) const;

    const pixel_tracker& tracker_;
    const pulse_advice& advice_;
    coverage lit_;
    coverage blanked_;
    coverage clamped_;
    std::size_t lines_ = 0;
    black_loop_supply supply_;
};

} // namespace afesim::board
