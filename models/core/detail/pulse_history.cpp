#include <afesim/core/detail/pulse_history.hpp>

#include <utility>

namespace afesim::detail {

void pulse_history::forget(pin_mask pins) {
    for (pin_mask left = pins & moved_; left != 0; left &= left - 1)
        rising_[lowest_bit(left)] = falling_[lowest_bit(left)] = {};
    moved_ &= ~pins;
}

bool pulse_history::is_steady(picoseconds now, const cadence& period, pin_mask lingering, pin_mask clock) const {
    for (pin_mask left = lively_; left != 0; left &= left - 1) {
        const std::size_t line = lowest_bit(left);
        const pin_mask input = pin_mask{1} << line;
        picoseconds still_since = now - ((input & (lingering | clock)) != 0 ? 2 : 1) * period;
        if ((input & period.early_pins) != 0) still_since += period.lead_in;
        for (const edge_timer* edge : {&rising_[line], &falling_[line]}) {
            if (edge->last() <= still_since) continue;
            const bool keeps_time = (input & clock) != 0 ? edge->is_running() : period.fits(edge->period());
            if (!edge->came_in(now, period) || !keeps_time) return false;
        }
    }
    return true;
}

void pulse_history::repeat(picoseconds now, const cadence& period, std::size_t count) {
    // Even a run of one period leaves the pins that it does not move still for two.
    for (pin_mask left = std::exchange(lively_, 0) & ~period.early_pins; left != 0; left &= left - 1) {
        const std::size_t line = lowest_bit(left);
        if (rising_[line].came_in(now, period) || falling_[line].came_in(now, period)) lively_ |= pin_mask{1} << line;
        rising_[line].repeat(now, period, count);
        falling_[line].repeat(now, period, count);
    }
}

} // namespace afesim::detail
