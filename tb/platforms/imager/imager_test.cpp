#include "tb/platforms/imager/test_system.hpp"

#include <list>

namespace afesim::test {
namespace {

using Catch::Contains;

const words presets{"camera-cxd3301r",     "camera-hd49343",    "camera-ir3y48a1",       "scanner-xrd9825",
                    "scanner-xrd9825-cis", "scanner-samsung12", "scanner-samsung12-cis", "scanner-samsung12-mono",
                    "scanner-ad9826",      "scanner-ad9826-cis"};

bool is_camera(const std::string& preset) { return preset.rfind("camera", 0) == 0; }

words keys_for(const std::string& preset) {
    if (!is_camera(preset)) return tiny_scanner_keys;
    return {"sensor.width=32", "sensor.height=32", "timing.exposure=0.3ms", "sensor.white_photons=1e8",
            "timing.warm_up_frames=8"};
}

/// A small module of each preset, all in one kernel.
struct every_preset {
    std::vector<std::unique_ptr<imager>> devices;
    std::list<album> albums;

    explicit every_preset(accuracy mode = accuracy::line) {
        for (const std::string& preset : presets) {
            const design chosen = design_of(preset, keys_for(preset));
            const std::string name = "device" + std::to_string(devices.size());
            if (is_camera(preset))
                devices.push_back(std::make_unique<camera>(name.c_str(), chosen, mode));
            else
                devices.push_back(std::make_unique<scanner>(name.c_str(), chosen, mode));
        }
    }

