#include "tb/models/afe/hd49343/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::hd {
namespace {

double decibels(double lsb, double input_v) { return 20 * std::log10(lsb / 4096 / input_v); }
double left_after(double time_ns, double cut_off_mhz) { return std::exp(-2e-3 * M_PI * cut_off_mhz * time_ns); }

unsigned adc_in_code(bench& afe, double voltage_v) {
    afe.pins.set_voltage(pins::adc_in, voltage_v);
    return afe.code_of(0);
}

} // namespace

TEST_CASE("the PGA gives each row of the gain table") {
    const auto [code, gain_db] =
        GENERATE(table<unsigned, double>({{0, -6}, {256, 4}, {512, 14}, {768, 24}, {1023, 33.96}})); // Printed as 34
    bench afe;
    afe.write(0, code);
    const double input_v = 0.6 / std::pow(10, gain_db / 20);
    CHECK(decibels(afe.code_of(input_v) - 128.0, input_v) == Approx(gain_db).margin(0.01));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the clamp level is 56 + 8 LSB a step, and is put out during PBLK") {
    const auto [code, level] = GENERATE(table<unsigned, unsigned>({{0, 56}, {9, 128}, {31, 304}}));
    bench afe;
    afe.write(2, 0xa00 | code);
    CHECK(afe.code_of(0) == level);
    afe.code_of(0.1);
    afe.pins.set(pins::pblk, 0);
    CHECK(afe.pixels(0.1, 10) == level + 205);
    CHECK(afe.pixel(0.1) == level);
    afe.pins.set(pins::pblk, 1);
    CHECK(afe.pixels(0.1, 10) == level);
    CHECK(afe.pixel(0.1) == level + 205);
}

TEST_CASE("PBLK pauses the sampling and the bias") {
    bench afe;
    afe.code_of(0.1);
    afe.pins.set(pins::pblk, 0);
    afe.reference_v = 12;
    afe.pixels(0, 500);
    CHECK(afe.probe("cds_v") == Approx(0.1));
    CHECK(afe.probe("clamped_input_v") == Approx(5));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the latency is 10 clocks from CDS_IN and 9 from ADC_IN, and one more in differential code") {
    const auto [mode, output, latency] = GENERATE(
        table<unsigned, unsigned, int>({{0, 0, 10}, {0, 0x08, 10}, {0, 0x10, 11}, {0x800, 0, 9}, {0x800, 0x10, 10}}));
    bench afe;
    afe.write(3, mode);
    afe.write(4, output);
    const unsigned before = adc_in_code(afe, 1);
    afe.pins.set_voltage(pins::adc_in, 1.2);
    CHECK(afe.pixels(0.2, latency) == before);
    CHECK(afe.pixel(0.2) != before);
}

TEST_CASE("a word holds for 7 ns and the next is valid after 16 ns; 14.5 ns and 23.5 ns in ADC_in mode") {
    const auto [mode, hold, delay] =
        GENERATE(table<unsigned, picoseconds, picoseconds>({{0, 7_ns, 16_ns}, {0x800, 14.5_ns, 23.5_ns}}));
    bench afe;
    afe.write(3, mode);
    afe.code_of(0);
    const auto is_valid = [&, edge = afe.pins.now() - 8_ns](picoseconds after) {
        return detail::is_valid(afe.chip.output().at(edge + after));
    };
    CHECK(is_valid(hold - 1));
    CHECK_FALSE(is_valid(hold));
    CHECK_FALSE(is_valid(delay - 1));
    CHECK(is_valid(delay));
}

TEST_CASE("SP1 and SP2 sample 1.5 ns after they rise, and ADC_IN 6 ns after ADCLK does") {
    const auto code_with_step_at = [](picoseconds time) {
        bench afe;
        afe.timing.data_level = time;
        return afe.code_of(0.1);
    };
    CHECK(code_with_step_at(13.9_ns) == Approx(128).margin(1));
    CHECK(code_with_step_at(14.1_ns) == 333);
    CHECK(code_with_step_at(37.4_ns) == 333);
    CHECK(code_with_step_at(37.6_ns) == 128);

    bench afe;
    afe.write(3, 0x800);
    adc_in_code(afe, 1);
    afe.pins.set_voltage(pins::adc_in, 1.1, 47.9_ns);
    afe.pins.set_voltage(pins::adc_in, 1, 48.1_ns);
    CHECK(afe.pixels(0, 10) == 2048 + 205);
}

TEST_CASE("VRT_sel lowers the gain by 3 dB and widens the CDS range from 1.4 V to 2.0 V") {
    hd49343_parameters values = ideal();
    values.avdd_v = values.dvdd_v = 3.3;
    const auto [mode, span_v, range_v] = GENERATE(table<unsigned, double, double>({{0, 1, 1.4}, {0x40, 1.4, 2}}));
    bench afe(values);
    afe.write(3, mode);
    const unsigned top = afe.code_of(range_v);
    CHECK(top == Approx(128 + default_lsb_per_v * range_v / span_v).margin(0.5));
    CHECK(afe.pins.all_broken().empty());
    CHECK(afe.code_of(range_v + 0.1) == top);
    CHECK(afe.pins.all_broken() == "input_signal");
    afe.code_of(range_v + 1);
    CHECK(afe.pins.broken("input_voltage") != nullptr);
}

