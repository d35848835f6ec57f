#pragma once

#include <string>

namespace afesim {

enum class latch_edge { rising, falling, both };

/// How a code crosses the bus: in one word, or as two bytes.
enum class byte_order { whole_words, high_first, low_first };

/// How a receiver takes words off the data bus.
struct latch_parameters {
    latch_edge edge = latch_edge::rising;
    /// The number of latches from the start of a line to the one that takes the line's first word.
    int latency = 0;
    /// In line mode, the pulse that stands for the `clk` pin.
    std::string clock_pulse = "adck";
};

} // namespace afesim
