#include "tb/models/afe/xrd9825/bench.hpp"

#include <catch2/catch.hpp>

#include <map>

namespace afesim::test::xrd {
namespace {

Approx code_for(double volts, double margin = 0.51) { return Approx(volts * lsb_per_v).margin(margin); }

xrd9825_parameters without_noise() {
    xrd9825_parameters values;
    values.input_noise_v = values.adc_noise_v = values.offset_v = values.gain_error = 0;
    return values;
}

/// A CCD whose black is at 6 V, clamped in every pixel.
void use_ccd(bench& afe, unsigned mode) {
    afe.black_v = {6, 6, 6};
    afe.timing.clamp_width = 300_ns;
    afe.write(6, mode);
}

} // namespace

TEST_CASE("at power-up RED is converted at unity gain, over 0.67 x AVDD") {
    bench afe;
    CHECK(afe.code_of({0, 1, 2}) == 0);
    CHECK(afe.code_of({1, 2, 3}) == code_for(1));
    CHECK(afe.code_of({3.4, 0, 0}) == 65535);
    CHECK(afe.pins.all_broken().empty());

    auto low_supply = ideal_die<xrd9825_parameters>();
    low_supply.avdd_v = 3.3;
    bench low(low_supply);
    CHECK(low.code_of({1, 0, 0}) == Approx(65536 / 2.211).margin(0.51));
    CHECK(low.pins.all_broken().empty());
}

TEST_CASE("the gain runs from 1 to 10, and the offset comes before it in either range") {
    bench afe;
    for (const auto& [value, gain] : std::map<unsigned, double>{{0x03, 1}, {0x04, 8.0 / 7}, {0x1c, 2}, {0xfc, 10}}) {
        afe.write(0, value);
        CHECK(afe.code_of({0.3, 0, 0}) == code_for(0.3 * gain));
    }
    afe.write(0, 0x1c);
    for (const auto& [value, offset_v] : std::map<unsigned, double>{{0, -0.2}, {0x41, 0.003125}, {0xff, 0.596875}}) {
        afe.write(1, value);
        afe.write(7, 0x00);
        CHECK(afe.code_of({1, 0, 0}) == code_for(2 * (1 - offset_v)));
        afe.write(7, 0x20);
        CHECK(afe.code_of({1, 0, 0}) == code_for(2 * (1 - (offset_v - 0.2))));
    }
}

TEST_CASE("the latency is 8 clocks in configurations 0 and 3, and 6 pixels in 1 and 2") {
    const auto [mode, latency] = GENERATE(table<unsigned, std::size_t>({{0, 8}, {1, 6}, {2, 18}, {3, 8}}));
    bench afe;
    afe.write(6, mode);
    afe.pixel({1, 0, 0}, mode == 2 ? 3 : 1);
    afe.pixels(0, 24);
    for (std::size_t i = 0; i < afe.words.size(); ++i) CHECK(afe.words[i] == code_for(i == latency ? 1 : 0));
}

TEST_CASE("the high byte follows the falling edge by 40 ns, and the low byte the rising edge") {
    bench afe;
    afe.pixels(0x12ab / lsb_per_v, 12);
    afe.pins.pulse(pins::adcclk, 0, 500_ns);
    for (const auto& [step, byte] : {std::pair{40_ns - 1, 0x12U}, {1, 0xabU}, {500_ns - 1, 0xabU}, {1, 0x12U}}) {
        afe.pins.wait(step);
        CHECK(afe.pins.bus() == byte);
    }
}

TEST_CASE("the sample is taken 10 ns after the edge, through a 10 MHz low-pass") {
    bench afe;
    afe.timing.data_level = afe.timing.high + 10_ns;
    CHECK(afe.code_of({1, 0, 0}) == 0);
    afe.timing.data_level -= 15'915; // One time constant.
    CHECK(afe.code_of({1, 0, 0}) == code_for(1 - std::exp(-1), 1));
}

TEST_CASE("configuration 1 gives RED each colour's gain and offset in turn") {
    bench afe;
    afe.write(6, 0x01);
    afe.write(2, 7 << 2);
    afe.write(5, 0x40 + 32);
    afe.pixel({0, 0, 0});
    afe.synch_pulse();
    for (int i = 0; i < 12; ++i) afe.pixel({1, 0.2, 0.3});
    CHECK(afe.words[7] == code_for(1));
    CHECK(afe.words[8] == code_for(2));
    CHECK(afe.words[9] == code_for(0.9));
    CHECK(afe.words[10] == code_for(1));
}

TEST_CASE("configuration 2 samples three inputs at once, and SYNCH returns to red") {
    bench afe;
    use_ccd(afe, 0x0e); // Figure 19
    afe.write(4, 7 << 2);
    afe.pixel({6, 6, 6}, GENERATE(1, 2, 3));
    afe.synch_pulse();
    const std::size_t red = afe.words.size() + 1 + 18;
    afe.pixel({5.9, 5.8, 5.7});
    for (int i = 0; i < 24; ++i) {
        afe.set_video({6, 6, 6}); // Too late for green and blue, which are held.
        afe.clock();
    }
    CHECK(afe.words[red] == code_for(0.1));
    CHECK(afe.words[red + 1] == code_for(0.2));
    CHECK(afe.words[red + 2] == code_for(0.6));
    CHECK(afe.words[red + 3] == 0);
}

TEST_CASE("configuration 3 moves to the next input, gain and offset at each SYNCH pulse") {
    bench afe;
    afe.write(4, 7 << 2);
    afe.write(6, 0x03);
    for (const double expected_v : {0.1, 0.2, 0.6, 0.1}) {
        CHECK(afe.code_of({0.1, 0.2, 0.3}) == code_for(expected_v));
        afe.synch_pulse();
    }
    afe.write(6, 0x03);
    CHECK(afe.code_of({0.1, 0.2, 0.3}) == code_for(0.1));
}

TEST_CASE("the offset's sign and the first line's colour can be read the other way") {
    auto values = ideal_die<xrd9825_parameters>();
    values.offset_adds = true;
    values.colour_after_mode_write = xrd9825_parameters::colour::blue;
    bench afe(values);
    afe.write(1, 0x40 + 32);
    afe.write(6, 0x03);
    afe.synch_pulse();
    CHECK(afe.code_of({1, 2, 3}) == code_for(1.1));
}

TEST_CASE("each coupling, polarity and reference measures from its own level") {
    // The mode, black, video and the signal. VDCEXT is at 1.5 V and VRT is 3.85 V.
    const auto [mode, black_v, video_v, signal_v] = GENERATE(table<unsigned, double, double, double>({
        {0x00, 0.3, 1.0, 1.0},
        {0x04, 3.0, 2.85, 1.0},
        {0x10, 1.6, 2.0, 0.5},
        {0x14, 1.4, 1.0, 0.5},
        {0x08, 2.0, 2.7, 0.7},
        {0x0c, 6.0, 5.3, 0.7},
        {0x18, 2.0, 2.7, 0.7},
        {0x1c, 6.0, 5.3, 0.7},
    }));
    bench afe;
    afe.pins.set_voltage(pins::vdcext, 1.5);
    afe.black_v[0] = black_v;
    afe.timing.clamp_width = 300_ns;
    afe.write(6, mode);
    CHECK(afe.code_of({video_v, 0, 0}) == code_for(signal_v));
    CHECK(afe.pins.all_broken() == ((mode & 0x0c) == 0x04 ? "ccd_dc_coupled" : ""));
}

TEST_CASE("a short CLAMP pulse leaves the error that (R_INT + R_EXT) x C_EXT gives") {
    auto values = ideal_die<xrd9825_parameters>();
    values.source_ohm = 400; // 50 ns with 100 pF.
    bench afe(values);
    use_ccd(afe, 0x0c);
    afe.pixels(6, 2);
    afe.black_v[0] = 5;
    afe.timing.clamp_width = 50_ns;
    afe.pixels(5, 14);
    CHECK(afe.words[10] == code_for(std::exp(-1)));
    CHECK(afe.words[11] == code_for(std::exp(-2)));
}

TEST_CASE("an input droops between clamps by its leakage") {
    xrd9825_parameters values = without_noise();
    values.leakage_a = 100e-9; // 1 mV a microsecond on 100 pF.
    bench afe(values);
    use_ccd(afe, 0x0c);
    afe.pixels(6, 1);
    afe.timing.clamp_width = 0;
    afe.pixels(6, 120);
    CHECK(afe.words[110] - afe.words[10] == code_for(0.1, 8));
}

TEST_CASE("VRT can come from outside, and VDCEXT can be the chip's own 1.24 V") {
    auto values = ideal_die<xrd9825_parameters>();
    values.external_vrt_v = 2.5;
    bench afe(values);
    afe.write(6, 0x20);
    CHECK(afe.code_of({0.5, 0, 0}) == 16384);

    CHECK_FALSE(afe.chip.analog_output(pins::vdcext.index));
    afe.write(7, 0x10);
    afe.write(6, 0x10);
    CHECK(afe.chip.analog_output(pins::vdcext.index) == 1.24);
    CHECK(afe.code_of({1.74, 0, 0}) == code_for(0.5));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the test modes reach the buffer, the PGA and the ADC") {
    bench afe;
    afe.write(0, 7 << 2);
    afe.write(7, 0x0c);
    CHECK(afe.code_of({0.7, 0, 0}) == code_for(1.4));
    CHECK(*afe.chip.analog_output(pins::blu.index) == Approx(0.7));
    CHECK(*afe.chip.analog_output(pins::vdcext.index) == Approx(0.5 + 1.4));
    afe.write(7, 0x02);
    CHECK(afe.code_of({0.7, 1.5, 0}) == code_for(1.5 - 0.5));
    afe.write(7, 0x80);
    CHECK(afe.code_of({0.7, 1.5, 0}) == code_for(1.4));
    CHECK(afe.pins.all_broken() == "test_mode");
    afe.write(7, 0x01);
    CHECK(afe.pins.broken("test_bits") != nullptr);
}

TEST_CASE("the input-referred noise is 1.5 mV at a gain of 1 and 0.5 mV at 10, and each colour has its own") {
    const auto [value, gain, noise_v] = GENERATE(table<unsigned, double, double>({{0, 1, 1.5e-3}, {0xfc, 10, 0.5e-3}}));
    bench afe(xrd9825_parameters{});
    afe.write(6, 0x02);
    for (const unsigned address : {0U, 2U, 4U}) afe.write(address, value);
    for (int i = 0; i < 3000; ++i) afe.pixel({0.2, 0.2, 0.2}, 3);
    for (std::size_t first = 18; first < 21; ++first) {
        const std::vector<double> codes = afe.series(first, 3);
        CHECK(std::sqrt(covariance(codes, codes)) / lsb_per_v / gain == Approx(noise_v).epsilon(0.05));
        CHECK(codes[0] == Approx(0.2 * gain * lsb_per_v).epsilon(0.1));
        CHECK(std::abs(correlation(codes, afe.series(first + 1, 3))) < 0.07);
    }
}

TEST_CASE("crosstalk is -60 dB") {
    bench afe(without_noise());
    afe.write(6, 0x02);
    for (const double green_v : {0, 3})
        for (int i = 0; i < 10; ++i) afe.pixel({1, green_v, 1}, 3);
    CHECK(afe.words[48] - afe.words[18] == code_for(3e-3, 2));
}

TEST_CASE("the DNL grows with the clock as the table says, and no code is missing") {
    const auto [period, narrowest, widest] =
        GENERATE(table<picoseconds, double, double>({{166_ns, -0.5, 0.5}, {100_ns, -0.7, 1.5}, {84_ns, -0.8, 2.0}}));
    bench afe(without_noise());
    afe.timing = {period, period / 2};
    // A ramp across six of the converter's ranges.
    constexpr int steps = 16;
    for (int step = 0; step < 1536 * steps; ++step) {
        afe.set_video({(20000 + static_cast<double>(step) / steps) / lsb_per_v, 0, 0});
        afe.clock();
    }
    std::vector<int> hits(1500);
    for (const detail::bus_word code : afe.words)
        if (code >= 20020 && code < 21520) ++hits[code - 20020];
    const auto [least, most] = std::minmax_element(hits.begin(), hits.end());
    CHECK(*least > 0);
    CHECK(static_cast<double>(*least) / steps - 1 == Approx(narrowest).margin(0.1));
    CHECK(static_cast<double>(*most) / steps - 1 <= widest + 0.07);
    CHECK(static_cast<double>(*most) / steps - 1 > widest * 0.55);
}

TEST_CASE("the system is linear to 6 LSB") {
    bench afe(without_noise());
    double worst = 0;
    for (int step = 1; step < 33; ++step)
        worst = std::max(worst, std::abs(afe.code_of({step * 0.1, 0, 0}) - step * 0.1 * lsb_per_v));
    CHECK(worst == Approx(6).margin(0.8));
}

} // namespace afesim::test::xrd
