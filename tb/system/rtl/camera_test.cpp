#include "tb/support/command/replay_run.hpp"
#include "tb/support/pulses.hpp"
#include "tb/system/rtl/pulsed_camera.hpp"

#include <Vcamera_controller.h>
#include <afesim/timing/timing_generator.hpp>
#include <catch2/catch.hpp>
#include <fmt/core.h>

namespace afesim::test {
namespace {

constexpr int three_frames_ns = 3 * 12 * 40 * 40;

/// The camera with the Verilog controller on its pins.
struct rtl_camera {
    sc_core::sc_clock clk{"clk", 5, sc_core::SC_NS};
    sc_core::sc_signal<bool> xrst, xcs, sck, si;
    Vcamera_controller fpga{"fpga"};
    pulsed_camera camera;

    explicit rtl_camera(bool ideal = false) : camera("rtl_camera", ideal) {
        fpga.clk(clk);
        fpga.rg(camera.rg), fpga.h1(camera.h1), fpga.v1(camera.v1), fpga.sg(camera.sg);
        fpga.adck(camera.adck), fpga.xshp(camera.xshp), fpga.xshd(camera.xshd);
        fpga.clpdm(camera.clpdm), fpga.clpob(camera.clpob), fpga.pblk(camera.pblk);
        fpga.hd(camera.hd), fpga.vd(camera.vd);
        fpga.xrst(xrst), fpga.xcs(xcs), fpga.sck(sck), fpga.si(si);
        program(camera.afe);
    }

    void program(cxd3301r& afe) { afe.xrst(xrst), afe.xcs(xcs), afe.sck(sck), afe.si(si); }
};

/// What pulse_generator.v is meant to do.
timing_parameters same_timing_in_cpp() {
    const auto in_lines = [](pulse source, window lines, bool active_outside = false) {
        source.lines = lines;
        source.active_outside_lines = active_outside;
        return source;
    };
    timing_parameters values;
    values.pixel_clock_hz = 25e6;
    values.line_pixels = 40;
    values.frame_lines = 12;
    values.pulses = {clock_pulse("rg", true, 0, 0.125),
                     clock_pulse("h1", true, 0, 0.5, window{4, 40}),
                     in_lines(window_pulse("v1", true, {1, 2}), {1, 12}),
                     in_lines(window_pulse("sg", true, {2, 3}), {0, 1}),
                     clock_pulse("adck", true, 0.25, 0.5),
                     clock_pulse("xshp", false, 0.125, 0.25),
                     clock_pulse("xshd", false, 0.625, 0.25),
                     window_pulse("clpdm", false, {4, 8}),
                     window_pulse("clpob", false, {9, 13}),
                     in_lines(window_pulse("pblk", false, {0, 4}), {4, 12}, true),
                     window_pulse("hd", true, {0, 1}),
                     in_lines(window_pulse("vd", true, {0, 1}), {0, 1})};
    return values;
}

TEST_CASE("a Verilog timing generator gives the same frame as the C++ one") {
    rtl_camera rtl;
    pulsed_camera twin{"cpp_camera", false};
    timing_generator timing{"timing", same_timing_in_cpp()};
    for (const auto& [name, net] : std::vector<std::pair<std::string, pulsed_camera::net*>>{{"rg", &twin.rg},
                                                                                            {"h1", &twin.h1},
                                                                                            {"v1", &twin.v1},
                                                                                            {"sg", &twin.sg},
                                                                                            {"adck", &twin.adck},
                                                                                            {"xshp", &twin.xshp},
                                                                                            {"xshd", &twin.xshd},
                                                                                            {"clpdm", &twin.clpdm},
                                                                                            {"clpob", &twin.clpob},
                                                                                            {"pblk", &twin.pblk},
                                                                                            {"hd", &twin.hd},
                                                                                            {"vd", &twin.vd}})
        timing.pin(name)(*net);
    rtl.program(twin.afe);
    sc_core::sc_start(three_frames_ns, sc_core::SC_NS);

    CHECK(rtl.camera.afe.violations().empty());
    REQUIRE(rtl.camera.sink.frames() == 2);
    REQUIRE(twin.sink.frames() == 2);
    const code_image& codes = rtl.camera.sink.last_frame().codes;
    CHECK(codes.samples == twin.sink.last_frame().codes.samples);
    // 1e9 photons/s for 19.2 us, at 0.5 e and 20 uV each, doubled at 1024 LSB/V; the corners differ by 12/13 of that.
    CHECK(codes.at(7, 5) - codes.at(0, 0) == Approx(393 * 12.0 / 13).epsilon(0.05));
}

TEST_CASE("the example's RTL takes over every pulse and control pin of a camera") {
    const scratch_folder folder;
    std::filesystem::current_path(folder.path());
    const process_result result = run_process({EXAMPLE, std::string(RTL_FOLDER) + "/camera.toml"});
    INFO(result.out << result.err);
    CHECK(result.status == 0);
    const std::size_t line = result.out.find("Frame 0: ");
    REQUIRE(line != std::string::npos);
    // A quarter of 22500 e, at 20 uV each, doubled at 1024 LSB/V.
    CHECK(std::stod(result.out.substr(line + 9)) == Approx(230.4).epsilon(0.02));
}

TEST_CASE("the controller's Icarus dump, replayed, gives the writes and codes of the live run") {
    // The chip samples 3 ns after a tick, so a scope that does the same sees all that counts.
    rtl_camera live(true);
    std::string scope = "Time (ns),Video (V)\n";
    std::map<double, std::string> live_codes;
    sc_core::sc_start(3, sc_core::SC_NS);
    for (int ns = 3; ns < three_frames_ns; ns += 5) {
        scope += fmt::format("{},{}\n", ns, live.camera.video.read());
        // ADCK rises 10 ns into a pixel, and the dump is one tick later than this run.
        if (ns % 40 == 38) live_codes[ns - 28 + 5] = std::to_string(live.camera.d.read().to_uint());
        sc_core::sc_start(5, sc_core::SC_NS);
    }

    const scratch_folder folder;
    REQUIRE(run_process({"iverilog", "-g2012", "-y", RTL_FOLDER, "-o", folder / "dump",
                         std::string(RTL_FOLDER) + "/camera_dump.v"})
                .status == 0);
    REQUIRE(run_process({"vvp", folder / "dump", "+vcd=" + (folder / "dump.vcd").string()}).status == 0);
    const replay_run replay(
        folder / "dump.vcd", "cxd3301r",
        {"--analog", "CCDIN=" + folder.write("video.csv", scope).string(), "--analog-offset", "5ns"});
    CHECK(replay.writes() == "1=256 2=12");
    CHECK(replay.broken_rules().empty());
    const std::vector<register_write>& writes = live.camera.afe.writes();
    REQUIRE(writes.size() == 2);
    for (std::size_t i = 0; i < writes.size(); ++i) {
        CHECK(replay.number(fmt::format("/writes/{}/value", i)) == writes[i].value);
        CHECK(replay.number(fmt::format("/writes/{}/time_ns", i)) == to_nanoseconds(writes[i].time) + 5);
    }
    CHECK(live_codes.size() == 3 * 12 * 40);
    CHECK(replay.codes() == live_codes);
}

} // namespace
} // namespace afesim::test