TEST_CASE("Vref_off takes the span and the bias from the board") {
    hd49343_parameters values = ideal();
    values.external_span_v = 1.25;
    values.external_vrt_v = 2.2;
    bench afe(values);
    afe.write(3, 0x80);
    CHECK(afe.code_of(0.5) == 128 + 821);
    afe.code_of(0);
    CHECK(afe.probe("clamped_input_v") == Approx(2.2));
}

TEST_CASE("ADC_in mode has 2048 LSB at its bias, and gains from -6 dB to 14 dB") {
    const auto [code, gain_db] =
        GENERATE(table<unsigned, double>({{0, -6}, {128, -1}, {256, 4}, {384, 9}, {511, 14}, {700, 14}}));
    bench afe;
    afe.write(3, 0x800);
    afe.write(0, code);
    CHECK(adc_in_code(afe, 1) == 2048);
    const double input_v = 0.4 / std::pow(10, gain_db / 20);
    CHECK(decibels(adc_in_code(afe, 1 + input_v) - 2048.0, input_v) == Approx(gain_db).margin(0.045));
    CHECK(decibels(2048.0 - adc_in_code(afe, 1 - input_v), input_v) == Approx(gain_db).margin(0.045));
    CHECK(afe.pins.all_broken() == (code > 511 ? "adc_in_gain" : ""));
}

TEST_CASE("Bias_sel chooses the pixels in which CDS_IN is pulled to VRT") {
    const auto [choice, biased_pixels] = GENERATE(table<unsigned, int>({{0, 50}, {1, 8}, {2, 8}, {3, 8}}));
    const bool with_pulses = GENERATE(true, false);
    hd49343_parameters values = ideal();
    values.coupling_f = 1e-9;
    bench afe(values);
    afe.write(0, choice << 10);
    afe.pixels(0, 2); // The capacitor starts charged.
    afe.reference_v += 0.5;
    if (with_pulses) {
        afe.pins.set(pins::pblk, 0);
        afe.pixels(0, 2);
        afe.pins.set(pins::pblk, 1);
        afe.pixels(0, 22);
        afe.black_line(0);
    } else {
        afe.pixels(0, 50);
    }

    // SP1 closes 400 ohm for 12.5 ns a pixel.
    const int pixels = with_pulses || choice == 0 ? biased_pixels : 0;
    CHECK(afe.probe("clamped_input_v") == Approx(2 + 0.5 * std::exp(-pixels * 12.5 / 400)).margin(0.002));
}

TEST_CASE("a low LPF_sel loses gain and mixes a pixel into the next") {
    const auto [code, sensor_mhz] =
        GENERATE(table<unsigned, double>({{0, 6}, {1, 12}, {2, 18}, {3, 25}, {4, 30}, {5, 35}, {6, 40}, {7, 50}}));
    hd49343_parameters values = ideal();
    values.lpf_ratio = 1;
    bench afe(values);
    afe.write(1, code);
    afe.code_of(0);
    afe.pixel(1);
    CHECK(afe.probe("cds_v") == Approx(1 - left_after(21.5, sensor_mhz)).margin(1e-4));

    // The level still stands for 12.5 ns, and has died away for 14 ns and 37.5 ns at the next two samples.
    afe.pixel(0);
    const double peak_v = 1 - left_after(34, sensor_mhz);
    const double crosstalk_v = peak_v * (left_after(37.5, sensor_mhz) - left_after(14, sensor_mhz));
    CHECK(afe.probe("cds_v") == Approx(crosstalk_v).epsilon(0.01).margin(1e-4));
}

TEST_CASE("SHSW_fsel and SHA_fsel let a share of a step in the black level past the CDS") {
    const double shsw_mhz[] = {72, 69, 63, 60, 54, 51, 45, 42, 36, 33, 27, 24, 18, 15, 9, 6};
    const double sha_mhz[] = {116, 75, 56, 32};
    for (unsigned code = 0; code < 64; ++code) {
        bench afe;
        afe.write(1, code << 4 | 3);
        afe.pixels(0, 2);
        afe.reference_v -= 0.1;
        afe.pixel(0);
        const double settled = (1 - left_after(12.5, shsw_mhz[code % 16])) * (1 - left_after(23.5, sha_mhz[code / 16]));
        INFO(code);
        CHECK(afe.probe("cds_v") == Approx(0.1 * (1 - settled)).margin(5e-5));
    }
}

TEST_CASE("lower cut-offs give less noise") {
    const auto noise_lsb = [](unsigned filters) {
        hd49343_parameters values;
        values.calibrated = true;
        values.offset_v = values.inl_lsb = 0;
        bench afe(values);
        afe.write(0, 768);
        afe.write(1, filters);
        afe.code_of(0);
        double sum = 0;
        for (int i = 0; i < 2000; ++i) sum += std::pow(afe.pixel(0) - 128.0, 2);
        return std::sqrt(sum / 2000);
    };
    const double by_default = noise_lsb(0x283);
    CHECK(by_default == Approx(120e-6 * 4096 * 15.85).epsilon(0.06));
    CHECK(noise_lsb(0x280) < 0.6 * by_default);
    CHECK(noise_lsb(0x3f3) < 0.92 * by_default);
    CHECK(noise_lsb(0x287) > 1.25 * by_default);
}

} // namespace afesim::test::hd
