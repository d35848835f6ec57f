#pragma once

#include "tb/support/colour_bench.hpp"

#include <afesim/afe/ad9826/detail/logic.hpp>

namespace afesim::test::adi {

namespace pins = detail::ad9826;

/// 65536 LSB for 4 V.
inline constexpr double lsb_per_v = 16384;

// Values of the configuration register, with the 4 V span and clamp.
inline constexpr unsigned three_cds = 0x0f8;
inline constexpr unsigned three_sha = 0x0e8;
inline constexpr unsigned selected_cds = 0x0d8;
inline constexpr unsigned selected_sha = 0x0c8;

/// One pixel's edges, from the fall of ADCCLK that ends the pixel before. The defaults leave room to move each.
struct pixel_timing {
    picoseconds c1_rises = 50_ns;
    picoseconds c1_falls = 100_ns;
    picoseconds c2_rises = 200_ns;
    picoseconds c2_falls = 300_ns;
    picoseconds clock_rises = 400_ns;
    picoseconds clock_high = 200_ns;
    picoseconds clock_low = 200_ns; ///< Between a pixel's clocks.

    picoseconds period(int clocks) const { return clock_rises + clocks * clock_high + (clocks - 1) * clock_low; }
};

class bench : public colour_bench<pins::logic, ad9826_parameters> {
public:
    explicit bench(const ad9826_parameters& values = ideal_die<ad9826_parameters>(), detail::pin_mask unconnected = 0)
        : colour_bench(values, unconnected) {
        if (unconnected == 0) pins.set(pins::oeb, 0);
        black_v = {9, 9, 9};
        pins.wait(100_ns);
    }

    void write(unsigned address, unsigned value) { pins.send_bits(address << 12 | value, 16); }
    /// Sets the chip up, and has the bench give the clocks and the video that the mode needs.
    void choose(unsigned configuration, unsigned multiplexer = 0x0c0) {
        write(1, multiplexer);
        write(0, configuration);
        is_cds = pulses_c1 = (configuration & 0x10) != 0;
        clocks = (configuration & 0x20) != 0 ? 3 : __builtin_popcount(multiplexer & 0x70);
    }

    /// A CCD's video falls from black by these signals; in SHA mode they are the inputs' voltages.
    /// words[n] is the word whose high byte follows rising edge n. It is complete one clock later.
    void pixel(const colour_volts& signals_v) {
        colour_volts data_v = signals_v;
        for (std::size_t i = 0; is_cds && i < data_v.size(); ++i) data_v[i] = black_v[i] - signals_v[i];
        if (is_cds) set_video(black_v);
        set_video(data_v, timing.c2_falls - 1_ns);
        if (pulses_c1) pins.pulse(pins::cdsclk1, timing.c1_rises, timing.c1_falls - timing.c1_rises);
        if (pulses_c2) pins.pulse(pins::cdsclk2, timing.c2_rises, timing.c2_falls - timing.c2_rises);

        const picoseconds start = pins.now();
        const auto rise = [&](int clock) {
            return timing.clock_rises + clock * (timing.clock_high + timing.clock_low);
        };
        for (int clock = 0; clock < clocks; ++clock) pins.pulse(pins::adcclk, rise(clock), timing.clock_high);
        pins.wait(timing.period(std::max(clocks, 1)));
        for (int clock = 0; clock < clocks; ++clock) {
            const detail::bus_word low = chip.output().at(start + rise(clock));
            if (high_) words.push_back(detail::is_valid(*high_ | low) ? *high_ << 8 | low : detail::unknown_bus);
            high_ = chip.output().at(start + rise(clock) + timing.clock_high - 1);
        }
    }
    void pixels(double signal_v, int count) {
        for (int i = 0; i < count; ++i) pixel({signal_v, signal_v, signal_v});
    }
    /// The codes of one steady pixel, in the order of their conversion.
    std::vector<double> codes_of(const colour_volts& signals_v) {
        const std::size_t first = words.size() + (high_ ? 1 : 0) + 3;
        for (int i = 0; i < 5; ++i) pixel(signals_v);
        std::vector<double> codes = series(first);
        codes.resize(static_cast<std::size_t>(clocks));
        return codes;
    }
    double code_of(double signal_v) { return codes_of({signal_v, signal_v, signal_v}).front(); }

    /// Rules that give an error, separated by spaces.
    std::string errors() const {
        std::string names;
        for (const violation& each : chip.log().violations())
            if (each.level == severity::error) names += (names.empty() ? "" : " ") + each.rule;
        return names;
    }

    pixel_timing timing;
    int clocks = 3;
    bool is_cds = true;
    bool pulses_c1 = true;
    bool pulses_c2 = true;

private:
    std::optional<detail::bus_word> high_;
};

using codes = std::vector<double>;

} // namespace afesim::test::adi
