#include "tb/models/chain/parts.hpp"

#include <afesim/core/detail/processes.hpp>
#include <catch2/catch.hpp>
#include <sysc/kernel/sc_dynamic_processes.h>
#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::test {
namespace {

/// A camera as a user builds it from the public header. It sees one white pixel, and sets the gain at time 0.
struct own_camera : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<own_camera> bus{"bus"};
    timing_generator timing{"timing", chain_timing()};
    area_ccd ccd;
    cxd3301r afe{"afe", chain_chip()};
    frame_sink<10> sink{"sink", chain_sink()};
    sc_core::sc_vector<sc_core::sc_signal<bool>> wires{"wires", 10};
    analog_signal video{"video"};
    sc_core::sc_signal<sc_dt::sc_lv<10>> data{"data"};

    AFESIM_HAS_PROCESS(own_camera);
    own_camera(const sc_core::sc_module_name& name, bool by_pins, const video_path_parameters& path = {})
        : sc_module(name), ccd("ccd", chain_sensor(path)) {
        light_image scene(side, side, 3, 0.0F);
        std::fill_n(&scene.at(5, 2), 3, 1.0F);
        ccd.set_scene(scene);
        bus.bind(afe.regs);
        SC_THREAD(set_gain);
        if (by_pins) {
            connect_pins();
        } else {
            timing.line_out.bind(ccd.line_in);
            ccd.line_out.bind(afe.line_in);
            afe.line_out.bind(sink.line_in);
        }
    }

    void connect_pins() {
        std::size_t next = 0;
        for (logic_in* input :
             {&afe.adck, &afe.xshp, &afe.xshd, &ccd.rg, &ccd.h1, &ccd.v1, &ccd.sg, &ccd.sub, &sink.hd, &sink.vd}) {
            timing.pin(input->basename()).bind(wires[next]);
            input->bind(wires[next++]);
        }
        sink.clk(wires[0]);
        ccd.vout(video);
        afe.ccdin(video);
        afe.d(data);
        sink.d(data);
    }

    void set_gain() {
        std::uint32_t six_db = 0x100;
        tlm::tlm_generic_payload payload;
        payload.set_write();
        payload.set_address(4);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&six_db));
        payload.set_data_length(sizeof six_db);
        sc_core::sc_time delay;
        afe.set_rule_enabled("write_in_picture", false);
        bus->b_transport(payload, delay);
    }
};

void check_both_accuracies(sc_core::sc_time_unit resolution) {
    sc_core::sc_set_time_resolution(1, resolution);
    const own_camera by_pins("by_pins", true);
    const own_camera by_lines("by_lines", false);
    sc_core::sc_start(100, sc_core::SC_US);

    code_image expected(side, side, 1, 32);
    expected.at(5, 2) = 32 + 409; // 200 mV x 1024 LSB/V x 1.995
    for (const own_camera* camera : {&by_pins, &by_lines}) {
        INFO(camera->name());
        CHECK(camera->sink.frames() == 3);
        CHECK(camera->sink.last_frame().codes.samples == expected.samples);
        CHECK(camera->afe.violations().empty());
        CHECK(camera->sink.violations().empty());
    }
}

} // namespace

TEST_CASE("a user's own camera works in both accuracies at a resolution of 1 ns") {
    check_both_accuracies(sc_core::SC_NS);
}

TEST_CASE("a user's own camera works in both accuracies at a resolution of 1 fs") {
    check_both_accuracies(sc_core::SC_FS);
}

TEST_CASE("a user's own camera gets its video through a path, in both accuracies") {
    video_path_parameters path;
    path.delay = 120_ns;
    path.resonance_hz = 200e6;
    path.pedestal_v = 10e-3;
    const own_camera by_pins("by_pins", true, path);
    const own_camera by_lines("by_lines", false, path);
    std::vector<double> change_phases_ns;
    sc_core::sc_spawn([&] {
        for (;;) {
            sc_core::wait(by_pins.video.value_changed_event());
            change_phases_ns.push_back(std::fmod(sc_core::sc_time_stamp().to_seconds() * 1e9 + 0.5, 100) - 0.5);
        }
    });
    sc_core::sc_start(100, sc_core::SC_US);

    // Each sample falls 13 ns after its level of the pixel before has begun.
    for (const own_camera* camera : {&by_pins, &by_lines}) {
        const code_image& codes = camera->sink.last_frame().codes;
        CHECK(codes.at(6, 2) == Approx(32 + 429.0).margin(1)); // 210 mV x 1024 LSB/V x 1.995
        CHECK(codes.at(5, 2) == Approx(32 + 20.4).margin(1));
    }
    // RG rises at 0 and falls at 10 ns, and H1 falls at 50 ns.
    REQUIRE(change_phases_ns.size() > 1000);
    for (const double phase_ns : change_phases_ns)
        if (phase_ns > 1) REQUIRE((phase_ns == Approx(20) || phase_ns == Approx(30) || phase_ns == Approx(70)));
}

} // namespace afesim::test
