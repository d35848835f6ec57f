// Pin mode and traces against a board whose every pin is a real signal in the kernel.

#include "tb/platforms/imager/test_system.hpp"
#include "tb/support/command/dump.hpp"

#include <afesim/afe/cxd3301r/cxd3301r.hpp>

#include <list>

namespace afesim::test {
namespace {

/// Notes what a CXD3301R's own ports show as ADCK rises.
class port_monitor : public sc_core::sc_module {
public:
    struct look {
        long long time;
        bool clpob;
        int word;
        double video_v;
    };
    std::vector<look> looks;

    port_monitor(const sc_core::sc_module_name& name, front_end& afe)
        : sc_module(name), chip_(dynamic_cast<cxd3301r&>(afe)) {
        AFESIM_HAS_PROCESS(port_monitor);
        SC_METHOD(take_a_look);
        sensitive << chip_.adck.pos();
        dont_initialize();
    }

private:
    void take_a_look() {
        const sc_dt::sc_lv<10> word = chip_.d.read();
        looks.push_back({detail::time_now(), chip_.clpob.read(), word.is_01() ? static_cast<int>(word.to_uint()) : -1,
                         chip_.ccdin.read()});
    }

    cxd3301r& chip_;
};

std::string counts_of(const imager& device) {
    std::string text;
    for (const violation& each : device.violations())
        text += each.rule + " from " + std::to_string(each.first_time) + " " + each.message + "\n";
    return text;
}

TEST_CASE("pin mode gives the same frames and violations whether or not the chip's pins are on signals") {
    std::vector<std::unique_ptr<imager>> devices;
    std::list<album> albums;
    for (const std::string preset : {"camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1", "scanner-ad9826",
                                     "scanner-samsung12", "scanner-xrd9825", "scanner-xrd9825-cis"}) {
        for (const int variant : {0, 1, 2, 3}) {
            const bool on_signals = variant % 2 != 0;
            const std::string jitter = variant < 2 ? "timing.jitter=0ps" : "timing.jitter=100ps";
            const std::string name = "device" + std::to_string(devices.size());
            const words camera_keys{"sensor.width=32", "sensor.height=16", "timing.exposure=0.1ms",
                                    "sensor.white_photons=4e8"};
            if (preset[0] == 'c')
                devices.push_back(std::make_unique<camera>(name.c_str(), design_of(preset, camera_keys + words{jitter}),
                                                           accuracy::pin));
            else
                devices.push_back(
                    std::make_unique<scanner>(name.c_str(), tiny_scanner(preset, {jitter}), accuracy::pin));
            if (on_signals) devices.back()->afe();
            albums.emplace_back(*devices.back());
            devices.back()->on_row = [&device = *devices.back()](const frame_row&) { device.stop(); };
        }
    }
    for (const album& each : albums) each.run_until(1);
    sc_core::sc_start(5, sc_core::SC_MS);

    auto taken = albums.begin();
    for (std::size_t i = 0; i < devices.size(); i += 2) {
        INFO(i / 2);
        const code_image& by_lines = taken++->frames[0].codes;
        CHECK(moments_of(by_lines).variance > 100);
        CHECK(by_lines.samples == taken++->frames[0].codes.samples);
        CHECK(counts_of(*devices[i]) == counts_of(*devices[i + 1]));
    }
}

/// Changes the scene, the light and a register of two like cameras, and holds the one's trace against the other's pins.
void check_trace_against_pins(accuracy mode, bool on_signals) {
    const scratch_folder folder;
    camera watched{"watched", tiny_camera(), accuracy::pin};
    camera traced{"traced", tiny_camera(), mode};
    const port_monitor monitor{"monitor", watched.afe()};
    if (on_signals) traced.afe();
    traced.trace_to(folder / "pins.vcd", {{}, {{8, 14}}, {}, {{2, 2}}});
    const album taken{traced};
    taken.run_until(1);
    for (camera* each : {&watched, &traced}) {
        each->set_scene("flat:0.4");
        each->set_light_level(0.5);
        each->afe().write_register("gain", 400);
    }
    taken.run_until(4);
    traced.close_trace();

    const dump trace(folder / "pins.vcd");
    REQUIRE(trace.switches.size() == 2);
    CHECK(trace.word_at("afe.registers.gain", trace.switches[0]) == 400);
    std::vector<long long> clocks;
    int brightest = 0;
    for (const port_monitor::look& seen : monitor.looks) {
        if (!trace.is_on(seen.time)) continue;
        clocks.push_back(seen.time);
        brightest = std::max(brightest, seen.word);
        REQUIRE(trace.at("afe.CLPOB", seen.time) == (seen.clpob ? 1 : 0));
        REQUIRE(std::abs(trace.word_at("afe.D", seen.time) - seen.word) <= (mode == accuracy::line ? 1 : 0));
        REQUIRE(trace.at("afe.CCDIN", seen.time) == Approx(seen.video_v).margin(1e-6).epsilon(0));
    }
    CHECK(clocks.size() == 7 * 276);
    CHECK(clocks == trace.rises("afe.ADCK"));
    CHECK(brightest > 100);
}

TEST_CASE("a trace from line mode shows what a chip's pins do") { check_trace_against_pins(accuracy::line, false); }

TEST_CASE("a trace from pin mode shows what a chip's pins do") { check_trace_against_pins(accuracy::pin, false); }

TEST_CASE("a trace of a chip on signals shows what its pins do") { check_trace_against_pins(accuracy::pin, true); }

TEST_CASE("a trace shows a pulse of the user's own, and the violation that it causes") {
    const scratch_folder folder;
    camera device{"camera", tiny_camera()};
    sc_core::sc_clock adck{"adck", {27'778, sc_core::SC_PS}, 0.5, {2, sc_core::SC_NS}};
    device.take_over("adck", adck);
    device.trace_to(folder / "pins.vcd");
    album{device}.run_until(8);
    device.close_trace();

    const dump trace(folder / "pins.vcd");
    CHECK_THAT(rules_of(device), Catch::Contains("tINHIBIT"));
    for (const violation& each : device.violations())
        if (each.measured) CHECK(trace.at("violations.error", each.first_time) == 1);
    const std::vector<long long> rises = trace.rises("afe.ADCK");
    CHECK(rises.size() > 2 * 276);
    CHECK(std::all_of(rises.begin(), rises.end(), [](long long time) { return time % 27'778 == 2000; }));
    CHECK(trace.rises("board.H1").size() > 2 * 100);
}

TEST_CASE("a trace keeps the accesses that come while the clocks rest") {
    const scratch_folder folder;
    camera device{"camera", tiny_camera({"timing.exposure=50ms", "timing.rest_above=1ms", "timing.warm_up_frames=0",
                                         "timing.wake_lines=4"})};
    device.trace_to(folder / "pins.vcd",
                    {{{sc_core::sc_time(20, sc_core::SC_MS), sc_core::sc_time(30, sc_core::SC_MS)}}});
    sc_core::sc_start(25, sc_core::SC_MS);
    device.afe().reset();
    sc_core::sc_start(40, sc_core::SC_MS);
    device.close_trace();

    const dump trace(folder / "pins.vcd");
    CHECK(trace.switches == std::vector<long long>{20'000'000'000, 30'000'000'000});
    CHECK(trace.rises("afe.ADCK").empty());
    CHECK(trace.word_at("afe.registers.gain", 24'000'000'000) == 256);
    CHECK(trace.word_at("afe.registers.gain", 26'000'000'000) == 0x080);
}

} // namespace
} // namespace afesim::test