    /// Starts each, stops it as its next frame ends, and simulates until nothing is left to do.
    void take_a_frame_each() {
        for (const auto& device : devices) {
            if (albums.size() < devices.size()) albums.emplace_back(*device);
            device->on_row = [&device = *device](const frame_row& row) {
                if (row.number == 1) device.stop();
            };
            device->start();
        }
        for (int slice = 0; slice < 100 && (slice == 0 || sc_core::sc_pending_activity()); ++slice)
            sc_core::sc_start(10, sc_core::SC_MS);
        REQUIRE(!sc_core::sc_pending_activity());
    }
};

TEST_CASE("modules side by side each give the frame of afesim run") {
    every_preset all;
    all.take_a_frame_each();
    auto taken = all.albums.begin();
    for (std::size_t i = 0; i < presets.size(); ++i, ++taken) {
        INFO(presets[i]);
        const command_run run(words{"run", presets[i]} + set(keys_for(presets[i])));
        REQUIRE(taken->frames.size() == 1);
        CHECK(taken->frames[0].codes.samples == run.raw().samples);
        CHECK(rules_of(*all.devices[i]).empty());
    }
}

void check_stop_and_restart(accuracy mode) {
    every_preset all(mode);
    all.take_a_frame_each();
    const auto deltas = sc_core::sc_delta_count();
    sc_core::sc_start(20.0003, sc_core::SC_MS);
    CHECK(sc_core::sc_delta_count() <= deltas + 1);
    all.take_a_frame_each();

    auto taken = all.albums.begin();
    for (std::size_t i = 0; i < presets.size(); ++i, ++taken) {
        INFO(presets[i]);
        REQUIRE(taken->frames.size() == 2);
        CHECK(taken->frames[1].number == 1);
        const moments both = temporal_moments(taken->frames[0].codes, taken->frames[1].codes);
        const moments first = moments_of(taken->frames[0].codes);
        CHECK(both.mean == Approx(first.mean).epsilon(0.01));
        CHECK(both.variance < first.variance / 100);
        CHECK(rules_of(*all.devices[i]).empty());
    }
}

TEST_CASE("a stopped module costs no events, and gives the same picture again when it is restarted") {
    check_stop_and_restart(accuracy::line);
}

TEST_CASE("the same holds in pin mode") { check_stop_and_restart(accuracy::pin); }

TEST_CASE("the syncs move at the same instants in both modes") {
    struct watched {
        camera device;
        sc_core::sc_signal<bool> hd, vd;
        std::vector<picoseconds> hd_edges, vd_edges;

        watched(const char* name, accuracy mode) : device(name, tiny_camera(), mode) {
            device.hd.bind(hd);
            device.vd.bind(vd);
            const auto now = [] { return static_cast<picoseconds>(sc_core::sc_time_stamp().value()); };
            detail::spawn_method(
                sc_core::sc_gen_unique_name("hd"), [=] { hd_edges.push_back(now()); }, &hd.value_changed_event());
            detail::spawn_method(
                sc_core::sc_gen_unique_name("vd"), [=] { vd_edges.push_back(now()); }, &vd.value_changed_event());
        }
    };
    watched by_line("by_line", accuracy::line), by_pin("by_pin", accuracy::pin);
    const album taken{by_line.device};
    taken.run_until(2);

    CHECK(by_line.hd_edges == by_pin.hd_edges);
    CHECK(by_line.vd_edges == by_pin.vd_edges);
    // HD lasts for 20 of a line's 162 + 29 + 3 + 42 + 40 pixels.
    CHECK(by_line.hd_edges.at(1) - by_line.hd_edges[0] == 20 * 27'778);
    CHECK(by_line.hd_edges.at(2) - by_line.hd_edges[0] == 276 * 27'778);
    CHECK(by_line.vd_edges.at(2 * 3) == taken.frames[0].start);
}

TEST_CASE("the report and a trace are written on request, and the trace replays to the same writes") {
    const scratch_folder folder;
    camera device{"camera", tiny_camera({"sink.latency=12"})};
    device.trace_to(folder / "camera.vcd");
    const album taken{device};
    taken.run_until(1);
    device.close_trace();
    device.write_report(folder / "report");
    taken.run_until(2);

    const std::string report = read_file(folder / "report/report.json");
    CHECK_THAT(report, Contains("wrong_latency") && Contains("mean_code_lsb"));
    CHECK_THAT(read_file(folder / "report/report.html"), Contains("data:image/png") && Contains("Video and sampling"));
    const command_run replay({"replay", folder / "camera.vcd", "--chip", "cxd3301r"});
    CHECK(replay.number("/writes/3/value") == 0x100);
    CHECK_THROWS_WITH(device.trace_to(folder / "late.vcd"), Contains("trace"));
    CHECK_THROWS_WITH(device.write_report(folder / "camera.vcd"), Contains("camera.vcd"));
}

TEST_CASE("the report draws the edges that broke a rule, with jitter too") {
    const scratch_folder folder;
    camera steady{"steady", tiny_camera({"timing.xshd.start=52%"})};
    camera jittered{"jittered", tiny_camera({"timing.xshd.start=52%", "timing.jitter=100ps"}), accuracy::line};
    const album taken{steady};
    taken.run_until(2);
    for (camera* device : {&steady, &jittered}) {
        INFO(device->name());
        REQUIRE_THAT(rules_of(*device), Catch::Contains("tPD"));
        device->write_report(folder / device->name());
        CHECK_THAT(read_file(folder / device->name() / "report.html"),
                   Contains("Offending edges") && Contains("class='offender'") && Contains("class='limit'"));
    }
}

TEST_CASE("the board's rules go to sc_report once, unless they are switched off") {
    camera heard{"heard", tiny_camera({"sink.latency=12", "afe.c1=1uF", "init=[2=15]"})};
    camera muted{"muted", tiny_camera({"sink.latency=12", "afe.rules_off=wrong_latency"})};
    album{heard}.run_until(3);
    CHECK(sc_core::sc_report_handler::get_count("/afesim/error/wrong_latency") == 1);
    CHECK(sc_core::sc_report_handler::get_count("/afesim/warning/black_not_settled") == 1);
    CHECK(rules_of(muted).empty());
}

TEST_CASE("what a chip finds in its start-up goes to sc_report only if it still stands at the first kept row") {
    const words inverted{"sensor.width=32",         "sensor.height=16",       "timing.exposure=0.2ms",
                         "timing.warm_up_frames=4", "timing.shr.active=high", "timing.shd.active=high"};
    camera cured{"cured", design_of("camera-ir3y48a1", inverted + words{"init_polarities=true"})};
    camera wrong{"wrong", design_of("camera-ir3y48a1", inverted)};
    const album taken{wrong};
    sc_core::sc_start(100, sc_core::SC_US);
    CHECK_THAT(rules_of(wrong), Catch::Contains("tSUD"));
    CHECK(sc_core::sc_report_handler::get_count("/afesim/error/tSUD") == 0);
    taken.run_until(2);
    CHECK(rules_of(cured).empty());
    CHECK(sc_core::sc_report_handler::get_count("/afesim/error/tSUD") == 1);
}

TEST_CASE("a sink that gets no frames is a violation, not a hang or an exception") {
    camera device{"camera", tiny_camera({"timing.vd.to=0"})};
    sc_core::sc_start(5, sc_core::SC_MS);
    CHECK_THAT(rules_of(device), Contains("no_frames"));
}

TEST_CASE("waiting in a callback is refused by name") {
    camera device{"camera", tiny_camera()};
    device.on_frame = [](const frame&) { sc_core::wait(1, sc_core::SC_US); };
    CHECK_THROWS_WITH(sc_core::sc_start(5, sc_core::SC_MS), Contains("on_frame"));
}

} // namespace
} // namespace afesim::test
