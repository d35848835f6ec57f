#include "tb/platforms/imager/test_system.hpp"

namespace afesim::test {
namespace {

constexpr std::uint32_t done = 1, overrun = 2, bus_error = 4;
constexpr std::size_t frame_words = 32 * 16;

struct captured_camera {
    afesim::camera camera{"camera", tiny_camera()};
    album taken{camera};
    test_system system;

    explicit captured_camera(bool binds_dma = true) : system("system", camera, binds_dma) {}

    void begin(std::uint32_t address = 0x100) {
        camera.afe().reset();
        camera.afe().write_register("gain", 0x100);
        system.write(capture_address, address);
        system.write(capture_control, 1);
        system.write(timing_start, 1);
    }
};

TEST_CASE_METHOD(captured_camera, "a bound module waits for START, and DMA gives frame 0 and then each later one") {
    system.run([&] {
        sc_core::wait(10, sc_core::SC_MS);
        CHECK(taken.frames.empty());
        CHECK(camera.afe().writes().empty());
        begin();
        CHECK(system.await_interrupt() == done);
        CHECK(!system.irq.read());
        system.write(capture_address, 0x1000);
        CHECK(system.await_interrupt() == done);
    });
    REQUIRE(taken.frames.size() == 2);
    CHECK(system.words_at(0x100, frame_words) == taken.frames[0].codes.samples);
    CHECK(system.words_at(0x1000, frame_words) == taken.frames[1].codes.samples);
    CHECK(system.bytes[0xff] == 0xee);
    CHECK(system.bytes[0x100 + 2 * frame_words] == 0xee);
    CHECK(moments_of(taken.frames[0].codes).variance > 1000);
    CHECK(rules_of(camera).empty());
}

TEST_CASE_METHOD(captured_camera,
                 "a frame that has begun is not captured, and one that is being captured is finished") {
    sc_core::sc_signal<bool> vd;
    camera.vd.bind(vd);
    system.run([&] {
        begin();
        system.write(capture_control, 0);
        sc_core::wait(camera.frame_ended());
        sc_core::wait(vd.posedge_event());
        system.write(capture_control, 1);
        sc_core::wait(camera.frame_ended());
        sc_core::wait(100, sc_core::SC_US);
        CHECK(!system.irq.read());
        while (system.bytes[0x101] == 0xee) sc_core::wait(camera.line_ended());
        system.write(capture_control, 0);
        CHECK(system.await_interrupt() == done);
        sc_core::wait(3, sc_core::SC_MS);
        CHECK(!system.irq.read());
    });
    CHECK(system.words_at(0x100, frame_words) == taken.frames.at(2).codes.samples);
}

TEST_CASE_METHOD(captured_camera, "a window's rows are packed, and one beyond the frame is cut and reported") {
    const auto part = [&](std::size_t number, std::size_t left, std::size_t top, std::size_t width,
                          std::size_t height) {
        std::vector<std::uint16_t> codes;
        for (std::size_t y = top; y < top + height; ++y)
            for (std::size_t x = left; x < left + width; ++x) codes.push_back(taken.frames.at(number).codes.at(x, y));
        return codes;
    };
    const auto capture = [&](std::uint32_t address, std::array<std::uint32_t, 4> window) {
        for (std::uint32_t i = 0; i < 4; ++i) system.write(capture_window + 4 * i, window[i]);
        system.write(capture_address, address);
        CHECK(system.await_interrupt() == done);
        sc_core::wait(sc_core::sc_time(100, sc_core::SC_US), camera.frame_ended());
    };
    system.run([&] {
        begin();
        capture(0x100, {3, 2, 5, 7});
        CHECK(rules_of(camera).empty());
        capture(0x800, {30, 9, 5, 0});
    });
    CHECK(system.words_at(0x100, 35) == part(0, 3, 2, 5, 7));
    CHECK(system.bytes[0x100 + 70] == 0xee);
    CHECK(system.words_at(0x800, 14) == part(1, 30, 9, 2, 7));
    CHECK(rules_of(camera) == "capture_window");
}

TEST_CASE("a slow memory gives OVERRUN, and never moves a frame") {
    // A line takes 276 pixels of 27.778 ns, or 7.7 us.
    afesim::camera free_running{"free", tiny_camera()};
    const album reference{free_running};
    captured_camera rig;
    rig.system.run([&] {
        rig.begin();
        const auto status_with = [&](int blocking_us, int annotated_us) {
            rig.system.blocks_for = sc_core::sc_time(blocking_us, sc_core::SC_US);
            rig.system.annotates = sc_core::sc_time(annotated_us, sc_core::SC_US);
            const std::uint32_t status = rig.system.await_interrupt();
            if (status != done) sc_core::wait(rig.camera.frame_ended());
            return status;
        };
        CHECK(status_with(7, 0) == done);
        CHECK(rules_of(rig.camera).empty());
        CHECK(status_with(20, 0) == overrun);
        CHECK(status_with(0, 20) == overrun);
        CHECK(status_with(0, 0) == done);
    });
    CHECK(rules_of(rig.camera) == "capture_overrun");
    REQUIRE(rig.taken.frames.size() == 4);
    CHECK(rig.system.words_at(0x100, frame_words) == rig.taken.frames[3].codes.samples);
    CHECK(rig.taken.frames[3].start - rig.taken.frames[0].start ==
          3 * (reference.frames.at(1).start - reference.frames[0].start));
}

TEST_CASE_METHOD(captured_camera, "a write that fails gives BUS_ERROR, and each 1 clears only its own bit") {
    system.run([&] {
        begin(0x3f00);
        sc_core::wait(system.irq.posedge_event());
        CHECK(system.read(capture_status) == bus_error);
        system.write(capture_address, 0);
        while (system.read(capture_status) == bus_error) sc_core::wait(camera.line_ended());
        CHECK(system.read(capture_status) == (bus_error | done));
        system.write(capture_status, done);
        CHECK(system.await_interrupt() == bus_error);
        CHECK(!system.irq.read());
    });
    REQUIRE(rules_of(camera) == "capture_bus_error");
    CHECK_THAT(camera.violations()[0].message, Catch::Contains("0x00004000") && Catch::Contains("ADDRESS_ERROR"));
}

TEST_CASE("capture without a memory names the socket") {
    captured_camera rig(false);
    rig.system.run([&] {
        rig.begin();
        CHECK(rig.system.await_interrupt() == bus_error);
    });
    CHECK_THAT(rig.camera.violations().at(0).message, Catch::Contains("dma is not bound"));
}

TEST_CASE_METHOD(captured_camera, "a memory that takes no bursts gets words") {
    system.longest_burst = 4;
    system.run([&] {
        begin(0x102);
        CHECK(system.await_interrupt() == done);
    });
    CHECK(system.words_at(0x102, frame_words) == taken.frames.at(0).codes.samples);
}

TEST_CASE_METHOD(captured_camera, "an access where there is no register is an error response") {
    system.run([&] {
        std::uint32_t value = 0;
        CHECK(system.access(tlm::TLM_READ_COMMAND, 0x7000, value) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
        CHECK(system.access(tlm::TLM_READ_COMMAND, 0x6800, value) == tlm::TLM_ADDRESS_ERROR_RESPONSE);
        CHECK(system.access(tlm::TLM_READ_COMMAND, timing_start, value) == tlm::TLM_COMMAND_ERROR_RESPONSE);
    });
}

} // namespace
} // namespace afesim::test
