#include <afesim/afesim.hpp>

#include <afesim/core/detail/processes.hpp>
#include <catch2/catch.hpp>
#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::test::cxd {
namespace {

using sc_core::SC_NS;
using sc_core::sc_time;
using sc_core::SC_US;

struct access {
    tlm::tlm_generic_payload payload;
    std::uint32_t data;

    access(tlm::tlm_command command, std::uint64_t address, std::uint32_t value = 0) : data(value) {
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&data));
        payload.set_data_length(4);
        payload.set_streaming_width(4);
    }
};

/// A chip at 25 MHz on plain SystemC signals, whose video carries 250 mV in every pixel.
struct board : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<board> bus{"bus"};
    sc_core::sc_clock adck{"adck", sc_time(40, SC_NS), 0.5, sc_time(10, SC_NS)};
    sc_core::sc_clock xshp{"xshp", sc_time(40, SC_NS), 0.75, sc_time(12, SC_NS)};
    sc_core::sc_clock xshd{"xshd", sc_time(40, SC_NS), 0.75, sc_time(32, SC_NS)};
    sc_core::sc_signal<double> video{"video", 2.0};
    sc_core::sc_signal<sc_dt::sc_lv<10>> data{"data"};
    cxd3301r afe;
    std::vector<tlm::tlm_phase> phases;

    AFESIM_HAS_PROCESS(board);
    explicit board(const sc_core::sc_module_name& name) : sc_module(name), afe("afe", ideal_part()) {
        bus.bind(afe.regs);
        bus.register_nb_transport_bw(this, &board::reply);
        afe.ccdin(video);
        afe.adck(adck);
        afe.xshp(xshp);
        afe.xshd(xshd);
        afe.d(data);
        SC_THREAD(make_video);
    }

    static cxd3301r::parameters ideal_part() {
        cxd3301r::parameters values;
        values.ideal = true;
        return values;
    }
    void make_video() {
        for (bool signal = false;; signal = !signal) {
            video = signal ? 1.75 : 2.0;
            wait(20, SC_NS);
        }
    }
    tlm::tlm_sync_enum reply(tlm::tlm_generic_payload&, tlm::tlm_phase& phase, sc_time&) {
        phases.push_back(phase);
        return phase == tlm::BEGIN_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
    }

    tlm::tlm_response_status send(access& request, sc_time delay = {}) {
        bus->b_transport(request.payload, delay);
        last_delay = delay;
        return request.payload.get_response_status();
    }
    tlm::tlm_response_status send(access&& request, const sc_time& delay = {}) { return send(request, delay); }
    std::uint32_t peek(unsigned address) {
        access request(tlm::TLM_READ_COMMAND, 4 * address);
        REQUIRE(bus->transport_dbg(request.payload) == 4);
        return request.data;
    }
    unsigned code() const { return data.read().to_uint(); }

    sc_time last_delay;
};

} // namespace

TEST_CASE("a chip with nothing bound elaborates, and leaves the time resolution to the user") {
    const cxd3301r afe{"afe"};
    sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
    sc_core::sc_start(1, SC_US);
    CHECK(afe.violations().empty());
    REQUIRE(afe.power().size() == 1);
    CHECK(afe.power()[0].duration == 1_us);
}

TEST_CASE("two chips work side by side on plain signals, at a coarse resolution") {
    sc_core::sc_set_time_resolution(1, SC_NS);
    board left("left");
    board right("right");
    sc_core::sc_start(1, SC_US);
    right.send({tlm::TLM_WRITE_COMMAND, 4, 0x100});
    sc_core::sc_start(5, SC_US);
    CHECK(left.code() == 32 + 256);
    CHECK(right.code() == 32 + 511);
    CHECK(left.afe.violations().empty());
}

TEST_CASE("a write acts after its annotated delay, the time on the pins, and six clocks") {
    board top("top");
    sc_core::sc_start(1, SC_US);
    CHECK(top.send({tlm::TLM_WRITE_COMMAND, 4, 0x100}, sc_time(10, SC_US)) == tlm::TLM_OK_RESPONSE);
    CHECK(top.last_delay == sc_time(11660, SC_NS)); // tXS, 16 x tCKP and tXH
    CHECK(top.peek(1) == 0x100);

    // XCS would rise at 12660 ns. The sixth edge after that is at 12890 ns; then come 9 clocks and 18 ns.
    sc_core::sc_start(12890 + 360 + 17 - 1000, SC_NS);
    CHECK(top.code() == 32 + 256);
    sc_core::sc_start(2, SC_NS);
    CHECK(top.code() == 32 + 511);
    REQUIRE(top.afe.writes().size() == 1);
    CHECK(top.afe.writes()[0].time == 12660_ns);
    CHECK(top.afe.writes()[0].effective_time == 12890_ns);
}

