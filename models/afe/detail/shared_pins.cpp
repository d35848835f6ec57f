#include <afesim/afe/detail/shared_pins.hpp>

namespace afesim::detail {

bool contention_watch::look(picoseconds now, bus_word wires, bus_word own, const bus_record* pixels) {
    const auto meets_pixels = [&](picoseconds time) {
        return pixels != nullptr && foreign_lines_ != 0 && (foreign_lines_ & ~undriven_lines(pixels->at(time))) != 0;
    };
    if (now > looked_) {
        const bool clashed = clashing_ || meets_pixels(now - 1);
        if (clashed && !reported_) {
            log_.report(bus_contention, clashing_ ? looked_ : now, [&] {
                return "Something else drove " + std::string(bus_.name) + " while the chip's outputs were on";
            });
        }
        reported_ = clashed;
    }
    looked_ = now;
    const std::uint32_t all_lines = bit_range{0, bus_.width}.mask();
    foreign_lines_ = ~undriven_lines(wires) & undriven_lines(own) & all_lines;
    clashing_ = (unknown_lines(wires) & ~(own >> 16) & all_lines) != 0 || meets_pixels(now);
    return clashing_ && !reported_;
}

void borrowed_input::drive(picoseconds now, chip_logic& chip) {
    if (!is_due(chip)) return;
    const bool begins = !driven_v_;
    driven_v_ = chip.analog_output(pin_.index);
    if (signal_ == nullptr) return;
    if (begins) released_v_ = signal_->read();
    try {
        if (!refused_) signal_->write(driven_v_.value_or(released_v_));
    } catch (const sc_core::sc_report&) { // The kernel's way of saying that another process writes the signal.
        refused_ = true;
    }
    if (!refused_ || !begins) return;
    chip.log().report(pin_contention, now, [&] {
        return "The chip made " + std::string(pin_.name) + " an output while something else was driving it";
    });
}

} // namespace afesim::detail
