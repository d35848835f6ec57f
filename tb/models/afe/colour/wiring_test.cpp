// The modules on real signals. Each case elaborates, so each needs a process of its own.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "tb/support/pulses.hpp"

#include <afesim/afe/samsung12/samsung12.hpp>
#include <afesim/afe/xrd9825/xrd9825.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/timing/timing_generator.hpp>

#include <catch2/catch.hpp>
#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::test::wiring {
namespace {

void pause(picoseconds time) { sc_core::wait(detail::kernel_time(time)); }

template <class Chip>
typename Chip::parameters flawless() {
    typename Chip::parameters values;
    values.ideal = true;
    return values;
}

/// A chip with a 1 MHz clock, from a pin or from lines of 20 pixels, and a host that runs a script.
template <class Chip>
struct board : sc_core::sc_module {
    board(const sc_core::sc_module_name& name, bool line_mode) : sc_module(name) {
        timing_parameters timing;
        timing.pixel_clock_hz = 1e6;
        timing.line_pixels = 20;
        timing.frame_lines = 1;
        timing.pulses = {clock_pulse("adcclk", true, 0.4, 0.5), clock_pulse("cds2_clk", true, 0.2, 0.4)};
        generator.emplace("generator", timing);
        host.bind(afe.regs);
        if (line_mode) {
            generator->line_out.bind(afe.line_in);
        } else {
            generator->pin("adcclk").bind(adcclk);
            generator->pin("cds2_clk").bind(cds2_clk);
            afe.adcclk(adcclk);
        }
    }

    void run(const std::function<void()>& script) {
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
        bool ended = false;
        sc_core::sc_spawn([&] {
            pause(1_us);
            script();
            ended = true;
            sc_core::sc_pause();
        });
        sc_core::sc_start(1, sc_core::SC_MS);
        CHECK(ended);
    }
    std::uint32_t transport(tlm::tlm_command command, unsigned address, std::uint32_t value = 0) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(std::uint64_t{4} * address);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(4);
        sc_core::sc_time delay;
        host->b_transport(payload, delay);
        CHECK(payload.is_response_ok());
        sc_core::wait(delay);
        return value;
    }
    std::string broken() const {
        std::string names;
        for (const violation& each : afe.violations()) names += (names.empty() ? "" : " ") + each.rule;
        return names;
    }

    Chip afe{"afe", flawless<Chip>()};
    std::optional<timing_generator> generator;
    tlm_utils::simple_initiator_socket<board> host{"host"};
    sc_core::sc_signal<bool> adcclk{"adcclk"}, cds2_clk{"cds2_clk"};
    sc_core::sc_signal<double> video{"video", 1.1};
};

struct xrd_board : board<xrd9825> {
    xrd_board(const sc_core::sc_module_name& name, bool line_mode) : board(name, line_mode) {
        afe.red(video);
        afe.vdcext(vdcext);
        afe.synch(synch);
        afe.db(db);
    }

    /// As fast as the table allows, and with no time for the bus to turn round.
    void write(unsigned word) {
        const auto drive = [this](bool load, bool data, bool clock) {
            db.write((std::string{"01"[load], "01"[data], "01"[clock]} + "ZZZZZ").c_str());
        };
        synch.write(true);
        for (int bit = 10; bit >= 0; --bit) {
            drive(false, (word >> bit & 1) != 0, false);
            pause(bit == 10 ? 20_ns : 40_ns);
            drive(false, (word >> bit & 1) != 0, true);
            pause(bit == 0 ? 50_ns : 40_ns);
        }
        drive(true, false, false);
        pause(10_ns);
        db.write("ZZZZZZZZ");
        synch.write(false);
        pause(100_ns);
    }
    unsigned next_word() {
        sc_core::wait(adcclk.posedge_event());
        const unsigned high = db.read().to_uint();
        sc_core::wait(adcclk.negedge_event());
        return high << 8 | db.read().to_uint();
    }

    sc_core::sc_signal<double> vdcext{"vdcext", 0.6};
    sc_core::sc_signal<bool> synch{"synch"};
    sc_core::sc_signal_rv<8> db{"db"};
};

struct samsung_board : board<samsung12> {
    samsung_board(const sc_core::sc_module_name& name, bool line_mode) : board(name, line_mode) {
        afe.g_vin(video);
        if (!line_mode) afe.cds2_clk(cds2_clk);
        afe.csb(csb);
        afe.wrb(wrb);
        afe.rdb(rdb);
        afe.oeb(oeb);
        afe.ad(ad);
        afe.d(d);
    }

