#include "tb/support/pin_bench.hpp"

#include <algorithm>

namespace afesim::test {

pin_bench::pin_bench(detail::chip_logic& chip, detail::pin_mask unconnected)
    : chip_(chip), levels_(detail::rest_levels(chip.description().pins)), voltages_(chip.analog_inputs().size()) {
    for (unsigned i = 0; i < voltages_.size(); ++i) chip_.connect(i, &voltages_[i]);
    chip_.add_connected(~unconnected);
    chip_.set_pins(0, levels_);
}

void pin_bench::schedule(const change& next) {
    auto place = changes_.end();
    while (place != changes_.begin() && (place - 1)->time > next.time) --place;
    changes_.insert(place, next);
}

void pin_bench::set(const detail::pin& input, unsigned value, picoseconds delay) {
    schedule({now_ + delay, input, static_cast<double>(value)});
}

void pin_bench::pulse(const detail::pin& input, picoseconds delay, picoseconds width) {
    const unsigned rest = input.rest == detail::rests::high ? 1 : 0;
    set(input, 1 - rest, delay);
    set(input, rest, delay + width);
}

void pin_bench::set_voltage(const detail::pin& analog, double voltage_v, picoseconds delay) {
    schedule({now_ + delay, analog, voltage_v});
}

void pin_bench::wait(picoseconds duration) {
    now_ += duration;
    while (!changes_.empty() && changes_.front().time < now_) {
        const picoseconds time = changes_.front().time;
        for (; !changes_.empty() && changes_.front().time == time; changes_.pop_front()) {
            const change& next = changes_.front();
            if (next.input.is_logic_input())
                levels_ = (levels_ & ~next.input.mask()) | static_cast<unsigned>(next.value) << next.input.index;
            else
                voltages_.at(next.input.index).settle_to(time, next.value, 0);
        }
        chip_.set_pins(time, levels_);
    }
    chip_.flush(now_ - 1);
    chip_.output().forget_before(now_ - duration - 1);
}

picoseconds pin_bench::schedule_bits(std::uint64_t word, unsigned count, const serial_timing& timing) {
    const detail::serial_format& port = *chip_.description().serial;
    const picoseconds selected = timing.data_setup + timing.low;
    set(port.clock, 0);
    set(port.select, 0, selected);
    picoseconds rise = selected + timing.select_to_clock - timing.high - timing.low;
    for (unsigned i = count; i-- > 0;) {
        rise += timing.high + timing.low;
        set(port.data, (word >> i) & 1U, rise - timing.data_setup);
        set(port.clock, 1, rise);
        set(port.clock, 0, rise + timing.high);
    }
    set(port.select, 1, rise + timing.clock_to_deselect);
    return rise + timing.clock_to_deselect;
}

void pin_bench::send_bits(std::uint64_t word, unsigned count, const serial_timing& timing) {
    wait(schedule_bits(word, count, timing) + timing.pause);
}

const violation* pin_bench::broken(std::string_view rule) const {
    for (const violation& each : chip_.log().violations())
        if (each.rule == rule) return &each;
    return nullptr;
}

std::string pin_bench::all_broken() const {
    std::string names;
    for (const violation& each : chip_.log().violations()) names += (names.empty() ? "" : " ") + each.rule;
    return names;
}

} // namespace afesim::test
