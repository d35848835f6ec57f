#include "tb/models/afe/samsung12/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::samsung {
namespace {

constexpr double mid_offset_v = 0.15 / 255; // Code 0x80.
constexpr unsigned dc_one_channel = 0x82;

/// The overall transfer function, with REF = 2 V.
Approx code_for(double volts, double gain = 1, double offset_v = mid_offset_v) {
    return Approx((volts + offset_v) * gain / 4 * 4096).margin(0.51);
}

void start_line(bench& afe) {
    afe.pins.set(pins::strtln, 0);
    afe.pins.set(pins::strtln, 1, afe.timing.adcclk_rises + 50_ns);
}

void send_sane_sequence(bench& afe, std::initializer_list<unsigned> configurations) {
    for (const unsigned configuration : configurations) {
        afe.write(0, configuration);
        afe.write(2, 0x01);
        afe.write(1, 0x80);
    }
}

} // namespace

TEST_CASE("gain, offset and boost follow the overall transfer function") {
    bench afe;
    afe.black_v = {6, 6, 6};
    afe.set_up(0x43);
    CHECK(afe.code_of({5, 6, 6}) == code_for(1));
    for (const auto& [code, gain] : {std::pair{0U, 5.0 / 6}, {13U, 3.0}, {31U, 6.0}}) {
        afe.write(2, code);
        CHECK(afe.code_of({5.7, 6, 6}) == code_for(0.3, gain));
    }
    afe.write(1, 0x00);
    CHECK(afe.code_of({5.7, 6, 6}) == code_for(0.3, 6, -0.15));
    CHECK(afe.code_of({6, 6, 6}) == 0);
    afe.write(1, 0xff);
    CHECK(afe.code_of({5.7, 6, 6}) == code_for(0.3, 6, 0.15));
    afe.write(0, 0x63);
    CHECK(afe.code_of({5.8, 6, 6}) == code_for(0.2, 9, 0.15));
    CHECK(afe.code_of({5, 6, 6}) == 4095);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the external reference sets the span only when it is chosen") {
    auto values = ideal_die<samsung12_parameters>();
    values.reft_v = 3;
    values.refb_v = 2;
    bench afe(values);
    afe.set_up(dc_one_channel);
    CHECK(afe.code_of({1.1, 0, 0}) == code_for(1));
    afe.write(0, dc_one_channel | 0x10);
    CHECK(afe.code_of({1.1, 0, 0}) == code_for(1, 2));
}

TEST_CASE("without CDS each colour is measured from its CIS clamp level, and the pointer picks the input") {
    bench afe;
    afe.set_up(dc_one_channel | 0x04);
    afe.write(3, 15);
    CHECK(afe.code_of({1, 2, 3}) == code_for(2 - 1.5));
    afe.write(0, dc_one_channel | 0x08);
    CHECK(afe.code_of({1, 2, 3}) == code_for(3 - 0.1));
    afe.write(3, 6);
    CHECK(afe.code_of({1, 2, 3}) == code_for(3 - 0.66));
    afe.write(0, dc_one_channel);
    CHECK(afe.code_of({1, 2, 3}) == code_for(1 - 0.1));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a sample is taken 2 ns after its clock falls, and is out 20 ns after the fourth next rising edge") {
    bench afe;
    afe.set_up(dc_one_channel);
    afe.timing.data_level = afe.timing.cds2_falls + 2_ns;
    CHECK(afe.code_of({1.1, 0, 0}) == 0);

    afe.timing.data_level -= 1;
    afe.pixels(1.1, 1);
    afe.pixels(0, 3);
    afe.pins.pulse(pins::adcclk, 700_ns, 200_ns);
    afe.pins.wait(720_ns - 1);
    CHECK(afe.pins.bus() == 0);
    afe.pins.wait(1);
    CHECK(afe.pins.bus() == code_for(1));
}

