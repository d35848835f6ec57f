#include "tb/models/afe/ad9826/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::adi {

TEST_CASE("it powers up converting three CCD channels, red first, with a span of 4 V") {
    bench afe;
    CHECK(afe.stored(0) == 0x0f8);
    CHECK(afe.stored(1) == 0x0c0);
    for (unsigned address = 2; address < 8; ++address) CHECK(afe.stored(address) == 0);
    CHECK(afe.codes_of({1, 2, 3}) == codes{16384, 32768, 49152});
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("each of the six modes takes its channels in the multiplexer's order") {
    const unsigned sampling = GENERATE(selected_cds, selected_sha);
    const auto [three, multiplexer, expected] = GENERATE(table<unsigned, unsigned, codes>({
        {0x20, 0x080, {16384, 32768, 49152}},
        {0x20, 0x040, {49152, 32768, 16384}},
        {0, 0x0e0, {16384, 32768}},
        {0, 0x0d0, {16384, 49152}},
        {0, 0x0b0, {32768, 49152}},
        {0, 0x060, {32768, 16384}},
        {0, 0x050, {49152, 16384}},
        {0, 0x030, {49152, 32768}},
        {0, 0x0c0, {16384}},
        {0, 0x020, {32768}},
        {0, 0x090, {49152}},
    }));
    INFO("configuration " << (sampling | three) << ", multiplexer " << multiplexer);
    bench afe;
    afe.choose(sampling | three, multiplexer);
    CHECK(afe.codes_of({1, 2, 3}) == expected);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a word's high byte follows the third rising edge after its conversion, as Figures 1 to 3 draw") {
    const auto [configuration, multiplexer, expected] = GENERATE(table<unsigned, unsigned, codes>({
        {three_cds, 0x0c0, {0, 0, 0, 4096, 8192, 12288, 0, 0}},
        {selected_cds, 0x0e0, {0, 0, 0, 4096, 8192, 0, 0}},
        {selected_sha, 0x0c0, {0, 0, 0, 4096, 0}},
    }));
    bench afe;
    afe.choose(configuration, multiplexer);
    afe.pixel({0.25, 0.5, 0.75});
    while (afe.words.size() < expected.size()) afe.pixels(0, 1);
    CHECK(afe.series(0) == expected);
}

TEST_CASE("CDSCLK2 brings the multiplexer back to the first channel, however many clocks went before") {
    bench afe;
    afe.clocks = GENERATE(4, 5);
    afe.pixels(0, 5);
    afe.clocks = 3;
    CHECK(afe.codes_of({1, 2, 3}) == codes{16384, 32768, 49152});
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the gains are Table IV's, each for its own channel") {
    const auto [code, gain] = GENERATE(table<unsigned, double>({{0, 1}, {1, 1.013}, {62, 5.56}, {63, 6}}));
    const unsigned colour = GENERATE(0U, 1U, 2U);
    bench afe;
    afe.write(2 + colour, code);
    const codes found = afe.codes_of({0.5, 0.5, 0.5});
    for (unsigned each = 0; each < 3; ++each)
        CHECK(found[each] == Approx(8192 * (each == colour ? gain : 1)).epsilon(0.001));
}

TEST_CASE("the offsets are Table V's, a sign and a magnitude, and come before the gain") {
    const auto [code, offset_mv] = GENERATE(
        table<unsigned, double>({{0x000, 0}, {0x001, 1.2}, {0x0ff, 300}, {0x100, 0}, {0x101, -1.2}, {0x1ff, -300}}));
    const unsigned colour = GENERATE(0U, 1U, 2U);
    bench afe;
    afe.write(5 + colour, code);
    afe.write(2 + colour, 63);
    const codes found = afe.codes_of({0.35, 0.35, 0.35});
    CHECK(found[colour] / (6 * lsb_per_v) * 1000 == Approx(350 + offset_mv).margin(0.05));
    CHECK(found[(colour + 1) % 3] == Approx(0.35 * lsb_per_v).margin(0.5));
}

TEST_CASE("the span is 2 V or 4 V, and the codes clip at both ends") {
    bench afe;
    CHECK(afe.codes_of({-0.1, 3.999, 4}) == codes{0, 65520, 65535});
    afe.write(0, 0x078);
    CHECK(afe.codes_of({0.5, 1, 2.5}) == codes{16384, 32768, 65535});
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("SHA mode takes OFFSET's voltage off each input, as it stands when CDSCLK2 falls") {
    bench afe;
    afe.choose(selected_sha);
    afe.timing.c2_falls = GENERATE(300_ns, 500_ns); // Before and after the multiplexer's step
    for (const double offset_v : {0.0, 0.5, 1.25, 0.0, 0.0, 0.0, 0.0}) {
        afe.pins.set_voltage(pins::offset_pin, offset_v, afe.timing.c2_falls);
        afe.pins.set_voltage(pins::offset_pin, 1.9, afe.timing.c2_falls + 3_ns);
        afe.pixels(2, 1);
    }
    CHECK(afe.series(3) == codes{32768, 24576, 12288});
}

TEST_CASE("a sample is taken 2 ns after its clock falls") {
    const auto [after_edge, expected] = GENERATE(table<picoseconds, double>({{1.9_ns, 32768}, {2.1_ns, 16384}}));
    bench afe;
    afe.choose(selected_sha);
    afe.pins.set_voltage(pins::vinr, 2, afe.timing.c2_falls + after_edge);
    afe.pixels(1, 5);
    CHECK(afe.words.at(3) == expected);
}

TEST_CASE("the clamp brings the inputs to 4 V or 3 V in 500 us of CDSCLK1's high time") {
    bench afe;
    const auto pin_v = [&] {
        afe.set_video(afe.black_v);
        afe.pins.wait(10_ns);
        return afe.chip.analog_inputs()[1].pin_v(afe.pins.now());
    };
    afe.pixels(0, 1);
    CHECK(pin_v() == Approx(4));
    afe.write(0, 0x0f0);
    afe.pins.pulse(pins::cdsclk1, 0, 500_us);
    afe.pins.wait(2_ms);
    CHECK(pin_v() == Approx(3 + std::exp(-1.0)));
}

TEST_CASE("inputs outside their limits are reported") {
    const auto [configuration, signal_v, broken] = GENERATE(table<unsigned, double, std::string>({
        {0x0f8, 4, ""},
        {0x0f8, 4.1, "input_signal"},
        {0x0f0, 3, ""},
        {0x0f0, 3.1, "input_signal"},
        {0x0f8, -1.4, "input_voltage"},
        {three_sha, 4, ""},
        {three_sha, 4.1, "input_signal"},
        {three_sha, -0.4, "input_voltage"},
        {three_sha, 9, "input_voltage input_signal"},
    }));
    INFO("configuration " << configuration << ", signal " << signal_v);
    bench afe;
    afe.choose(configuration);
    afe.pixels(signal_v, 3);
    CHECK(afe.pins.all_broken() == broken);
}

TEST_CASE("an external reference sets the span, and its absence is reported") {
    auto values = ideal_die<ad9826_parameters>();
    values.external_reference_v = GENERATE(0.0, 1.0);
    bench afe(values);
    afe.choose(0x0b8);
    const double code = afe.code_of(1);
    CHECK(afe.pins.all_broken() == (values.external_reference_v == 0 ? "no_reference" : ""));
    if (values.external_reference_v != 0) CHECK(code == 32768);
}

TEST_CASE("crosstalk is 70 dB down at 15 MSPS and 90 dB at 6") {
    const auto [half_period, decibels] = GENERATE(table<picoseconds, double>({{33.4_ns, 70}, {83.3_ns, 90}}));
    ad9826_parameters values;
    values.dnl_lsb = values.inl_lsb = values.input_noise_v = values.adc_noise_lsb = values.gain_error = 0;
    bench afe(values);
    afe.choose(three_cds);
    afe.write(2, 63); // So that 90 dB shows in whole codes
    afe.timing = {0, 10_ns, 12_ns, 24_ns, half_period, half_period, half_period};
    const double quiet = afe.codes_of({0.1, 0, 0})[0];
    const double leaked_v = (afe.codes_of({0.1, 3.9, 0})[0] - quiet) / (6 * lsb_per_v);
    CHECK(20 * std::log10(3.9 / leaked_v) == Approx(decibels).margin(0.8));
    CHECK(afe.errors().empty());
}

} // namespace afesim::test::adi