    /// At the table's limits. Returns D as the strobe ends.
    std::string access(unsigned address, std::optional<unsigned> value = {}) {
        ad.write(address);
        csb.write(false);
        if (value) d.write(("ZZZZ" + sc_dt::sc_lv<8>(*value).to_string()).c_str());
        pause(15_ns);
        (value ? wrb : rdb).write(false);
        pause(value ? 25_ns : 50_ns);
        std::string seen = d.read().to_string();
        (value ? wrb : rdb).write(true);
        pause(15_ns);
        csb.write(true);
        d.write("ZZZZZZZZZZZZ");
        pause(10_ns);
        return seen;
    }

    sc_core::sc_signal<bool> csb{"csb", true}, wrb{"wrb", true}, rdb{"rdb", true}, oeb{"oeb", true};
    sc_core::sc_signal<sc_dt::sc_lv<3>> ad{"ad"};
    sc_core::sc_signal_rv<12> d{"d"};
};

void check_xrd_bus(bool line_mode) {
    xrd_board top("top", line_mode);
    top.run([&] {
        for (unsigned offset = 0; offset < 0x100; offset += 17) {
            top.write(0x100 | offset);
            REQUIRE(top.afe.writes().size() == offset / 17 + 1);
            CHECK(top.afe.writes().back().value == offset);
            pause(3.1_us);
        }
        top.synch.write(true);
        pause(2_us);
        CHECK(top.db.read() == "ZZZZZZZZ");
        top.synch.write(false);
        pause(10_us);
        if (!line_mode) CHECK(top.next_word() == Approx((1.1 - 0.596875) / 3.35 * 65536).margin(0.5));
        CHECK(top.broken().empty());

        // The host keeps hold of LD as SYNCH falls.
        top.synch.write(true);
        top.db.write("1ZZZZZZZ");
        pause(100_ns);
        top.synch.write(false);
        pause(30_us);
        CHECK(top.broken() == "bus_contention");
    });
}

void check_samsung_bus(bool line_mode) {
    samsung_board top("top", line_mode);
    top.run([&] {
        top.access(0, 0x86);
        top.access(1, 0x80);
        top.access(2, 0x07);
        top.transport(tlm::TLM_WRITE_COMMAND, 3, 0);
        CHECK(top.access(2) == "000000000111");
        CHECK(top.d.read() == "ZZZZZZZZZZZZ");
        CHECK(top.transport(tlm::TLM_READ_COMMAND, 2) == 7);
        top.transport(tlm::TLM_WRITE_COMMAND, 0, 0x8a);
        CHECK(top.transport(tlm::TLM_READ_COMMAND, 2) == 0);
        CHECK(top.access(1) == "000000000000");
        top.access(0, 0x86);
        top.oeb.write(false);
        pause(10_us);
        if (!line_mode) CHECK(top.d.read().to_uint() == 2049);
        CHECK(top.broken().empty());

        top.access(1, 0xff);
        CHECK_THAT(top.broken(), Catch::Contains("bus_contention") && Catch::Contains("write_blocked"));
    });
}

} // namespace

TEST_CASE("the XRD9825 shares DB with its host in pin mode") { check_xrd_bus(false); }
TEST_CASE("the XRD9825 shares DB with its host in line mode") { check_xrd_bus(true); }
TEST_CASE("the Samsung core shares D with its host in pin mode") { check_samsung_bus(false); }
TEST_CASE("the Samsung core shares D with its host in line mode") { check_samsung_bus(true); }

TEST_CASE("VDCEXT is an input until the reference drives it, and is let go afterwards") {
    xrd_board top("top", false);
    top.run([&] {
        top.video.write(1.575);
        top.transport(tlm::TLM_WRITE_COMMAND, 6, 0x10);
        pause(12_us);
        CHECK(top.next_word() == 19074); // 0.975 V
        top.write(0x710);
        CHECK(top.vdcext.read() == 1.24);
        pause(12_us);
        CHECK(top.next_word() == 6554); // A tenth of the span.
        top.write(0x700);
        CHECK(top.vdcext.read() == 0.6);
        CHECK(top.broken().empty());
    });
}

TEST_CASE("the reference against a source on VDCEXT is a diagnostic, not the end of the simulation") {
    xrd_board top("top", false);
    top.run([&] {
        top.vdcext.write(1);
        top.write(0x710);
        CHECK(top.broken() == "pin_contention");
    });
}

TEST_CASE("an XRD9825 with only a clock, one input and a plain bus converts") {
    board<xrd9825> top("top", false);
    sc_core::sc_signal<sc_dt::sc_lv<8>> db("db");
    top.afe.red(top.video);
    top.afe.db(db);
    top.run([&] {
        pause(20_us);
        CHECK(db.read().to_uint() == 0x54); // 1.1 V is 0x540f.
        pause(500_ns);
        CHECK(db.read().to_uint() == 0x0f);
        CHECK(top.broken().empty());
    });
}

} // namespace afesim::test::wiring
