#include <afesim/core/detail/pulse_history.hpp>

namespace afesim::detail {

void pulse_history::forget(pin_mask pins) {
    for (pin_mask left = pins & moved_; left != 0; left &= left - 1)
        rising_[lowest_bit(left)] = falling_[lowest_bit(left)] = {};
    moved_ &= ~pins;
}

bool pulse_history::is_steady(picoseconds now, picoseconds period, pin_mask lingering, pin_mask clock) const {
    for (pin_mask left = moved_; left != 0; left &= left - 1) {
        const std::size_t line = lowest_bit(left);
        const pin_mask input = pin_mask{1} << line;
        for (const edge_timer* edge : {&rising_[line], &falling_[line]}) {
            if (!edge->came_in(now, (input & (lingering | clock)) != 0 ? 2 * period : period)) continue;
            const bool keeps_time = (input & clock) != 0 ? edge->is_running() : edge->period() == period;
            if (!edge->came_in(now, period) || !keeps_time) return false;
        }
    }
    return true;
}

void pulse_history::repeat(picoseconds now, picoseconds period, std::size_t count) {
    for (pin_mask left = moved_; left != 0; left &= left - 1) {
        rising_[lowest_bit(left)].repeat(now, period, count);
        falling_[lowest_bit(left)].repeat(now, period, count);
    }
}

} // namespace afesim::detail
