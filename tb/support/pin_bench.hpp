#pragma once

#include <afesim/afe/detail/chip_logic.hpp>

#include <deque>

namespace afesim::test {

/// The times of one serial frame. The defaults are legal on every chip.
struct serial_timing {
    picoseconds select_to_clock = 100_ns;
    picoseconds high = 100_ns;
    picoseconds low = 100_ns;
    picoseconds data_setup = 50_ns; ///< The hold time is the rest of the period.
    picoseconds clock_to_deselect = 150_ns;
    picoseconds pause = 2_us;
};

/// Drives a chip's behaviour edge by edge, with no kernel, so that one test can try many chips.
class pin_bench {
public:
    /// All pins but `unconnected` are driven, starting at their rest levels.
    explicit pin_bench(detail::chip_logic& chip, detail::pin_mask unconnected = 0);

    picoseconds now() const { return now_; }
    /// Plays the scheduled changes on the way, up to but not including those at the end.
    void wait(picoseconds duration);

    /// Schedules a level, or a bus's value, for `delay` from now. Changes of one instant reach the chip together.
    void set(const detail::pin& input, unsigned value, picoseconds delay = 0);
    /// Leaves the rest level at `delay` from now, for `width`.
    void pulse(const detail::pin& input, picoseconds delay, picoseconds width);
    void set_voltage(const detail::pin& analog, double voltage_v, picoseconds delay = 0);

    /// Schedules `count` bits of `word`, the most significant first, and returns how long they take.
    picoseconds schedule_bits(std::uint64_t word, unsigned count, const serial_timing& timing = {});
    void send_bits(std::uint64_t word, unsigned count, const serial_timing& timing = {});

    detail::bus_word bus() const { return chip_.output().at(now_); }
    /// Null if the rule has not been broken.
    const violation* broken(std::string_view rule) const;
    /// The names of all the rules broken, separated by spaces.
    std::string all_broken() const;

private:
    struct change {
        picoseconds time;
        detail::pin input;
        double value;
    };

    void schedule(const change& next);

    detail::chip_logic& chip_;
    picoseconds now_ = 1_us;
    detail::pin_mask levels_;
    std::deque<change> changes_;
    std::deque<detail::segment_history> voltages_;
};

} // namespace afesim::test
