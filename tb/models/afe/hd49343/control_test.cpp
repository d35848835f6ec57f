#include "tb/models/afe/hd49343/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::hd {
namespace {

/// The bits as the datasheet prints them, D0 first.
void send(bench& afe, const std::string& bits) {
    afe.pins.send_bits(std::stoull(bits, nullptr, 2), static_cast<unsigned>(bits.size()));
}

/// Has an offset until it is calibrated, and no other error.
hd49343_parameters with_offset_only() {
    hd49343_parameters values = ideal();
    values.ideal = values.calibrated = false;
    values.dnl_lsb = values.inl_lsb = values.offset_v = values.input_noise_v = values.adc_noise_lsb = 0;
    return values;
}

void begin_calibration(bench& afe) {
    afe.write(2, 0x209);
    afe.write(2, 0xe09);
}

} // namespace

TEST_CASE("the registers start at the defaults of Table 1") {
    const bench afe;
    const unsigned defaults[15] = {0, 0x283, 0xa09, 0, 0, 0x283};
    for (unsigned address = 0; address < 15; ++address)
        CHECK(afe.chip.registers().written().value(address) == defaults[address]);
}

TEST_CASE("a serial word is the address and then the data, each from its lowest bit") {
    bench afe;
    send(afe, "0000000000001000"); // Address 0, D12
    send(afe, "0100111110000101"); // Address 2, clamp 31
    CHECK(afe.code_of(0.1) == 304 + 649);
    send(afe, "111"
              "1101101000000000"); // Address 11, after three bits too many
    CHECK(afe.chip.registers().written().value(11) == 5);
    CHECK(afe.pins.all_broken() == "extra_clocks");

    send(afe, "000011111111111");
    CHECK(afe.pins.all_broken() == "extra_clocks short_frame");
    CHECK(afe.code_of(0.1) == 304 + 649);
}

