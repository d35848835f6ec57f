#include "tb/models/afe/cxd3301r/bench.hpp"

#include <catch2/catch.hpp>

#include <map>

namespace afesim::test::cxd {

TEST_CASE("the gain runs from -6 dB to 42 dB, with 0 dB at the default code") {
    // 1024 LSB a volt at 0 dB, above the default black level of 32.
    const auto [word, signal_v, lsb] = GENERATE(table<std::uint16_t, double, double>({
        {0x1000, 0.8, 410.6},   // -6 dB is 0.5012
        {0x1080, 0.5, 512},     // 0 dB
        {0x1100, 0.4, 817.3},   // 6 dB is 1.9953
        {0x13ff, 0.007, 897.5}, // 41.95 dB is 125.2
    }));
    bench afe;
    afe.send(word);
    CHECK(afe.code_of(signal_v) == Approx(32 + lsb).margin(0.6));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("after a reset the gain is 0 dB and black is at 32 LSB") {
    bench afe(ideal(), true);
    afe.pins.pulse(pins::xrst, 0, 100_ns);
    afe.pins.wait(1_us);
    afe.clamp_black(0.05, 4000);
    CHECK(afe.code_of(0.05) == 32);
    CHECK(afe.code_of(0.3) == 32 + 256);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the black loop reaches every level of table 3") {
    constexpr unsigned table_3[] = {0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60};
    bench afe;
    for (std::uint16_t code = 0; code < 16; ++code) {
        afe.send(0x2000 | code);
        afe.clamp_black(0, 2500);
        CHECK(afe.code_of(0) == table_3[code]);
        CHECK(afe.code_of(0.25) == table_3[code] + 256);
    }
}

TEST_CASE("the black loop settles in 40.7 us with 0.1 uF, in proportion to C1 and at any gain") {
    const auto [c1_f, gain_word, error_v, pixels] = GENERATE(table<double, std::uint16_t, double, int>({
        {0.1e-6, 0x1080, 0.5, 407},
        {0.2e-6, 0x1080, 0.5, 814},
        {0.1e-6, 0x1100, 0.2506, 407},
    }));
    cxd3301r_parameters values = ideal();
    values.c1_f = c1_f;
    bench afe(values);
    afe.send(gain_word);
    REQUIRE(afe.code_of(error_v) == 32 + 512);
    afe.clamp_black(error_v, pixels);
    CHECK(afe.code_of(error_v) == Approx(32 + 188.4).margin(1)); // 512 / e
    CHECK(afe.pixels(error_v, 500) == Approx(32 + 188.4).margin(1));
}

TEST_CASE("the CDS takes the difference of its two samples, whatever the reference level") {
    bench afe;
    for (const double reference_v : {9.0, 9.2, 8.7}) {
        afe.reference_v = reference_v;
        CHECK(afe.code_of(0.25) == 32 + 256);
    }
}

TEST_CASE("a sample is taken 3 ns after its pulse rises") {
    bench afe;
    afe.timing.data_level = afe.timing.xshd_rises + 2.9_ns;
    CHECK(afe.code_of(0.25) == 32 + 256);
    afe.timing.data_level = afe.timing.xshd_rises + 3.1_ns;
    CHECK(afe.code_of(0.25) == 32);
    afe.timing.data_level = afe.timing.xshp_rises + 3.1_ns;
    CHECK(afe.code_of(0.25) == 32 + 256);
    afe.timing.data_level = afe.timing.xshp_rises + 2.9_ns;
    CHECK(afe.code_of(0.25) == 32);
}

TEST_CASE("a word appears 9 clocks after its pixel, 18 ns after ADCK rises") {
    bench afe;
    afe.code_of(0);
    CHECK(afe.pixel(0.5) == 32);
    for (int clock = 1; clock < 9; ++clock) CHECK(afe.pixel(0) == 32);
    const picoseconds edge = afe.pins.now() + afe.timing.adck_rises;
    CHECK(afe.pixel(0) == 32 + 512);
    CHECK(afe.chip.output().at(edge + 18_ns - 1) == 32);
    CHECK(afe.chip.output().at(edge + 18_ns) == 32 + 512);
    CHECK(afe.pixel(0) == 32);
}

TEST_CASE("PBLK makes the output 0, beginning and ending 11 clocks later") {
    bench afe;
    afe.code_of(0.25);
    afe.pins.set(pins::pblk, 0);
    CHECK(afe.pixels(0.25, 11) == 288);
    CHECK(afe.pixel(0.25) == 0);
    afe.pins.set(pins::pblk, 1);
    CHECK(afe.pixels(0.25, 11) == 0);
    CHECK(afe.pixel(0.25) == 288);
}

TEST_CASE("CLPDM brings a shifted input back into range") {
    bench afe;
    afe.code_of(0);
    afe.reference_v -= 2; // The pin falls from 1.5 V to -0.5 V.
    CHECK(afe.code_of(0.25) == 32);
    CHECK(afe.pins.broken("input_voltage") != nullptr);

    // 400 ohm and 0.1 uF make 40 us, and XSHP is low for 15 ns a pixel: 2667 pixels leave 2 V / e.
    afe.pins.set(pins::clpdm, 0);
    afe.pixels(0, 2667);
    afe.pins.set(pins::clpdm, 1);
    CHECK(afe.chip.analog_inputs()[0].held().reference_v == Approx(1.5 - 0.7358).margin(0.002));
    CHECK(afe.code_of(0.25) == 32 + 256);
}

TEST_CASE("900 mV converts, and more gives a warning") {
    bench afe;
    afe.send(0x200f);
    afe.clamp_black(0, 3000);
    CHECK(afe.code_of(0.9) == 60 + 922);
    CHECK(afe.pins.all_broken().empty());
    afe.code_of(0.901);
    REQUIRE(afe.pins.all_broken() == "input_signal");
    CHECK(afe.pins.broken("input_signal")->level == severity::warning);
    CHECK(afe.code_of(1.2) == 1023);
}

TEST_CASE("a ramp shows no missing code, a DNL within 0.5 LSB and an INL within 1 LSB") {
    cxd3301r_parameters values;
    values.seed = GENERATE(1U, 2U);
    values.input_noise_v = values.adc_noise_lsb = values.offset_v = values.leakage_a = 0;
    bench afe(values);
    afe.code_of(-0.04);
    constexpr int steps_per_lsb = 25;
    std::map<unsigned, int> hits;
    for (int step = -40 * steps_per_lsb; step < 1000 * steps_per_lsb; ++step)
        ++hits[afe.pixel(step / 1024.0 / steps_per_lsb)];
    REQUIRE(hits.size() == 1024);

    double worst_dnl = 0;
    double worst_inl = 0;
    double inl = 0;
    for (unsigned code = 1; code < 1023; ++code) {
        const double dnl = static_cast<double>(hits[code]) / steps_per_lsb - 1;
        inl += dnl;
        worst_dnl = std::max(worst_dnl, std::abs(dnl));
        worst_inl = std::max(worst_inl, std::abs(inl));
    }
    CHECK(worst_dnl == Approx(0.5).margin(0.06));
    CHECK(worst_inl == Approx(1).margin(0.3)); // The first threshold, from which this counts, strays too.
}

TEST_CASE("standby gives 0 and 9 mW, and the port still works in it") {
    bench afe;
    afe.send(0x0001);
    CHECK(afe.code_of(0.25) == 0);
    afe.send(0x1100);
    afe.send(0x0000);
    CHECK(afe.code_of(0.25) == 32 + 511);

    const auto power = afe.chip.power(afe.pins.now());
    REQUIRE(power.size() == 2);
    CHECK(power[0].power_w == 0.165);
    CHECK(power[1].power_w == 0.009);
    CHECK(power[0].duration + power[1].duration == afe.pins.now());
    const auto& writes = afe.chip.registers().writes();
    CHECK(power[1].duration == writes[2].effective_time - writes[0].effective_time);
}

TEST_CASE("supplies and temperature are held to the recommended conditions") {
    const auto broken_with = [](double avdd_v, double dvdd_v, double temperature_c) {
        cxd3301r_parameters values;
        values.avdd_v = avdd_v;
        values.dvdd_v = dvdd_v;
        values.temperature_c = temperature_c;
        return bench(values).pins.all_broken();
    };
    CHECK(broken_with(3.0, 3.6, -20).empty());
    CHECK(broken_with(3.6, 3.0, 75).empty());
    CHECK(broken_with(2.99, 3.3, 25) == "supply_range");
    CHECK(broken_with(3.3, 3.61, 25) == "supply_range");
    CHECK(broken_with(3.3, 3.3, 76) == "temperature_range");
    CHECK(broken_with(3.3, 3.3, -21) == "temperature_range");
    CHECK_THROWS_WITH(broken_with(-1, 3.3, 25), Catch::Contains("avdd"));
}

} // namespace afesim::test::cxd
