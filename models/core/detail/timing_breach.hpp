#pragma once

#include <afesim/core/detail/pulse_history.hpp>

#include <vector>

namespace afesim::detail {

/// An edge as it was on the pin, whatever inversion the chip applies.
struct pin_edge {
    picoseconds offset = 0; ///< From timing_breach::began.
    unsigned line = 0;      ///< The pin's bit in a pin_mask.
    bool rose = false;
};

/// The latest edges of one pin, in order and with none left out.
struct line_history {
    unsigned line = 0;
    std::vector<pin_edge> edges;
    bool has_lost_edges = false; ///< Others may have come before the first.
};

/// One occurrence of a broken timing rule, with the edges that made it, for a report to draw.
struct timing_breach {
    const timing_rule* rule = nullptr;
    severity level = severity::error;
    picoseconds measured = 0; ///< With `limit`, as in the violation.
    picoseconds limit = 0;
    picoseconds began = 0; ///< When the rule's `from` edge came.
    pin_edge from = {};
    pin_edge to = {};       ///< Its offset is negative if the edges came in the wrong order.
    picoseconds judged = 0; ///< An offset, after which nothing is known.
    pin_mask inverted = 0;
    std::vector<line_history> lines = {};

    /// Finds the rule's latest two edges that are `interval` apart, and keeps what is known of their pins and of
    /// `others`. Returns false if there are no such edges. `inverted` must be set.
    bool take_edges(const pulse_history& pulses, picoseconds now, picoseconds interval, pin_mask others);
};

} // namespace afesim::detail
