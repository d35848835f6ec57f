#include <Vparallel_master.h>
#include <afesim/afe/samsung12/samsung12.hpp>
#include <afesim/core/shared_bus.hpp>
#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

/// The Verilog master on the Samsung core's register port.
struct parallel_port_bench {
    sc_core::sc_clock clk{"clk", 50, sc_core::SC_NS};
    sc_core::sc_signal<bool> csb, wrb, rdb, d_enable, always{"always", true}, oeb{"oeb", true};
    sc_core::sc_signal<std::uint32_t> ad_out, d_in, d_out, read_value;
    sc_core::sc_signal<sc_dt::sc_lv<3>> ad;
    sc_core::sc_signal_rv<12> d;

    Vparallel_master fpga{"fpga"};
    shared_bus<3> address_pad{"address_pad"};
    shared_bus<12> data_pad{"data_pad"};
    samsung12 afe{"afe"};

    parallel_port_bench() {
        fpga.clk(clk), fpga.csb(csb), fpga.wrb(wrb), fpga.rdb(rdb), fpga.ad(ad_out), fpga.read_value(read_value);
        fpga.d_in(d_in), fpga.d_out(d_out), fpga.d_enable(d_enable);
        address_pad.out(ad_out), address_pad.enable(always), address_pad.bus(ad);
        data_pad.in(d_in), data_pad.out(d_out), data_pad.enable(d_enable), data_pad.bus(d);
        afe.csb(csb), afe.wrb(wrb), afe.rdb(rdb), afe.oeb(oeb), afe.ad(ad), afe.d(d);
    }
};

TEST_CASE("RTL writes and reads a register over a shared bus") {
    parallel_port_bench bench;
    sc_core::sc_start(1, sc_core::SC_US);
    REQUIRE(bench.afe.writes().size() == 1);
    CHECK(bench.afe.writes()[0].address == 1);
    CHECK(bench.afe.writes()[0].value == 0xA5);
    CHECK(bench.read_value.read() == 0xA5);
    CHECK(bench.d.read().to_string() == "ZZZZZZZZZZZZ");
    CHECK(bench.afe.violations().empty());
}

TEST_CASE("RTL that drives the bus against the chip is told so") {
    parallel_port_bench bench;
    bench.oeb.write(false);
    sc_core::sc_start(1, sc_core::SC_US);
    REQUIRE_FALSE(bench.afe.violations().empty());
    CHECK(bench.afe.violations().front().rule == "bus_contention");
}

} // namespace
} // namespace afesim::test
