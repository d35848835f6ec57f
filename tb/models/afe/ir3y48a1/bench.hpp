#pragma once

#include "tb/support/pin_bench.hpp"

#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim::test::sharp {

namespace pins = detail::ir3y48a1;

// From the register map, and the bits of Mode (1) that most tests need.
enum : unsigned { mode1 = 0, mode2 = 1, mode3 = 2, pga = 3, black = 4, test1 = 8, test2 = 9 };
enum : unsigned { normal = 0x08, adin_to_pga = 0x18, adin_to_adc = 0x28, no_adin_clamp = 0x40 };

/// 1024 LSB a volt, less the 0.9 dB that the CDS loses.
inline constexpr double ccd_lsb_per_v = 923.21;

inline ir3y48a1_parameters ideal() {
    ir3y48a1_parameters values;
    values.ideal = true;
    return values;
}

/// The 16 bits in the order in which they are sent, the first at the top: two operation bits, A0 to A3, D0 to D9.
inline std::uint32_t frame_of(unsigned address, unsigned value, unsigned operation = 0) {
    return operation << 14 | detail::reverse_bits(address, 4) << 10 | detail::reverse_bits(value, 10);
}

/// The edges of one pixel, from its start. The defaults are legal, with room to move each by itself.
struct pixel_timing {
    picoseconds period = 100_ns;
    picoseconds shr_begins = 10_ns;
    picoseconds shr_ends = 30_ns;
    picoseconds data_level = 38_ns;
    picoseconds shd_begins = 45_ns;
    picoseconds shd_ends = 65_ns;
    picoseconds adck_rises = 25_ns;
    picoseconds adck_falls = 75_ns;
    picoseconds outck_rises = 35_ns;
    bool pulses_high = false;

    static pixel_timing at(double clock_hz) {
        pixel_timing t;
        for (picoseconds* edge : {&t.period, &t.shr_begins, &t.shr_ends, &t.data_level, &t.shd_begins, &t.shd_ends,
                                  &t.adck_rises, &t.adck_falls, &t.outck_rises})
            *edge = std::llround(static_cast<double>(*edge) * 10e6 / clock_hz);
        return t;
    }
};

class bench {
public:
    explicit bench(const ir3y48a1_parameters& values = ideal(), detail::pin_mask unconnected = 0)
        : chip(values), pins(chip, unconnected) {
        pins.set_voltage(pins::ccdin, reference_v);
    }

    /// Clocks one pixel in, and returns the last word launched during it.
    unsigned pixel(double signal_v) {
        pins.set_voltage(pins::ccdin, reference_v);
        pins.set_voltage(pins::ccdin, reference_v - signal_v, timing.data_level);
        const auto pulse = [this](const detail::pin& input, picoseconds begins, picoseconds ends) {
            pins.set(input, timing.pulses_high ? 1 : 0, begins);
            pins.set(input, timing.pulses_high ? 0 : 1, ends);
        };
        pulse(pins::shr, timing.shr_begins, timing.shr_ends);
        pulse(pins::shd, timing.shd_begins, timing.shd_ends);
        return clock();
    }
    /// The same for a voltage on ADIN, with no sampling pulses.
    unsigned sample(double adin_v) {
        pins.set_voltage(pins::adin, adin_v);
        return clock();
    }
    unsigned pixels(double signal_v, int count) {
        unsigned word = 0;
        for (int i = 0; i < count; ++i) word = pixel(signal_v);
        return word;
    }
    unsigned samples(double adin_v, int count) {
        unsigned word = 0;
        for (int i = 0; i < count; ++i) word = sample(adin_v);
        return word;
    }
    /// The code of a steady signal.
    unsigned code_of(double signal_v) { return pixels(signal_v, 20); }
    unsigned adin_code_of(double adin_v) { return samples(adin_v, 20); }

    /// Writes between two pixels, in no time.
    void write(unsigned address, unsigned value) {
        chip.registers().queue({pins.now(), address, value});
        chip.flush(pins.now());
    }
    /// One pulse of `count` pixels, and the pixels that let its last error reach OBCAP.
    void calibrate(double black_v, int count = 400) {
        pins.set(pins::obp, 0);
        pixels(black_v, count);
        pins.set(pins::obp, 1);
        pixels(black_v, 8);
    }
    double probe(const std::string& name) const {
        for (const detail::node_probe& each : chip.probes())
            if (each.name == name) return each.value(pins.now());
        return detail::not_given;
    }

    detail::ir3y48a1::logic chip;
    pin_bench pins;
    pixel_timing timing;
    double reference_v = 9;

private:
    unsigned clock() {
        pins.set(pins::adck, 1, timing.adck_rises);
        pins.set(pins::adck, 0, timing.adck_falls);
        pins.pulse(pins::outck, timing.outck_rises, timing.period / 2);
        pins.wait(timing.period);
        return chip.output().at(pins.now() + 35_ns);
    }
};

} // namespace afesim::test::sharp
