#include "tb/models/afe/ir3y48a1/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::sharp {
namespace {

struct loop_response {
    int pixels = 0;    ///< Until the code stays within 1 LSB of the black level.
    int crossings = 0; ///< Swings to more than 5 LSB on the other side of it.
    bool warned = false;
};

/// After the PGA has stepped from 0 dB to its top, with OBP held low.
loop_response after_gain_step(double obcap_f, double clock_hz, int level = 64) {
    ir3y48a1_parameters values = ideal();
    values.obcap_f = obcap_f;
    bench afe(values);
    afe.timing = pixel_timing::at(clock_hz);
    afe.write(black, static_cast<unsigned>(level));
    afe.pins.set(pins::obp, 0);
    afe.pixels(0, 1000);
    afe.write(pga, 511);

    loop_response response;
    int side = 1;
    for (int pixel = 1; pixel <= 1000; ++pixel) {
        const int error = static_cast<int>(afe.pixel(0)) - level;
        if (std::abs(error) > 1) response.pixels = pixel;
        if (error * side >= -5) continue;
        side = -side;
        ++response.crossings;
    }
    response.warned = afe.pins.broken("black_loop_rings") != nullptr;
    return response;
}

/// The share of an error that one OBP pulse of 4 pixels takes out.
double share_of_one_pulse(bench& afe) {
    afe.code_of(0.15);
    const double before = afe.probe("adc_input_lsb");
    afe.calibrate(0.15, 4);
    return (before - afe.probe("adc_input_lsb")) / (before - 64);
}

} // namespace

TEST_CASE("the black loop reaches each black level, 64 by default") {
    bench afe;
    afe.calibrate(0.02);
    CHECK(afe.code_of(0.02) == 64);
    for (const unsigned level : {16U, 17U, 18U, 19U, 32U, 124U, 125U, 126U, 127U}) {
        afe.write(black, level);
        afe.calibrate(0.02);
        CHECK(afe.code_of(0.02) == level);
        CHECK(afe.code_of(0.52) == level + 462);
    }
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the black loop settles as the table of capacitors says") {
    const auto [obcap_f, lowest_hz, within_200_hz, within_400_hz] = GENERATE(table<double, double, double, double>({
        {0.068e-6, 11e6, 18e6, 18e6},
        {0.1e-6, 8e6, 18e6, 18e6},
        {0.15e-6, 4e6, 14e6, 18e6},
        {0.33e-6, 3e6, 6e6, 10e6},
    }));
    INFO(obcap_f);
    for (const int level : {16, 64, 127}) { // The ends of the range for which the time is specified.
        INFO(level);
        CHECK(after_gain_step(obcap_f, within_200_hz, level).pixels <= 200);
        CHECK(after_gain_step(obcap_f, within_400_hz, level).pixels <= 400);
        CHECK(after_gain_step(obcap_f, lowest_hz, level).pixels <= 200);
    }
    if (within_200_hz < within_400_hz) CHECK(after_gain_step(obcap_f, within_400_hz).pixels > 200);
    if (within_400_hz < 18e6) CHECK(after_gain_step(obcap_f, 18e6).pixels > 400);

    const loop_response at_lowest = after_gain_step(obcap_f, lowest_hz);
    CHECK(at_lowest.crossings <= 2);
    CHECK_FALSE(at_lowest.warned);
    CHECK(after_gain_step(obcap_f, 0.99 * lowest_hz).warned);
    CHECK(after_gain_step(obcap_f, 0.4 * lowest_hz).crossings >= 5);
}

TEST_CASE("the black loop cancels 200 mV either way, and no more") {
    const double sign = GENERATE(1, -1);
    bench afe;
    afe.calibrate(sign * 0.195, 600);
    CHECK(afe.code_of(sign * 0.195) == 64);
    CHECK(afe.pins.all_broken().empty());
    afe.calibrate(sign * 0.25);
    CHECK(afe.code_of(sign * 0.25) == Approx(64 + sign * 0.05 * ccd_lsb_per_v).margin(0.5));
    CHECK(afe.pins.all_broken() == "black_range");
}

TEST_CASE("its reset bit, RESETN and both kinds of power-down discharge OBCAP") {
    const int cause = GENERATE(0, 1, 2, 3);
    bench afe;
    afe.calibrate(0.1);
    REQUIRE(afe.code_of(0.1) == 64);
    if (cause < 2) afe.write(mode1, normal | (cause == 0 ? 2 : 1));
    if (cause >= 2) afe.pins.set(cause == 2 ? pins::resetn : pins::stbyn, 0);
    afe.calibrate(0.1, 50);
    afe.write(mode1, normal);
    afe.pins.set(pins::resetn, 1);
    afe.pins.set(pins::stbyn, 1);
    CHECK(afe.code_of(0.1) == 92);
}

