#include "tb/models/chain/parts.hpp"
#include "tb/support/files.hpp"

#include <catch2/catch.hpp>

#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace afesim::test {
namespace {

using Catch::Contains;

/// Collects the library's reports about line mode.
std::vector<std::string>& line_mode_reports() {
    static std::vector<std::string> messages;
    sc_core::sc_report_handler::set_handler([](const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
        if (report.get_msg_type() == std::string("/afesim/line_mode"))
            messages.emplace_back(report.get_msg());
        else
            sc_core::sc_report_handler::default_handler(report, actions);
    });
    return messages;
}

/// The sensor and the chip, behind a parent's sockets.
struct camera_head : sc_core::sc_module {
    line_input line_in{"line_in"};
    line_output line_out{"line_out"};
    area_ccd ccd{"ccd", chain_sensor()};
    cxd3301r afe{"afe", chain_chip()};

    explicit camera_head(const sc_core::sc_module_name& name) : sc_module(name) {
        ccd.set_scene(light_image(side, side, 3, 1.0F));
        line_in.bind(ccd.line_in);
        ccd.line_out.bind(afe.line_in);
        afe.line_out.bind(line_out);
    }
};

struct line_camera {
    std::vector<std::string>& reports = line_mode_reports();
    timing_generator timing;
    camera_head head{"head"};
    frame_sink<10> sink{"sink", chain_sink()};

    explicit line_camera(const timing_parameters& pulses = chain_timing()) : timing("timing", pulses) {
        timing.line_out.bind(head.line_in);
        head.line_out.bind(sink.line_in);
    }
};

timing_parameters with_pulse_renamed(const std::string& name, const std::string& mistake) {
    timing_parameters timing = chain_timing();
    for (pulse& each : timing.pulses)
        if (each.name == name) each.name = mistake;
    return timing;
}

void run() { sc_core::sc_start(100, sc_core::SC_US); }

void check_wait_is_refused(const std::string& callback) {
    try {
        run();
        FAIL("the wait was let pass");
    } catch (const sc_core::sc_report& report) {
        CHECK(report.get_msg_type() == std::string("/afesim/wait_in_callback"));
        CHECK_THAT(report.get_msg(), Contains("sink: " + callback + " called wait()"));
    }
}

} // namespace

TEST_CASE("lines pass through a parent module's sockets") {
    line_camera camera;
    run();
    CHECK(camera.sink.frames() == 3);
    CHECK(camera.sink.last_frame().codes.at(3, 3) == 32 + 205); // 200 mV x 1024 LSB/V
    CHECK(camera.reports.empty());
}

TEST_CASE("a misnamed pulse of a chip is refused at elaboration, with the nearest name") {
    line_camera camera(with_pulse_renamed("xshd", "shd"));
    CHECK_THROWS_WITH(run(), Contains("no model takes a pulse named shd; did you mean xshd, which head.afe lacks?"));
    CHECK(sc_core::sc_delta_count() == 0);
}

TEST_CASE("a misnamed pulse of a sensor is refused") {
    line_camera camera(with_pulse_renamed("rg", "GR"));
    CHECK_THROWS_WITH(run(), Contains("did you mean rg, which head.ccd lacks?"));
}

TEST_CASE("a misnamed pulse of a sink is refused") {
    line_camera camera(with_pulse_renamed("vd", "vs"));
    CHECK_THROWS_WITH(run(), Contains("did you mean vd, which sink lacks?"));
}

TEST_CASE("a pulse whose name is like no pin's gives a warning that lists the pins without one") {
    line_camera camera(with_pulse_renamed("xshd", "sample_data"));
    run();
    REQUIRE(camera.reports.size() == 1);
    CHECK_THAT(camera.reports[0], Contains("no model takes sample_data") && Contains("xshd"));
}

TEST_CASE("extra pulses are not taken for misnamed ones") {
    timing_parameters timing = chain_timing();
    for (const char* name : {"h2", "v2", "strobe", "sh", "blk"})
        timing.pulses.push_back({name, true, {}, {}, 1, window{0, 2}, {}});
    line_camera camera(timing);
    sc_core::sc_signal<bool> blanking("blanking");
    camera.timing.pin("blk").bind(blanking); // Otherwise too like PBLK, which has no pulse.
    run();
    CHECK(camera.sink.last_frame().codes.at(3, 3) == 32 + 205);
}