TEST_CASE("a part that takes D15 first can be asked for") {
    hd49343_parameters values = ideal();
    values.serial_msb_first = true;
    bench afe(values);
    send(afe, "0001000000000000"); // D12, address 0
    send(afe, "1010000111110010"); // Clamp 31, address 2
    CHECK(afe.code_of(0.1) == 304 + 649);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("address 15 and the test bits are diagnosed") {
    const auto [address, value, expected] =
        GENERATE(table<unsigned, unsigned, std::string>({{15, 0, "undefined_address"},
                                                         {6, 0x002, "test_bits"},
                                                         {7, 0x001, "test_bits"},
                                                         {7, 0x040, "test_bits"},
                                                         {7, 0x800, "test_bits"},
                                                         {8, 0x010, "test_bits"},
                                                         {9, 0x010, "test_bits"},
                                                         {12, 0x001, "test_bits"},
                                                         {13, 0x100, "test_bits"},
                                                         {14, 0x800, "test_bits"},
                                                         {14, 0, ""},
                                                         {4, 0x080, ""},
                                                         {2, 0xa00, "lowest_clamp"}}));
    bench afe;
    afe.write(address, value);
    afe.pixel(0);
    CHECK(afe.pins.all_broken() == expected);
}

TEST_CASE("the calibration takes 40000 clocks and removes a seeded offset") {
    bench afe(with_offset_only());
    afe.code_of(0);
    const double offset_lsb = afe.error_lsb();
    CHECK(std::abs(offset_lsb) >= 24);
    CHECK(std::abs(offset_lsb) <= 48);
    REQUIRE(afe.pins.all_broken() == "no_calibration");

    begin_calibration(afe);
    afe.pixels(0, 39999);
    CHECK(afe.error_lsb() == Approx(offset_lsb).margin(0.01));
    afe.pixel(0);
    CHECK(afe.error_lsb() == Approx(0).margin(0.01));
    CHECK(afe.code_of(0) == 128);

    afe.write(2, 0xe09); // calb is still set, but there has been no new reset.
    CHECK(afe.code_of(0) == 128);
    CHECK(afe.pins.broken("no_calibration")->count == 20 + 39999);
}

TEST_CASE("calb without a reset, or a reset without calb, calibrates nothing") {
    bench afe(with_offset_only());
    const bool calb_alone = GENERATE(false, true);
    if (calb_alone) {
        afe.write(2, 0xe09);
    } else {
        afe.write(2, 0x209);
        afe.write(2, 0xa09);
    }
    afe.pixel(0);
    REQUIRE(afe.pins.all_broken() == "no_calibration");
    CHECK_THAT(afe.pins.broken("no_calibration")->message,
               Catch::StartsWith(calb_alone ? "No offset calibration" : "Reset was released without calb"));
}

TEST_CASE("a part can be asked for that calibrates on a reset alone, or on calb alone") {
    const auto start = GENERATE(hd49343_calibration_start::reset, hd49343_calibration_start::calb);
    const bool by_reset = GENERATE(false, true);
    hd49343_parameters values = with_offset_only();
    values.calibration_start = start;
    bench afe(values);
    if (by_reset) afe.write(2, 0x209);
    afe.write(2, by_reset ? 0xa09 : 0xe09);
    CHECK((afe.pixels(0, 40020) == 128) == (by_reset == (start == hd49343_calibration_start::reset)));
}

TEST_CASE("PBLK may reach the output sooner than the data, but ends with it") {
    hd49343_parameters values = ideal();
    values.pblk_latency = GENERATE(2, 10);
    bench afe(values);
    afe.code_of(0.1);
    afe.pins.set(pins::pblk, 0);
    CHECK(afe.pixels(0.1, values.pblk_latency) == 333);
    for (int i = 0; i < 20; ++i) CHECK(afe.pixel(0.1) == 128);
    afe.pins.set(pins::pblk, 1);
    for (int i = 0; i < 10; ++i) CHECK(afe.pixel(0.1) == 128);
    CHECK(afe.pixel(0.1) == 333);
}

TEST_CASE("a software reset restores the defaults, and gives 0 until it is released") {
    hd49343_parameters values = ideal();
    values.reset_clears_registers = GENERATE(true, false);
    bench afe(values);
    afe.write(0, 256);
    afe.write(2, 0x209);
    CHECK(afe.code_of(0.1) == 0);
    CHECK(afe.pins.all_broken() == "held_in_reset");
    afe.write(2, clamp_default);
    CHECK(afe.code_of(0.1) == 128 + (values.reset_clears_registers ? 205 : 649));
}

TEST_CASE("sleep and a change of Vref_off need a new calibration, and standby does not") {
    const auto [address, value, complaint] = GENERATE(
        table<unsigned, unsigned, std::string>({{1, 0x683, "after sleep"}, {1, 0xa83, ""}, {3, 0x080, "Vref_off"}}));
    hd49343_parameters values = with_offset_only();
    values.calibrated = true;
    bench afe(values);
    afe.write(address, value);
    CHECK((afe.code_of(0.1) == 0) == (address == 1));
    afe.write(1, 0x283);
    CHECK((afe.code_of(0.1) == 333) == complaint.empty());
    REQUIRE(afe.pins.all_broken() == (complaint.empty() ? "" : "no_calibration"));
    if (!complaint.empty()) CHECK_THAT(afe.pins.broken("no_calibration")->message, Catch::Contains(complaint));
}

TEST_CASE("standby cuts a calibration short, and calb alone starts another") {
    bench afe(with_offset_only());
    begin_calibration(afe);
    afe.pins.set(pins::pblk, 0);
    afe.pixels(0, 88);
    afe.write(1, 0xa83);
    afe.pixels(0, 40000);
    afe.write(1, 0x283);
    afe.pins.set(pins::pblk, 1);
    CHECK(afe.code_of(0) != 128);
    REQUIRE(afe.pins.all_broken() == "no_calibration");
    CHECK_THAT(afe.pins.broken("no_calibration")->message,
               Catch::StartsWith("Standby") && Catch::Contains("offset; write calb = 1"));
    afe.write(2, 0xe09);
    CHECK(afe.pixels(0, 40020) == 128);
}

TEST_CASE("after sleep, writing calb calibrates again, but a calb left set does not") {
    hd49343_parameters values = with_offset_only();
    values.calibrated = true;
    bench afe(values);
    afe.write(2, 0xe09);
    afe.write(1, 0x683);
    afe.write(1, 0x283);
    CHECK(afe.pixels(0, 40020) != 128);
    afe.write(2, 0xe09);
    CHECK(afe.pixels(0, 40020) == 128);
}

TEST_CASE("external references can be chosen during the reset, and are then calibrated for") {
    bench afe(with_offset_only());
    afe.write(2, 0x209);
    afe.write(3, 0x080);
    afe.write(2, 0xe09);
    afe.pixels(0, 40000);
    CHECK(afe.code_of(0) == 128);
    CHECK(afe.chip.registers().written().value(3) == 0x080);
}

TEST_CASE("each mode draws the datasheet's current") {
    const auto [address, value, low_power, current_ma] =
        GENERATE(table<unsigned, unsigned, bool, double>({{0, 0, true, 25},
                                                          {0, 0, false, 40},
                                                          {3, 0x800, true, 20},
                                                          {3, 0x800, false, 30},
                                                          {1, 0xa83, true, 3},
                                                          {1, 0x683, true, 0.01}}));
    bench afe;
    afe.write(2, low_power ? 0xa09 : 0x809);
    afe.write(address, value);
    afe.pins.wait(1_us);
    CHECK(afe.chip.power(afe.pins.now()).back().power_w == Approx(3 * current_ma / 1000));
}

TEST_CASE("SP_inv takes high pulses, and a mismatch breaks Table 4") {
    const bool inverted = GENERATE(true, false);
    bench afe;
    afe.high_pulses = true;
    afe.timing.data_level = 30_ns; // After SP2 has begun.
    afe.pins.set(pins::pblk, 0);
    afe.write(2, clamp_default | (inverted ? 0x40 : 0));
    afe.pixels(0, 2);
    afe.pins.set(pins::pblk, 1);
    CHECK((afe.code_of(0.1) == 333) == inverted);
    CHECK((afe.pins.broken("tCDS2") == nullptr) == inverted);
}

TEST_CASE("pins that nothing drives stay inactive under the polarity bits") {
    bench afe(ideal(), pins::obp.mask() | pins::pblk.mask());
    afe.write(2, clamp_default | 0x180);
    CHECK(afe.code_of(0.1) == 333);
    CHECK(afe.pins.all_broken().empty());
}

} // namespace afesim::test::hd