TEST_CASE("the boost lasts for its number of OBP pulses after each access, or always with D3") {
    ir3y48a1_parameters values = ideal();
    values.obcap_f = 1e-6;
    bench plain(values);
    plain.code_of(0.15);
    const double low = share_of_one_pulse(plain);
    REQUIRE(low > 0);

    const unsigned bits = GENERATE(0U, 1U, 3U, 7U, 8U, 10U);
    bench afe(values);
    afe.write(mode3, bits);
    for (int access = 0; access < 2; ++access) {
        for (unsigned pulse = 1; pulse <= 9; ++pulse)
            CHECK(share_of_one_pulse(afe) / low == Approx(bits >= 8 || pulse <= bits ? 2 : 1).epsilon(0.001));
        afe.pins.schedule_bits(frame_of(pga, 0), 16);
        afe.pixels(0.15, 40);
    }
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("ADCLP closes the black loop through the PGA, but not straight to the ADC, and OBP does neither") {
    const auto [mode, open_code, closed_code] =
        GENERATE(table<unsigned, unsigned, unsigned>({{adin_to_pga, 99, 64}, {adin_to_adc, 102, 102}}));
    bench afe;
    afe.write(mode2, no_adin_clamp);
    afe.write(mode1, mode);
    afe.pins.set(pins::obp, 0);
    CHECK(afe.samples(1.4, 300) == open_code);
    afe.pins.set(pins::adclp, 0);
    CHECK(afe.samples(1.4, 300) == closed_code);
}

TEST_CASE("the DC clamp pulls its targets towards 1.8 V with 50 uA, or 100 uA when fast") {
    // 1000 SHR pulses of 20 ns move 0.1 uF by 10 mV at 50 uA.
    const auto [bits, ccdin_mv, refin_mv] = GENERATE(
        table<unsigned, double, double>({{0x00, 10, 10}, {0x10, 0, 10}, {0x20, 10, 0}, {0x30, 0, 0}, {0x80, 20, 20}}));
    bench afe;
    afe.write(mode2, bits);
    afe.code_of(0);
    afe.reference_v -= 0.5;
    afe.pins.set_voltage(pins::refin, 0.5);
    afe.pixels(0, 100);
    afe.pins.set(pins::ccdclp, 0);
    afe.pixels(0, 1000);
    const auto& inputs = afe.chip.analog_inputs();
    CHECK(1e3 * (inputs[0].pin_v(afe.pins.now()) - 1.3) == Approx(ccdin_mv).margin(0.01));
    CHECK(1e3 * (2.3 - inputs[1].pin_v(afe.pins.now())) == Approx(refin_mv).margin(0.01));
}

TEST_CASE("CCDCLP brings a shifted input back into range") {
    ir3y48a1_parameters values = ideal();
    values.coupling_f = 1e-9;
    bench afe(values);
    afe.code_of(0);
    afe.reference_v -= 2.2;
    CHECK(afe.code_of(0.25) == 0);
    CHECK(afe.pins.all_broken() == "input_voltage");
    afe.pins.set(pins::ccdclp, 0);
    afe.pixels(0, 2400);
    CHECK(afe.probe("clamped_input_v") == Approx(1.8));
    CHECK(afe.code_of(0.25) == 231);
}

TEST_CASE("ADCLP makes the level under it the zero of the ADC, at 1.3 V") {
    bench afe;
    afe.write(mode1, adin_to_adc);
    CHECK(afe.adin_code_of(4) == 0);
    CHECK(afe.adin_code_of(4.25) == 256);
    afe.pins.set(pins::adclp, 0);
    CHECK(afe.samples(4.25, 2000 + 6) == Approx(256 - 102.4).margin(0.6)); // 0.5 mV a microsecond
    CHECK(afe.samples(4.25, 5000) == 0);
    CHECK(afe.probe("clamped_input_v") == Approx(1.3).margin(1e-5));
    afe.pins.set(pins::adclp, 1);
    CHECK(afe.adin_code_of(4.75) == 512);
    CHECK(afe.pins.all_broken().empty());
}

} // namespace afesim::test::sharp