TEST_CASE("writes from initiators that run ahead land in order of time") {
    board top("top");
    sc_core::sc_start(1, SC_US);
    top.send({tlm::TLM_WRITE_COMMAND, 4, 0x100}, sc_time(20, SC_US));
    top.send({tlm::TLM_WRITE_COMMAND, 4, 0}, sc_time(5, SC_US));
    sc_core::sc_start(15, SC_US);
    CHECK(top.code() == 32 + 128);
    sc_core::sc_start(15, SC_US);
    CHECK(top.code() == 32 + 511);
    CHECK(top.peek(1) == 0x100);
}

TEST_CASE("the socket gives the base protocol's error responses") {
    board top("top");
    sc_core::sc_start(1, SC_US);
    CHECK(top.send({tlm::TLM_READ_COMMAND, 4}) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    CHECK(top.send({tlm::TLM_WRITE_COMMAND, 12}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(top.send({tlm::TLM_WRITE_COMMAND, (std::uint64_t{1} << 34) + 4}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(top.send({tlm::TLM_WRITE_COMMAND, 6}) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
    CHECK(top.send({tlm::TLM_IGNORE_COMMAND, 4}) == tlm::TLM_OK_RESPONSE);
    access burst(tlm::TLM_WRITE_COMMAND, 0);
    burst.payload.set_data_length(8);
    CHECK(top.send(burst) == tlm::TLM_BURST_ERROR_RESPONSE);
    access stream(tlm::TLM_WRITE_COMMAND, 4);
    stream.payload.set_streaming_width(1);
    CHECK(top.send(stream) == tlm::TLM_BURST_ERROR_RESPONSE);
    CHECK(top.last_delay == sc_core::SC_ZERO_TIME);
    sc_core::sc_start(5, SC_US);
    CHECK(top.afe.writes().empty());
}

TEST_CASE("bytes that are not enabled keep their contents") {
    board top("top");
    sc_core::sc_start(1, SC_US);
    unsigned char second_only[] = {TLM_BYTE_DISABLED, TLM_BYTE_ENABLED, TLM_BYTE_DISABLED, TLM_BYTE_DISABLED};
    access masked(tlm::TLM_WRITE_COMMAND, 4, 0xffff02ff);
    masked.payload.set_byte_enable_ptr(second_only);
    masked.payload.set_byte_enable_length(4);
    CHECK(top.send(masked) == tlm::TLM_OK_RESPONSE);
    CHECK(top.peek(1) == 0x280);

    access one_byte(tlm::TLM_WRITE_COMMAND, 4, 0x11);
    one_byte.payload.set_data_length(1);
    CHECK(top.send(one_byte, top.last_delay) == tlm::TLM_OK_RESPONSE);
    sc_core::sc_start(5, SC_US);
    CHECK(top.peek(1) == 0x211);
}

TEST_CASE("debug transport reads and writes in no time, also before the simulation has run") {
    board top("top");
    sc_core::sc_start(sc_core::SC_ZERO_TIME);
    std::uint32_t all[4] = {9, 9, 9, 9};
    access dump(tlm::TLM_READ_COMMAND, 0);
    dump.payload.set_data_ptr(reinterpret_cast<unsigned char*>(all));
    dump.payload.set_data_length(sizeof all);
    CHECK(top.bus->transport_dbg(dump.payload) == 12);
    CHECK(std::vector(all, all + 4) == std::vector<std::uint32_t>{0, 0x80, 8, 9});

    access poke(tlm::TLM_WRITE_COMMAND, 4, 0x100);
    CHECK(top.bus->transport_dbg(poke.payload) == 4);
    sc_core::sc_start(1, SC_US);
    CHECK(top.code() == 32 + 511);
    CHECK(top.afe.violations().empty());
}

TEST_CASE("a non-blocking initiator gets its response") {
    board top("top");
    sc_core::sc_start(1, SC_US);
    access request(tlm::TLM_WRITE_COMMAND, 4, 0x100);
    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    sc_time delay;
    top.bus->nb_transport_fw(request.payload, phase, delay);
    sc_core::sc_start(1600, SC_NS);
    CHECK(top.phases.empty());
    sc_core::sc_start(2, SC_US);
    REQUIRE(top.phases.size() == 1);
    CHECK(top.phases[0] == tlm::BEGIN_RESP);
    CHECK(request.payload.is_response_ok());
    CHECK(top.code() == 32 + 511);
}

TEST_CASE("a broken rule is counted each time, reported once, and stops nothing") {
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    sc_core::sc_clock fast("fast", sc_time(20, SC_NS));
    cxd3301r afe{"afe"};
    afe.adck(fast);
    afe.set_rule_enabled("tADC", false);
    CHECK_THROWS_WITH(afe.set_rule_enabled("tADK", false), Catch::Contains("tADK"));
    sc_core::sc_start(2010, SC_NS);
    REQUIRE(afe.violations().size() == 1);
    CHECK(afe.violations()[0].count == 99);
    CHECK(sc_core::sc_report_handler::get_count("/afesim/error/tCKP") == 1);
}

} // namespace afesim::test::cxd
