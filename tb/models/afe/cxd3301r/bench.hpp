#pragma once

#include "tb/support/pin_bench.hpp"

#include <afesim/afe/cxd3301r/detail/logic.hpp>

namespace afesim::test::cxd {

namespace pins = detail::cxd3301r;

inline cxd3301r_parameters ideal() {
    cxd3301r_parameters values;
    values.ideal = true;
    return values;
}

/// The edges of one pixel, from its start. The defaults are legal, with room to move each by itself.
struct pixel_timing {
    picoseconds period = 100_ns;
    picoseconds xshp_falls = 10_ns;
    picoseconds xshp_rises = 25_ns;
    picoseconds data_level = 32_ns;
    picoseconds xshd_falls = 40_ns;
    picoseconds xshd_rises = 55_ns;
    picoseconds adck_rises = 75_ns;
    picoseconds adck_high = 50_ns;
};

/// A CXD3301R whose reset pin is left open unless `with_reset_pin`.
class bench {
public:
    explicit bench(const cxd3301r_parameters& values = ideal(), bool with_reset_pin = false)
        : chip(values), pins(chip, with_reset_pin ? 0 : pins::xrst.mask()) {
        pins.set_voltage(pins::ccdin, reference_v);
    }

    /// Clocks one pixel in, and returns the word that this pixel's ADCK edge launched.
    unsigned pixel(double signal_v) {
        pins.set_voltage(pins::ccdin, reference_v);
        pins.set_voltage(pins::ccdin, reference_v - signal_v, timing.data_level);
        pins.pulse(pins::xshp, timing.xshp_falls, timing.xshp_rises - timing.xshp_falls);
        pins.pulse(pins::xshd, timing.xshd_falls, timing.xshd_rises - timing.xshd_falls);
        pins.pulse(pins::adck, timing.adck_rises, timing.adck_high);
        pins.wait(timing.period);
        return chip.output().at(pins.now() + 18_ns);
    }
    unsigned pixels(double signal_v, int count) {
        unsigned word = 0;
        for (int i = 0; i < count; ++i) word = pixel(signal_v);
        return word;
    }
    /// The code of a steady signal.
    unsigned code_of(double signal_v) { return pixels(signal_v, 20); }

    /// Sends a word with the clocks stopped.
    void send(std::uint16_t word) {
        pins.wait(1_us);
        pins.send_bits(word, 16);
    }
    void clamp_black(double black_v, int count) {
        pins.set(pins::clpob, 0);
        pixels(black_v, count);
        pins.set(pins::clpob, 1);
    }

    detail::cxd3301r::logic chip;
    pin_bench pins;
    pixel_timing timing;
    double reference_v = 9;
};

} // namespace afesim::test::cxd
