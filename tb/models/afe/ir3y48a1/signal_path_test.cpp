#include "tb/models/afe/ir3y48a1/bench.hpp"

#include <catch2/catch.hpp>

#include <complex>
#include <map>

namespace afesim::test::sharp {
namespace {

/// Finer than a code can show it.
double gain_db(bench& afe, double signal_v) {
    afe.code_of(signal_v);
    return 20 * std::log10(afe.probe("adc_input_lsb") / (1024 * signal_v));
}

double monitor_v(const bench& afe) { return afe.chip.analog_output(0).value_or(-1); }

} // namespace

TEST_CASE("the PGA gives every printed row of its table") {
    const std::map<unsigned, double> rows = {{0, 0.000},    {1, 0.047},    {2, 0.094},    {3, 0.141},    {4, 0.188},
                                             {62, 2.916},   {63, 2.963},   {64, 3.010},   {65, 3.057},   {127, 5.973},
                                             {128, 6.020},  {129, 6.067},  {192, 9.030},  {255, 11.993}, {256, 12.040},
                                             {257, 12.087}, {320, 15.050}, {383, 18.013}, {384, 18.060}, {385, 18.107},
                                             {448, 21.070}, {510, 23.986}, {511, 24.033}};
    bench afe;
    for (const auto& [code, printed_db] : rows) {
        afe.write(pga, code);
        CHECK(gain_db(afe, 0.06) == Approx(printed_db - 0.9).margin(0.0006));
        CHECK(afe.pixel(0.06) == Approx(0.06 * ccd_lsb_per_v * std::pow(10, printed_db / 20)).margin(0.6));
    }
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the CDS has four gains, which add to the PGA's") {
    const auto [bits, printed_db] =
        GENERATE(table<unsigned, double>({{0x00, 0}, {0x10, 6.02}, {0x20, 12.04}, {0x30, -1.94}}));
    bench afe;
    afe.write(mode3, bits);
    CHECK(gain_db(afe, 0.2) == Approx(printed_db - 0.9).margin(0.001));
    afe.write(pga, 511);
    CHECK(gain_db(afe, 0.01) == Approx(printed_db + 24.033 - 0.9).margin(0.001));
}

TEST_CASE("1.1 V fills the ADC through the CDS, and 1.25 V is allowed at its lowest gain") {
    bench afe;
    CHECK(afe.code_of(1.1) == 1016);
    afe.write(mode3, 0x30);
    CHECK(afe.code_of(1.25) == 923);
    CHECK(afe.pins.all_broken().empty());
    afe.code_of(1.251);
    CHECK(afe.pins.all_broken() == "input_signal");

    bench at_0_db;
    CHECK(at_0_db.code_of(1.11) == 1023);
    CHECK(at_0_db.pins.all_broken() == "input_signal");
}

TEST_CASE("the CDS rejects its reference level, and what CCDIN and REFIN have in common") {
    bench afe;
    for (const double reference_v : {9.0, 9.2, 8.7}) {
        afe.reference_v = reference_v;
        CHECK(afe.code_of(0.5) == 462);
    }
    unsigned code = 0;
    for (int i = 0; i < 20; ++i) {
        afe.pins.set_voltage(pins::refin, 0);
        afe.pins.set_voltage(pins::refin, -0.1, afe.timing.data_level);
        code = afe.pixel(0.5 + 0.1);
    }
    CHECK(code == 462);
}

TEST_CASE("a sample is taken within 4 ns of its pulse's end, and in time for ADCK") {
    ir3y48a1_parameters values = ideal();
    values.sampling_delay = GENERATE(2_ns, 4_ns);
    bench afe(values);
    afe.timing.data_level = afe.timing.shd_ends + values.sampling_delay - 100;
    CHECK(afe.code_of(0.5) == 462);
    afe.timing.data_level += 200;
    CHECK(afe.code_of(0.5) == 0);

    afe.timing = {};
    afe.timing.shd_ends = afe.timing.adck_falls - 2_ns;
    afe.code_of(0);
    CHECK(afe.pixels(0.5, 8) == 0);
    CHECK(afe.pixel(0.5) == 462);
}

TEST_CASE("a word comes 5.5 clocks after its sample, 6.0 with ADCK inverted, and 2 more through the PGA") {
    const auto [mode, clocks] = GENERATE(table<unsigned, double>(
        {{adin_to_adc, 5.5}, {0x38, 5.5}, {0x68, 6.0}, {adin_to_pga, 7.5}, {0x58, 8.0}, {normal, 7.5}, {0x48, 8.0}}));
    ir3y48a1_parameters values = ideal();
    values.inverted_adck_falls = GENERATE(false, true);
    const bool samples_on_rise = (mode & 0x40) != 0 && !values.inverted_adck_falls;
    bench afe(values);
    if (samples_on_rise) std::swap(afe.timing.adck_rises, afe.timing.adck_falls);
    afe.write(mode2, no_adin_clamp);
    afe.write(mode1, mode);
    const auto feed = [&, mode = mode](double signal_v) {
        (mode & 0x30) != 0 ? afe.sample(1.3 + signal_v) : afe.pixel(signal_v);
    };
    for (int i = 0; i < 20; ++i) feed(0);

    const picoseconds launch = afe.pins.now() + 75_ns + std::llround(clocks * 100e3);
    feed(0.5);
    while (afe.pins.now() <= launch) feed(0);
    const detail::bus_record& bus = afe.chip.output();
    CHECK(bus.at(launch + 2_ns - 1) == 0);                    // tDL1
    CHECK(bus.at(launch + 35_ns - 1) == detail::unknown_bus); // tDL2
    CHECK(bus.at(launch + 35_ns) == ((mode & 0x20) != 0 ? 512U : (mode & 0x10) != 0 ? 495U : 462U));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("ADIN spans 1 V above the clamp level in straight binary, and ignores BLK, SHR, SHD and both gains") {
    bench afe;
    afe.write(mode2, no_adin_clamp);
    afe.write(mode1, adin_to_adc);
    afe.write(mode3, 0x20);
    afe.write(pga, 128);
    afe.pins.set(pins::blk, 0);
    CHECK(afe.adin_code_of(1.3) == 0);
    CHECK(afe.adin_code_of(1.8 - 1 / 1024.0) == 0x1ff);
    CHECK(afe.adin_code_of(1.8) == 0x200);
    CHECK(afe.adin_code_of(2.3) == 0x3ff);
    afe.pins.set_voltage(pins::adin, 1.55);
    afe.timing.shd_begins = afe.timing.shr_ends - 5_ns;
    CHECK(afe.code_of(0.7) == 256);

    afe.write(mode1, adin_to_pga);
    CHECK(afe.adin_code_of(1.55) == 495); // 0.25 V at 6.02 dB - 0.3 dB
    CHECK(afe.pins.all_broken().empty());
    afe.adin_code_of(3.31);
    CHECK(afe.pins.all_broken() == "input_voltage");
}

TEST_CASE("in the AC-coupled mode ADIN is centred, and follows 50 kohm and its capacitor") {
    ir3y48a1_parameters values = ideal();
    values.adin_coupling_f = 1e-9; // 50 us
    bench afe(values);
    afe.write(test1, 0x40);
    afe.write(mode1, adin_to_adc);
    CHECK(afe.adin_code_of(5) == 512);
    CHECK(afe.probe("clamped_input_v") == Approx(1.1));
    CHECK(afe.samples(5.25, 500 + 6) == Approx(512 + 94.2).margin(1)); // 256 / e
    CHECK(afe.samples(5.25, 4000) == 512);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("BLK gives the black level, with the data's latency") {
    bench afe;
    afe.write(black, 40);
    afe.code_of(0.5);
    afe.pins.set(pins::blk, 0);
    CHECK(afe.pixels(0.5, 8) == 462);
    CHECK(afe.pixel(0.5) == 40);
    afe.pins.set(pins::blk, 1);
    CHECK(afe.pixels(0.5, 8) == 40);
    CHECK(afe.pixel(0.5) == 462);
}

TEST_CASE("MONOUT shows the CDS at 0 dB, the PGA with both gains, or the two inputs") {
    bench afe;
    afe.write(mode3, 0x10);
    afe.write(pga, 128);
    afe.code_of(0.2);
    CHECK_FALSE(afe.chip.analog_output(0));
    afe.write(mode2, 1);
    CHECK(monitor_v(afe) == Approx(1.1 + 0.2));
    afe.write(mode2, 2);
    CHECK(monitor_v(afe) == Approx(1.1 + 0.2 * 3.606).epsilon(1e-4)); // 12.04 dB - 0.9 dB
    afe.code_of(0);
    CHECK(monitor_v(afe) == Approx(1.1));

    afe.write(mode2, 3);
    afe.pixel(0.2);
    CHECK(monitor_v(afe) == Approx(1.8 - 0.2));
    afe.pins.pulse(pins::shr, 0, 20_ns);
    afe.pins.wait(30_ns);
    CHECK(monitor_v(afe) == Approx(1.8));
    afe.write(mode1, normal | 1);
    CHECK_FALSE(afe.chip.analog_output(0));
}

TEST_CASE("the noise at MONOUT, referred to the input, falls from 200 uV to 50 uV, and fastest with CDS gain") {
    const auto noise_uv = [](unsigned cds_bits, unsigned pga_code, double total_db) {
        bench afe{ir3y48a1_parameters{}};
        afe.write(mode2, 2);
        afe.write(mode3, cds_bits);
        afe.write(pga, pga_code);
        afe.code_of(0.005);
        double squares = 0;
        constexpr int count = 6000;
        for (int i = 0; i < count; ++i) {
            const double before_v = monitor_v(afe);
            afe.pixel(0.005);
            squares += std::pow(monitor_v(afe) - before_v, 2) / 2;
        }
        return 1e6 * std::sqrt(squares / count) / std::pow(10, (total_db - 0.9) / 20);
    };
    CHECK(noise_uv(0x00, 0, 0) == Approx(200).epsilon(0.04));
    CHECK(noise_uv(0x20, 511, 36.07) == Approx(50).epsilon(0.04));
    CHECK(noise_uv(0x20, 0, 12.04) < 0.8 * noise_uv(0x00, 256, 12.04));
}

TEST_CASE("a 1 MHz sine at -1 dB through ADIN has an SNR of 58 dB and a SINAD of 56 dB") {
    ir3y48a1_parameters values;
    values.seed = GENERATE(1U, 2U, 3U, 4U);
    bench afe(values);
    afe.timing = pixel_timing::at(18e6);
    afe.write(mode2, no_adin_clamp);
    afe.write(mode1, adin_to_adc);
    constexpr int count = 4096;
    constexpr double step = 2 * M_PI * 227 / count;
    std::vector<double> codes;
    for (int i = -10; i < count; ++i) {
        const unsigned code = afe.sample(1.8 + 0.5 * 0.8913 * std::sin(step * i));
        if (i >= 0) codes.push_back(code);
    }
    const auto power_at = [&](int harmonic) {
        std::complex<double> sum;
        for (std::size_t i = 0; i < codes.size(); ++i)
            sum += codes[i] * std::polar(1.0, step * harmonic * static_cast<double>(i));
        return (harmonic == 0 ? 1 : 2) * std::norm(sum) / count / count;
    };
    double rest = -power_at(0) - power_at(1);
    for (const double code : codes) rest += code * code / count;
    CHECK(10 * std::log10(power_at(1) / rest) == Approx(56).margin(0.7));
    for (int harmonic = 2; harmonic <= 6; ++harmonic) rest -= power_at(harmonic);
    CHECK(10 * std::log10(power_at(1) / rest) == Approx(58).margin(0.4));
}

TEST_CASE("a ramp shows no missing code and a DNL of 0.6 LSB") {
    ir3y48a1_parameters values;
    values.adc_noise_lsb = 0;
    bench afe(values);
    afe.write(mode2, no_adin_clamp);
    afe.write(mode1, adin_to_adc);
    constexpr int steps_per_lsb = 25;
    std::map<unsigned, int> hits;
    for (int step = -100; step < 1028 * steps_per_lsb; ++step) ++hits[afe.sample(1.3 + step / 1024.0 / steps_per_lsb)];
    REQUIRE(hits.size() == 1024);
    int worst = 0;
    for (unsigned code = 1; code < 1023; ++code) worst = std::max(worst, std::abs(hits[code] - steps_per_lsb));
    CHECK(static_cast<double>(worst) / steps_per_lsb == Approx(0.6).margin(0.07));
}

} // namespace afesim::test::sharp
