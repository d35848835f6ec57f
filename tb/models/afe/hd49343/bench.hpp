#pragma once

#include "tb/support/pin_bench.hpp"

#include <afesim/afe/hd49343/detail/logic.hpp>

#include <stdexcept>

namespace afesim::test::hd {

namespace pins = detail::hd49343;

/// Address 2 as after power-on: clamp code 9, Lo-pwr and Reset.
inline constexpr unsigned clamp_default = 0xa09;
/// At the default gain of -6 dB, with 4096 LSB to the volt.
inline constexpr double default_lsb_per_v = 4096 * 0.501187;

/// Calibrated, and with an input filter too quick to matter.
inline hd49343_parameters ideal() {
    hd49343_parameters values;
    values.ideal = values.calibrated = true;
    values.lpf_ratio = 1000;
    return values;
}

/// The edges of one pixel at 20 MHz, from its start. The defaults are legal, with room to move each by itself.
struct pixel_timing {
    picoseconds period = 50_ns;
    picoseconds sp1_falls = 0;
    picoseconds sp1_rises = 12.5_ns;
    picoseconds data_level = 16_ns;
    picoseconds sp2_falls = 23.5_ns;
    picoseconds sp2_rises = 36_ns;
    picoseconds adclk_rises = 42_ns;
    picoseconds adclk_high = 25_ns;

    void scale_to(picoseconds new_period) {
        for (picoseconds* edge : {&sp1_rises, &data_level, &sp2_falls, &sp2_rises, &adclk_rises, &adclk_high})
            *edge = *edge * new_period / period;
        period = new_period;
    }
};

class bench {
public:
    explicit bench(const hd49343_parameters& values = ideal(), detail::pin_mask unconnected = 0)
        : chip(values), pins(chip, unconnected) {
        pins.set_voltage(pins::cds_in, reference_v);
    }

    /// Clocks one pixel in, and returns the word launched by the ADCLK edge that converts it.
    unsigned pixel(double signal_v) {
        pins.set_voltage(pins::cds_in, reference_v);
        pins.set_voltage(pins::cds_in, reference_v - signal_v, timing.data_level);
        sample_pulse(pins::sp1, timing.sp1_falls, timing.sp1_rises);
        sample_pulse(pins::sp2, timing.sp2_falls, timing.sp2_rises);
        pins.pulse(pins::adclk, timing.adclk_rises, timing.adclk_high);
        const picoseconds edge = pins.now() + timing.adclk_rises;
        pins.wait(timing.period);
        return chip.output().at(edge + 25_ns);
    }
    unsigned pixels(double signal_v, int count) {
        unsigned word = 0;
        for (int i = 0; i < count; ++i) word = pixel(signal_v);
        return word;
    }
    /// The code of a steady signal.
    unsigned code_of(double signal_v) { return pixels(signal_v, 20); }

    /// Through the socket, ahead of the next pixel.
    void write(unsigned address, unsigned value) { chip.registers().queue({pins.now(), address, value}); }

    /// One short line of even level, which begins with OBP.
    void black_line(double black_v, int obp_clocks = 12) {
        pins.set(pins::obp, 0);
        pixels(black_v, obp_clocks);
        pins.set(pins::obp, 1);
        pixels(black_v, 16);
    }
    void black_lines(double black_v, int count) {
        for (int i = 0; i < count; ++i) black_line(black_v);
    }

    double probe(std::string_view name) const {
        for (const detail::node_probe& each : chip.probes())
            if (each.name == name) return each.value(pins.now());
        throw std::invalid_argument("no such probe");
    }
    /// How far the last pixel was from the default clamp level, before rounding.
    double error_lsb() const { return probe("adc_input_lsb") - 128; }

    detail::hd49343::logic chip;
    pin_bench pins;
    pixel_timing timing;
    double reference_v = 9;
    bool high_pulses = false;

private:
    void sample_pulse(const detail::pin& input, picoseconds begins, picoseconds ends) {
        pins.set(input, high_pulses ? 1 : 0, begins);
        pins.set(input, high_pulses ? 0 : 1, ends);
    }
};

} // namespace afesim::test::hd
