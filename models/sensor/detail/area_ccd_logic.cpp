#include <afesim/sensor/detail/area_ccd_logic.hpp>

namespace afesim::detail {

area_ccd_logic::area_ccd_logic(const area_ccd_parameters& values)
    : area_(values), dummy_pixels_(static_cast<std::size_t>(values.dummy_pixels)),
      register_(values.output, values, dummy_pixels_ + area_.row_length(), 0, values.video) {}

table<pin> area_ccd_logic::pins() const { return area_ccd_pins; }

void area_ccd_logic::set_pins(picoseconds now, pin_mask levels) {
    const pin_change change{now == 0 ? levels : levels_, levels};
    levels_ = levels;
    if (change.was_high(shutter)) emptied_ = now;
    if (change.rose(readout_gate)) {
        const bool shifting = now - row_shift_.last() <= row_shift_.interval() && row_shift_.interval() <= now;
        last_exposure_ = now - emptied_;
        area_.read_out(to_seconds(last_exposure_), shifting ? to_seconds(row_shift_.interval()) : 0);
        emptied_ = now;
    }
    if (change.rose(row_clock)) {
        row_shift_.mark(now);
        register_.load(dummy_pixels_, area_.next_row(), area_.row_length());
    }
    register_.set_pins(now, change);
    if ((change.rising() | change.falling()) & (row_clock.mask() | readout_gate.mask() | shutter.mask()))
        transferred_ = now;
}

std::size_t area_ccd_logic::repeat(picoseconds now, const cadence& period, std::size_t count) {
    if (transferred_ > now - period || !register_.can_repeat(now, period)) return 0;
    register_.repeat(now, period, count);
    return count;
}

} // namespace afesim::detail