TEST_CASE("three channels are sampled at once, and STRTLN puts red first wherever the multiplexer was") {
    const bool cds = GENERATE(true, false);
    bench afe;
    afe.black_v = {2, 2, 2};
    afe.set_up(cds ? 0x49 : 0x88); // The pointer is left at blue.
    afe.write(2, 7);
    afe.pixel(afe.black_v, GENERATE(1, 2, 3));
    const std::size_t red = afe.words.size() + 4;
    start_line(afe);
    afe.pixel({1.9, 1.8, 1.7});
    afe.set_video({2, 2, 2});
    for (int i = 0; i < 8; ++i) afe.clock();
    CHECK(afe.words[red] == code_for(cds ? 0.1 : 1.8));
    CHECK(afe.words[red + 1] == code_for(cds ? 0.2 : 1.7));
    CHECK(afe.words[red + 2] == code_for(cds ? 0.3 : 1.6, 2));
    CHECK(afe.words[red + 3] == afe.words[red]);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("red can be made to follow STRTLN instead") {
    auto values = ideal_die<samsung12_parameters>();
    values.red_after_strtln = true;
    bench afe(values);
    afe.set_up(0x80);
    start_line(afe);
    afe.pixel({1.1, 2.1, 3.1}, 8);
    CHECK(afe.words[5] == code_for(1));
    CHECK(afe.words[6] == code_for(2));
}

TEST_CASE("three channels can have another latency, and one CIS clamp level") {
    auto values = ideal_die<samsung12_parameters>();
    values.three_channel_latency = 6;
    values.cis_clamp_per_colour = false;
    bench afe(values);
    afe.set_up(0x84);
    afe.write(3, 15);
    afe.write(0, 0x80);
    CHECK(afe.read(3) == 15);
    afe.pixel({2, 2.5, 3}, 9);
    CHECK(afe.series(5) == std::vector<double>{0, 513, 1025, 1537});
}

TEST_CASE("MCTL1 and MCTL2 choose the colour while EXT_MCTL is low") {
    bench afe;
    afe.set_up(GENERATE(0x80U, 0x8aU));
    afe.pins.set(pins::ext_mctl, 0);
    for (unsigned colour = 0; colour < 4; ++colour) {
        CHECK(afe.pins.all_broken().empty());
        afe.pins.set(pins::mctl1, colour & 1);
        afe.pins.set(pins::mctl2, colour >> 1);
        CHECK(afe.code_of({1.1, 2.1, 3.1}) == (colour < 3 ? code_for(colour + 1) : Approx(0)));
    }
    CHECK(afe.pins.all_broken() == "reserved_value");
}

TEST_CASE("the clamp charges the capacitor through 1 kohm: in each pixel, only under STRTLN, or never") {
    // The configuration, STRTLN, and whether the clamp acts.
    const auto [configuration, strtln, clamps] =
        GENERATE(table<unsigned, unsigned, bool>({{0x42, 1, true}, {0x02, 0, true}, {0x02, 1, false}}));
    auto values = ideal_die<samsung12_parameters>();
    values.coupling_f = 0.01e-6;
    bench afe(values);
    afe.set_up(configuration);
    afe.pins.set(pins::strtln, 0);
    afe.black_v = {2, 2, 2};
    CHECK(afe.code_of({2.5, 2, 2}) == code_for(0.5));

    afe.pins.set(pins::strtln, strtln);
    afe.black_v = {3, 3, 3};
    afe.pixels(3, 50 + 4); // Fifty pulses of 200 ns are one time constant.
    CHECK(afe.words.back() == code_for(clamps ? std::exp(-1) : 1));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("with CDS and no clamp, a shift in the CCD's level takes the pin out of range") {
    const bool clamped = GENERATE(true, false);
    auto values = ideal_die<samsung12_parameters>();
    values.coupling_f = 0.01e-6;
    bench afe(values);
    afe.black_v = {6, 6, 6};
    afe.set_up(clamped ? 0x43 : 0x83);
    CHECK(afe.code_of({5, 6, 6}) == code_for(1));
    for (int step = 0; step < 300; ++step) {
        afe.black_v[0] += 0.005;
        afe.pixel(afe.black_v);
    }
    CHECK(afe.code_of({6.5, 6, 6}) == code_for(clamped ? 1 : 0.3));
    CHECK(afe.pins.all_broken() == (clamped ? "" : "input_voltage"));
}

TEST_CASE("SANE's sequences give a colour scan and a grey one") {
    bench colour;
    colour.black_v = {5, 5, 5};
    send_sane_sequence(colour, {0x51, 0x55, 0x59});
    start_line(colour);
    for (int i = 0; i < 3; ++i) colour.pixel({4, 3, 2}, 3);
    for (unsigned channel = 0; channel < 3; ++channel) CHECK(colour.words[4 + channel] == code_for(channel + 1));
    CHECK(colour.pins.all_broken().empty());

    bench grey;
    grey.black_v = {5, 5, 5};
    send_sane_sequence(grey, {0x57, 0x57, 0x57});
    CHECK(grey.code_of({4, 3, 2}) == code_for(2));
    CHECK(grey.pins.all_broken().empty());
}

TEST_CASE("standby stops the words and keeps the registers") {
    bench afe;
    afe.set_up(dc_one_channel);
    afe.pins.set(pins::stby, 1);
    CHECK(afe.code_of({1.1, 0, 0}) == 0);
    afe.pins.set(pins::stby, 0);
    CHECK(afe.code_of({1.1, 0, 0}) == code_for(1));
    const std::vector<power_state> states = afe.chip.power(afe.pins.now());
    REQUIRE(states.size() == 2);
    CHECK(states[0].power_w == 0.375);
    CHECK(states[1].duration == 6_us);
}

TEST_CASE("a full-scale sine has a SINAD of 60 dB, and offset and gain errors within the table") {
    samsung12_parameters values;
    values.seed = GENERATE(1U, 2U, 3U);
    bench afe(values);
    afe.set_up(dc_one_channel);
    std::vector<double> sine(4096);
    for (std::size_t i = 0; i < sine.size() + 4; ++i) {
        const double phase = std::sin(2 * M_PI * 331 * static_cast<double>(i) / 4096);
        sine[i % sine.size()] = phase;
        afe.pixels(2.1 + 1.95 * phase, 1);
    }
    const std::vector<double> codes = afe.series(4);
    const double explained = std::pow(correlation(codes, sine), 2);
    CHECK(10 * std::log10(explained / (1 - explained)) == Approx(60).margin(1));
    CHECK(covariance(codes, sine) / covariance(sine, sine) == Approx(1.95 * 1024).epsilon(0.02));
    CHECK(afe.code_of({0.2, 0, 0}) == Approx(102.4).margin(41));
}

TEST_CASE("the noise of a pixel does not depend on which colours went before it") {
    std::vector<std::vector<double>> codes;
    for (const unsigned earlier : {0x80U, 0x86U}) {
        bench afe(samsung12_parameters{});
        afe.set_up(earlier);
        afe.pixels(1, 5);
        afe.write(0, dc_one_channel);
        afe.pixels(1, 40);
        codes.push_back(afe.series(10));
    }
    CHECK(codes.front() == codes.back());
    CHECK(covariance(codes.front(), codes.front()) > 0.5);
}

TEST_CASE("each colour has its own noise") {
    bench afe(samsung12_parameters{});
    afe.set_up(0x80);
    for (int i = 0; i < 3000; ++i) afe.pixel({1, 1, 1}, 3);
    for (std::size_t first = 7; first < 10; ++first)
        CHECK(std::abs(correlation(afe.series(first, 3), afe.series(first + 1, 3))) < 0.07);
}

} // namespace afesim::test::samsung
