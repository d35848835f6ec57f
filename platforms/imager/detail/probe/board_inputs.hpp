#pragma once

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/sensor/detail/sensor_logic.hpp>

#include <deque>
#include <functional>
#include <variant>

namespace afesim::probe {

struct sensor_change {
    std::function<void(detail::sensor_logic&)> apply;
    bool holds_a_scene = false;
};

/// Like lines that follow each other.
struct line_series {
    detail::line_transfer next;
    std::int64_t count = 1;
};

/// Of the chip's pins that have nets.
struct chip_levels {
    detail::pin_mask levels = 0;
    detail::pin_mask undriven = 0;
};

struct sensor_levels {
    detail::pin_mask levels = 0;
};

struct net_level {
    std::size_t net = 0; ///< Its place in the netlist.
    detail::bus_word word = 0;
};

struct board_input {
    picoseconds time = 0;
    std::variant<line_series, chip_levels, sensor_levels, net_level, detail::chip_change, sensor_change> what;
};

/// All that has reached a board's sensor and chip from outside, in its order. A frame takes a few entries, unless the
/// board has all its nets.
class board_inputs {
public:
    void add(board_input input);
    void add(const detail::line_transfer& line);

    picoseconds next_time() const { return entries_.empty() ? never : entries_.front().time; }
    /// Lines come out one at a time.
    board_input take();
    /// Whether it should hold no more.
    bool is_full() const { return entries_.size() > most_entries || scenes_ > most_scenes; }

private:
    static constexpr std::size_t most_entries = 500'000;
    static constexpr std::size_t most_scenes = 6;

    std::deque<board_input> entries_;
    std::size_t scenes_ = 0;
};

} // namespace afesim::probe
