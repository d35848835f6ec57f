#include "tb/models/afe/front_end/host.hpp"

namespace afesim::test {

using rule_names = std::vector<std::string>;
using Catch::Contains;

TEST_CASE("bytes merge when they arrive, not when they are sent") {
    host<cxd3301r> top("top");
    sc_start(1, SC_US);
    top.write(4, 0x55, 1, sc_time(100, SC_US));
    top.write(5, 0x02, 1, sc_time(10, SC_US));
    CHECK(top.peek(4) == 0x255);
    sc_start(200, SC_US);
    CHECK(top.peek(4) == 0x255);
    REQUIRE(top.afe.writes().size() == 2);
    CHECK(top.afe.writes()[0].value == 0x280);
}

TEST_CASE("a queued byte merges with what a reset has left") {
    host<cxd3301r> top("top");
    top.afe.write_register("gain", 0x300);
    sc_start(1, SC_US);
    top.write(4, 0x55, 1, sc_time(100, SC_US));
    top.afe.reset();
    CHECK(top.peek(4) == 0x080);
    sc_start(200, SC_US);
    CHECK(top.peek(4) == 0x055);
}

TEST_CASE("a debug read finds a debug write, and a write queued before it still arrives") {
    host<cxd3301r> top("top");
    sc_start(1, SC_US);
    top.write(4, 0x300, 4, sc_time(100, SC_US));
    top.poke(4, 0x77, 1);
    CHECK(top.peek(4) == 0x77);
    sc_start(50, SC_US);
    CHECK(top.peek(4) == 0x77);
    sc_start(100, SC_US);
    CHECK(top.peek(4) == 0x300);
}

TEST_CASE("a debug read finds a debug write to a colour's copy while the pointer is about to move") {
    host<samsung12> top("top");
    sc_start(1, SC_US);
    top.write(0, 0x04, 4, sc_time(100, SC_US));
    top.poke(8, 0x17);
    CHECK(top.peek(8) == 0x17);
}

TEMPLATE_TEST_CASE("a debug write before the run outlasts power-on", "", cxd3301r, ir3y48a1) {
    host<TestType> released("released");
    host<TestType> held("held");
    sc_core::sc_signal<bool> high("high", true);
    sc_core::sc_signal<bool> low("low", false);
    constexpr bool is_sony = std::is_same_v<TestType, cxd3301r>;
    constexpr unsigned gain = is_sony ? 4 : 12;
    if constexpr (is_sony) {
        released.afe.xrst(high);
        held.afe.xrst(low);
    } else {
        released.afe.resetn(high);
        held.afe.resetn(low);
    }
    for (auto* top : {&released, &held}) top->at_start = [top] { top->poke(gain, 0x123); };
    sc_start(1, SC_US);
    CHECK(released.peek(gain) == 0x123);
    CHECK(held.peek(gain) == 0x123);
}

TEST_CASE("serial transactions follow the CXD3301R's framing") {
    host<cxd3301r> top("top");
    sc_start(1, SC_US);
    top.afe.select();
    top.afe.shift(0x11, 8);
    top.afe.shift(0x55, 8);
    CHECK(top.afe.read_register("gain") == 0x80);
    top.afe.deselect();
    CHECK(top.afe.read_register("gain") == 0x155);
    REQUIRE(top.afe.writes().size() == 1);
    CHECK(top.afe.writes()[0].time == 1_us);
    CHECK(top.broken_rules().empty());

    top.afe.shift(0x1001, 16); // For another chip on the same bus.
    top.afe.deselect();
    CHECK(top.afe.read_register("gain") == 0x155);

    top.send(0x1001, 15);
    CHECK(top.afe.read_register("gain") == 0x155);
    CHECK(top.broken_rules() == rule_names{"short_frame"});

    top.send(0xff1234, 24);
    CHECK(top.afe.read_register("gain") == 0x234);
    CHECK(top.broken_rules() == rule_names{"short_frame"}); // A whole byte of padding is in order.

    top.send(0x1100, 17);
    CHECK(top.afe.read_register("gain") == 0x100);
    CHECK(top.broken_rules() == rule_names{"short_frame", "extra_clocks"});
    CHECK_THROWS_WITH(top.afe.shift(0, 33), Contains("up to 32 bits"));
}

TEST_CASE("a serial word sent from the wrong end is named") {
    host<cxd3301r> top("top");
    top.send(0x1155, 16, shift_order::lsb_first);
    sc_start(1, SC_US);
    REQUIRE(top.broken_rules() == rule_names{"undefined_address"});
    CHECK_THAT(top.afe.violations()[0].message, Contains("0x155 to gain") && Contains("most significant bit first"));
}

TEST_CASE("serial transactions follow each chip's own word") {
    host<hd49343> renesas("renesas");
    host<ir3y48a1> sharp("sharp");
    host<xrd9825> exar("exar");
    host<samsung12> samsung("samsung");
    sc_start(1, SC_US);
    renesas.send(0x155 << 4 | 0, 16, shift_order::lsb_first);
    sharp.send(0x155 << 6 | 3 << 2, 16, shift_order::lsb_first);
    exar.send((3 << 8 | 0x5a) << 5, 16); // The first 11 bits count.
    CHECK(renesas.afe.read_register("PGA_gain") == 0x155);
    CHECK(sharp.afe.read_register("pga") == 0x155);
    CHECK(exar.afe.read_register("green_offset") == 0x5a);
    CHECK(renesas.broken_rules().empty());
    CHECK(sharp.broken_rules().empty());
    CHECK_THROWS_WITH(samsung.afe.select(), Contains("samsung.afe has a parallel port"));
}

TEST_CASE("writes by name and by transaction are lost while the reset pin is low") {
    host<cxd3301r> top("top");
    sc_core::sc_signal<bool> low("low", false);
    top.afe.xrst(low);
    top.afe.write_register("gain", 1);
    top.send(0x1002, 16);
    sc_start(1, SC_US);
    CHECK(top.afe.read_register("gain") == 0x80);
    REQUIRE(top.broken_rules() == rule_names{"write_in_reset"});
    CHECK(top.afe.violations()[0].count == 2);
}

TEST_CASE("a reset call does for the power-on pulse") {
    host<cxd3301r> top("top");
    sc_core::sc_signal<bool> high("high", true);
    sc_core::sc_clock adck("adck", sc_time(100, SC_NS));
    sc_core::sc_clock xshd("xshd", sc_time(100, SC_NS), 0.75, sc_time(70, SC_NS));
    top.afe.xrst(high);
    top.afe.adck(adck);
    top.afe.xshd(xshd);
    top.afe.write_register("clamp", 1);
    top.afe.reset();
    top.afe.write_register("gain", 0x100);
    sc_start(5, SC_US);
    CHECK(top.afe.read_register("standby") == 0);
    CHECK(top.afe.read_register("gain") == 0x100);
    CHECK(top.afe.read_register("clamp") == 8);
    CHECK_THAT(top.broken_rules(), !Catch::VectorContains(std::string("no_reset")));
}

TEMPLATE_TEST_CASE("a reset call restores every register", "", cxd3301r, hd49343, ir3y48a1, samsung12, xrd9825) {
    host<TestType> top("top");
    sc_start(1, SC_US);
    const auto registers = top.afe.registers();
    for (const register_description& each : registers)
        if (!each.fields.empty()) top.poke(4 * each.address, each.reset_value ^ 1U << each.fields[0].lsb);
    CHECK(top.afe.read_register(registers[0].name) != registers[0].reset_value);
    top.afe.reset();
    sc_start(1, SC_US);
    for (const register_description& each : registers) {
        CHECK(top.afe.read_register(each.name) == each.reset_value);
        for (const field_description& part : each.fields)
            CHECK(top.afe.read_register(each.name + "." + part.name) == part.reset_value);
    }
}

TEST_CASE("registers and fields are listed, read and written by name") {
    host<xrd9825> top("top");
    const register_description gain = top.afe.registers().at(2);
    CHECK(gain.name == "green_gain");
    CHECK(gain.address == 2);
    REQUIRE(gain.fields.size() == 1);
    CHECK(gain.fields[0].lsb == 2);
    CHECK(gain.fields[0].width == 6);

    top.afe.write_register("green_gain.G", 0x21);
    top.afe.write_register("polarity", 1);
    top.afe.write_register("MODE.ac", 1);
    CHECK(top.afe.read_register("mode") == 0x0c);
    sc_core::sc_set_time_resolution(1, SC_NS);
    sc_start(1, SC_US);
    CHECK(top.peek(8) == 0x84);
    CHECK(top.peek(24) == 0x0c);
    CHECK(top.afe.writes().size() == 3);

    top.afe.write_register("RESET", 1);
    CHECK(top.afe.read_register("green_gain") == 0);

    CHECK_THROWS_WITH(top.afe.read_register("gren_gain"), Contains("did you mean green_gain?"));
    CHECK_THROWS_WITH(top.afe.read_register("mode.polarty"), Contains("did you mean mode.POLARITY?"));
    CHECK_THROWS_WITH(top.afe.read_register("zzzzz"), Contains("its registers are red_gain, red_offset"));
    CHECK_THROWS_WITH(top.afe.read_register("G"), Contains("red_gain.G, green_gain.G, blue_gain.G"));
    CHECK_THROWS_WITH(top.afe.write_register("red_gain.G", 64), Contains("0x40 does not fit the 6 bits"));
}

} // namespace afesim::test
