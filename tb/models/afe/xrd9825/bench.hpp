#pragma once

#include "tb/support/colour_bench.hpp"

#include <afesim/afe/xrd9825/detail/logic.hpp>

namespace afesim::test::xrd {

namespace pins = detail::xrd9825;

/// 65536 LSB for 0.67 x 5 V.
inline constexpr double lsb_per_v = 65536 / 3.35;

/// The edges of one clock, from its start. The defaults are legal, with room to move each by itself.
struct clock_timing {
    picoseconds period = 1_us;
    picoseconds high = 800_ns;
    picoseconds clamp_rises = 100_ns;
    picoseconds clamp_width = 0; ///< In the first clock of each pixel.
    picoseconds data_level = 500_ns;
};

class bench : public colour_bench<pins::logic, xrd9825_parameters> {
public:
    using colour_bench::colour_bench;

    /// words[n] is the word that begins at falling edge n, and is complete one clock later.
    void clock() {
        const picoseconds start = pins.now();
        pins.pulse(pins::adcclk, 0, timing.high);
        pins.wait(timing.period);
        const detail::bus_word low = chip.output().at(start + timing.high - 1);
        if (clocks_++ != 0) words.push_back(detail::is_valid(high_ | low) ? high_ << 8 | low : detail::unknown_bus);
        high_ = pins.bus();
    }
    /// Each input is at `black_v` until the data level.
    void pixel(const colour_volts& levels_v, int clocks = 1) {
        set_video(black_v, 0);
        set_video(levels_v, timing.data_level);
        if (timing.clamp_width != 0) pins.pulse(pins::clamp, timing.clamp_rises, timing.clamp_width);
        for (int i = 0; i < clocks; ++i) clock();
    }
    void pixels(double red_v, int count) {
        for (int i = 0; i < count; ++i) pixel({red_v, 0, 0});
    }
    double code_of(const colour_volts& levels_v) {
        for (int i = 0; i < 12; ++i) pixel(levels_v);
        return words.back();
    }

    void synch_pulse() {
        pins.pulse(pins::synch, 0, 100_ns);
        pins.wait(200_ns);
    }
    /// With the clock stopped.
    void send(std::uint64_t bits, unsigned count, const serial_timing& serial = {}) {
        pins.set(pins::synch, 1);
        pins.wait(100_ns);
        pins.send_bits(bits, count, serial);
        pins.set(pins::db, 0xff);
        pins.set(pins::synch, 0, 100_ns);
        pins.wait(200_ns);
    }
    void write(unsigned address, unsigned value) { send(address << 8 | value, 11); }

    clock_timing timing;

private:
    std::size_t clocks_ = 0;
    detail::bus_word high_ = 0;
};

} // namespace afesim::test::xrd