TEST_CASE("pins that line mode leaves still are reported") {
    line_camera camera;
    sc_core::sc_signal<sc_dt::sc_lv<10>> data("data");
    analog_signal video("video");
    camera.head.ccd.vout(video);
    camera.head.afe.d(data);
    camera.sink.d(data);
    run();
    CHECK_THAT(camera.reports, Catch::UnorderedEquals<std::string>(
                                   {"head.ccd: line_in is bound, so these bound pins are neither read nor driven: vout",
                                    "head.afe: line_in is bound, so D carries no pixels; they leave through line_out",
                                    "sink: line_in is bound, so these bound pins are neither read nor driven: d"}));
}

TEST_CASE("a monitor pin in line mode, and a line socket in pin mode, are reported") {
    const auto& reports = line_mode_reports();
    timing_parameters no_pulses = chain_timing();
    no_pulses.pulses.clear();
    timing_generator timing("timing", no_pulses);
    hd49343 by_lines("by_lines");
    sc_core::sc_signal<bool> monitor("monitor");
    timing.line_out.bind(by_lines.line_in);
    by_lines.mon(monitor);
    cxd3301r by_pins("by_pins");
    frame_sink<10> sink("sink", chain_sink());
    by_pins.line_out.bind(sink.line_in);
    run();
    REQUIRE(reports.size() == 2);
    CHECK_THAT(reports[0], Contains("MON follows the chip only once a line"));
    CHECK_THAT(reports[1], Contains("by_pins: line_out is bound but line_in is not"));
}

TEST_CASE("a chip that is traced in line mode runs as before, and says what the trace lacks") {
    line_camera camera;
    const scratch_folder folder;
    sc_core::sc_trace_file* file = sc_core::sc_create_vcd_trace_file((folder / "trace").c_str());
    sc_trace(file, camera.head.afe, "afe");
    run();
    sc_core::sc_close_vcd_trace_file(file);
    CHECK(camera.sink.last_frame().codes.at(3, 3) == 32 + 205);
    REQUIRE(camera.reports.size() == 1);
    CHECK_THAT(camera.reports[0], Contains("the trace shows no pulses"));
}

TEST_CASE("a wait in on_frame is refused in line mode") {
    line_camera camera;
    camera.sink.on_frame = [](const frame&) { sc_core::wait(1, sc_core::SC_US); };
    check_wait_is_refused("on_frame");
}

TEST_CASE("a wait that would never end is refused") {
    line_camera camera;
    const sc_core::sc_event nothing;
    camera.sink.decode = [&](std::uint16_t*, std::size_t) { sc_core::wait(nothing); };
    check_wait_is_refused("decode");
}

TEST_CASE("a wait of one delta cycle in on_row is refused") {
    timing_generator timing("timing", chain_timing());
    camera_head head("head");
    scan_sink_parameters values;
    values.colours = colour_order::grey;
    values.width = side;
    scan_sink<10> sink("sink", values);
    timing.line_out.bind(head.line_in);
    head.line_out.bind(sink.line_in);
    sink.take_page(sc_core::sc_time(10, sc_core::SC_US), 1);
    sink.on_row = [](const scan_row&) { sc_core::wait(sc_core::SC_ZERO_TIME); };
    check_wait_is_refused("on_row");
}

TEST_CASE("a wait in on_frame is refused in pin mode") {
    timing_generator timing("timing", chain_timing());
    frame_sink<10> sink("sink", chain_sink());
    sc_core::sc_vector<sc_core::sc_signal<bool>> wires("wires", 3);
    std::size_t next = 0;
    for (const auto& [name, input] : {std::pair{"adck", &sink.clk}, {"hd", &sink.hd}, {"vd", &sink.vd}}) {
        timing.pin(name).bind(wires[next]);
        input->bind(wires[next++]);
    }
    sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    sink.on_frame = [](const frame&) { sc_core::wait(1, sc_core::SC_US); };
    check_wait_is_refused("on_frame");
}

} // namespace afesim::test
