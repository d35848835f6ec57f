#pragma once

#include "tb/support/colour_bench.hpp"

#include <afesim/afe/samsung12/detail/logic.hpp>

namespace afesim::test::samsung {

namespace pins = detail::samsung12;

/// The edges of a pixel's first clock, from its start. The defaults are legal, with room to move each by itself.
struct pixel_timing {
    picoseconds period = 1_us;
    picoseconds cds1_rises = 100_ns;
    picoseconds cds1_falls = 300_ns;
    picoseconds data_level = 400_ns;
    picoseconds cds2_rises = 450_ns;
    picoseconds adcclk_rises = 700_ns;
    picoseconds cds2_falls = 800_ns;
    picoseconds adcclk_falls = 900_ns;
};

/// The times of one access, each from or to its strobe.
struct access_timing {
    picoseconds address_setup = 30_ns;
    picoseconds select_setup = 30_ns;
    picoseconds strobe = 60_ns;
    picoseconds address_hold = 30_ns;
    picoseconds select_hold = 30_ns;
    picoseconds data_hold = 30_ns;
};

class bench : public colour_bench<pins::logic, samsung12_parameters> {
public:
    using colour_bench::colour_bench;

    /// words[n] is the word that rising edge n launches.
    void clock() {
        pins.pulse(pins::adcclk, timing.adcclk_rises, timing.adcclk_falls - timing.adcclk_rises);
        pins.wait(timing.period);
        words.push_back(pins.bus());
    }
    /// Each input is at `black_v` until the data level.
    void pixel(const colour_volts& levels_v, int clocks = 1) {
        set_video(black_v);
        set_video(levels_v, timing.data_level);
        if (timing.cds1_falls != 0)
            pins.pulse(pins::cds1_clk, timing.cds1_rises, timing.cds1_falls - timing.cds1_rises);
        pins.pulse(pins::cds2_clk, timing.cds2_rises, timing.cds2_falls - timing.cds2_rises);
        for (int i = 0; i < clocks; ++i) clock();
    }
    void pixels(double level_v, int count) {
        for (int i = 0; i < count; ++i) pixel({level_v, level_v, level_v});
    }
    double code_of(const colour_volts& levels_v) {
        for (int i = 0; i < 6; ++i) pixel(levels_v);
        return words.back();
    }

    /// Returns the bus as the strobe ends.
    detail::bus_word access(const detail::pin& strobe, unsigned address, unsigned value, const access_timing& t = {}) {
        constexpr picoseconds begins = 200_ns;
        const picoseconds ends = begins + t.strobe;
        pins.set(pins::ad, address, begins - t.address_setup);
        pins.set(pins::ad, address ^ 7, ends + t.address_hold);
        pins.pulse(pins::csb, begins - t.select_setup, t.select_setup + t.strobe + t.select_hold);
        pins.pulse(strobe, begins, t.strobe);
        pins.set(pins::d, value, begins);
        pins.set(pins::d, 0, ends + t.data_hold);
        pins.wait(ends);
        const detail::bus_word seen = pins.bus();
        pins.wait(200_ns);
        return seen;
    }
    void write(unsigned address, unsigned value) {
        pins.set(pins::oeb, 1);
        access(pins::wrb, address, value);
        pins.set(pins::oeb, 0);
    }
    detail::bus_word read(unsigned address) {
        pins.set(pins::oeb, 1);
        const detail::bus_word seen = access(pins::rdb, address, 0);
        pins.set(pins::oeb, 0);
        return seen;
    }
    /// Unity gain, an offset of 0.6 mV and a CIS clamp level of 0.1 V for each colour; then this configuration.
    void set_up(unsigned configuration) {
        for (unsigned colour = 0; colour < 3; ++colour) {
            write(0, (configuration & 0xf3) | colour << 2);
            write(1, 0x80);
            write(2, 1);
            write(3, 0);
        }
        write(0, configuration);
    }

    pixel_timing timing;
};

} // namespace afesim::test::samsung
