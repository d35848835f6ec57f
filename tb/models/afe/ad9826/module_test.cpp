// The module on real signals. Each case elaborates, so each needs a process of its own.
#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <afesim/afe/ad9826/ad9826.hpp>

#include <catch2/catch.hpp>

#include <sstream>
#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::test::adi {
namespace {

using sc_core::SC_NS;

/// A user's bench, with SDATA on a signal of the given type.
template <class Wire>
struct serial_board : sc_core::sc_module {
    explicit serial_board(const sc_core::sc_module_name& name) : sc_module(name) {
        afe.sload(sload);
        afe.sclk(sclk);
        afe.sdata(sdata);
        host.bind(afe.regs);
    }

    void run(const std::function<void()>& script) {
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
        bool ended = false;
        sc_core::sc_spawn([&] {
            sc_core::wait(100, SC_NS);
            script();
            ended = true;
        });
        sc_core::sc_start();
        CHECK(ended);
    }

    void drive(char level) {
        if constexpr (std::is_same_v<Wire, sc_core::sc_signal<bool>>)
            sdata.write(level == '1');
        else if constexpr (std::is_same_v<Wire, sc_core::sc_signal_resolved>)
            sdata.write(sc_dt::sc_logic(level));
        else
            sdata.write(sc_dt::sc_lv<1>(sc_dt::sc_logic(level)));
    }
    /// Sends a frame at 10 MHz, and returns SDATA as it stood at each rise of SCLK and after the frame.
    std::string frame(const std::string& levels) {
        std::ostringstream seen;
        sload = false;
        for (const char level : levels) {
            drive(level);
            sc_core::wait(50, SC_NS);
            seen << sdata.read();
            sclk = true;
            sc_core::wait(50, SC_NS);
            sclk = false;
        }
        sload = true;
        sc_core::wait(50, SC_NS);
        seen << sdata.read();
        return seen.str();
    }
    std::uint32_t transport(tlm::tlm_command command, unsigned address, std::uint32_t value = 0) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(std::uint64_t{4} * address);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
        payload.set_data_length(4);
        payload.set_streaming_width(4);
        sc_core::sc_time delay;
        host->b_transport(payload, delay);
        CHECK(payload.is_response_ok());
        sc_core::wait(delay);
        return value;
    }

    ad9826 afe{"afe"};
    tlm_utils::simple_initiator_socket<serial_board> host{"host"};
    sc_core::sc_signal<bool> sload{"sload", true}, sclk{"sclk"};
    Wire sdata{"sdata"};
};

} // namespace

TEMPLATE_TEST_CASE("SDATA and the socket read each other's writes", "", sc_core::sc_signal_resolved,
                   sc_core::sc_signal_rv<1>) {
    serial_board<TestType> board("board");
    board.run([&] {
        board.frame("0101ZZZ110100101"); // As ccd-kaf-cdip24 does, this floats the spare bits.
        CHECK(board.transport(tlm::TLM_READ_COMMAND, 5) == 0x1a5);
        board.transport(tlm::TLM_WRITE_COMMAND, 3, 0x2b);
        CHECK(board.frame("1011ZZZZZZZZZZZZ") == "1011ZZZ000101011Z");
    });
    CHECK(board.afe.violations().empty());
    CHECK(board.afe.writes().size() == 2);
}

TEST_CASE("a serial transaction reads a register, and writes none") {
    serial_board<sc_core::sc_signal<bool>> board("board");
    board.run([&] {
        for (const auto& [sent, answer] : {std::pair{0x61a5U, 0U}, {0xe000U, 0x1a5U}, {0x81ffU, 0x0f8U}}) {
            board.afe.select();
            CHECK(board.afe.shift(sent, 16) == answer);
            board.afe.deselect();
        }
    });
    CHECK(board.afe.writes().size() == 1);
    CHECK(board.afe.violations().empty());
}

TEST_CASE("a write whose data bits float is reported") {
    serial_board<sc_core::sc_signal_resolved> board("board");
    board.run([&] { board.frame("0101ZZZZZ0100101"); });
    REQUIRE(board.afe.violations().size() == 1);
    CHECK(board.afe.violations()[0].rule == "undefined_input");
}

TEST_CASE("a host that drives SDATA against the chip is reported") {
    serial_board<sc_core::sc_signal_resolved> board("board");
    board.run([&] { CHECK(board.frame("1010111111111111") == "1010111XXXXXXXXX1"); });
    REQUIRE(board.afe.violations().size() == 1);
    CHECK(board.afe.violations()[0].rule == "read_back");
}

TEST_CASE("on a signal of bool, SDATA takes writes, and a read is reported as lost") {
    serial_board<sc_core::sc_signal<bool>> board("board");
    board.run([&] {
        board.frame("0010000000111111");
        CHECK(board.transport(tlm::TLM_READ_COMMAND, 2) == 63);
        CHECK(board.afe.violations().empty());
        board.frame("1010000000000000");
    });
    REQUIRE(board.afe.violations().size() == 1);
    CHECK_THAT(board.afe.violations()[0].message, Catch::Contains("resolved"));
}

} // namespace afesim::test::adi
