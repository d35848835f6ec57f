#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"
#include "tb/platforms/imager/test_system.hpp"

#include <afesim_fw/hal.h>

namespace afesim::test {
namespace {

double signal_of(const frame& taken) { return moments_of(taken.codes).mean - taken.black_by_row.at(8); }

TEST_CASE("a camera takes its scene from memory or a file, and a new one between frames") {
    camera device{"camera", tiny_camera({"ideal=true", "sensor.filter=monochrome"})};
    light_image half_lit(32, 16);
    for (std::size_t y = 0; y < 16; ++y) std::fill_n(half_lit.row(y), 16, 0.5F);
    device.set_scene(half_lit);
    const album taken{device};
    taken.run_until(1);
    // 4e8 photons/s for 0.1 ms, halved, at 0.5 e and 20 uV each, doubled at 1024 LSB/V.
    CHECK(taken.frames[0].codes.at(4, 8) - taken.frames[0].codes.at(28, 8) == Approx(409.6).epsilon(0.02));

    const scratch_folder folder;
    device.set_scene(folder.write("white.pgm", "P2 1 1 255 255\n"));
    taken.run_until(taken.frames.size() + 2);
    CHECK(signal_of(taken.frames.back()) == Approx(819.2).epsilon(0.02));
    device.set_exposure(sc_core::sc_time(50, sc_core::SC_US));
    device.set_light_level(0.5);
    taken.run_until(taken.frames.size() + 3);
    CHECK(signal_of(taken.frames.back()) == Approx(204.8).epsilon(0.02));

    CHECK_THROWS_WITH(device.set_scene("missing.png"), Catch::Contains("missing.png"));
    CHECK_THROWS_WITH(device.set_scene(light_image()), Catch::Contains("at least one pixel"));
    CHECK_THROWS_WITH(device.set_scene(light_image(2, 2, 3, -1.0F)), Catch::Contains("not negative"));
}

TEST_CASE("a camera's rows come in order, before their frame, and none from the warm-up") {
    camera device{"camera", tiny_camera()};
    const album taken{device};
    std::vector<std::uint16_t> codes;
    device.on_row = [&](const frame_row& row) {
        CHECK(row.frame == taken.frames.size());
        CHECK(row.number == codes.size() / 32 % 16);
        codes.insert(codes.end(), row.codes, row.codes + row.shape.width);
    };
    taken.run_until(1);
    codes.resize(32 * 16);
    CHECK(codes == taken.frames[0].codes.samples);
    CHECK(device.shape().filter == colour_filter::rggb);
}

TEST_CASE("STOP lets the last row out of a frame that ends with it, and a stop in the warm-up loses nothing") {
    camera device{"camera", tiny_camera({"sensor.border=0", "sensor.bottom_black=0", "timing.blank_lines=1"})};
    const album taken{device};
    test_system system{"system", device};
    const auto rest = [&] {
        system.write(timing_stop, 1);
        CHECK((system.read(timing_status) & 2) == 0);
        sc_core::wait(2, sc_core::SC_MS);
    };
    system.run([&] {
        device.afe().reset();
        device.afe().write_register("gain", 0x100);
        rest();
        system.write(timing_start, 1);
        sc_core::wait(300, sc_core::SC_US);
        rest();
        CHECK(taken.frames.empty());
        system.write(timing_start, 1);
        sc_core::wait(device.frame_ended());
        sc_core::wait(50, sc_core::SC_US);
        rest();
        CHECK(system.read(timing_frames) == 2);
    });
    REQUIRE(taken.frames.size() == 2);
    CHECK(taken.frames[1].number == 1);
    CHECK(signal_of(taken.frames[1]) == Approx(signal_of(taken.frames[0])).epsilon(0.01));
    CHECK(rules_of(device).empty());
}

} // namespace
TEST_CASE("TIMING.EXPOSURE_MS gives an exposure that is longer than the frame") {
    constexpr std::uint32_t exposure_ms = board::timing_block.base + board::timing_map::exposure_ms.offset;
    camera device{"camera", tiny_camera({"ideal=true", "sensor.white_photons=2e6"})};
    test_system system{"system", device, false};
    const album taken{device};
    system.run([&] {
        system.write(board::gpio_block.base + detail::gpio_map::drive.offset, 1U << AFE_LINE_RESET);
        sc_core::wait(1, sc_core::SC_US);
        system.write(board::gpio_block.base + detail::gpio_map::set.offset, 1U << AFE_LINE_RESET);
        for (const std::uint32_t time_ms : {3U, 12U}) {
            system.write(exposure_ms, time_ms);
            CHECK(system.read(exposure_ms) == time_ms);
            system.write(timing_start, 1);
            for (int frame = 0; frame < 4; ++frame) sc_core::wait(device.frame_ended());
        }
        device.stop();
    });
    const auto signal_of = [](const frame& each) { return moments_of(each.codes).mean - each.black_by_row.back(); };
    CHECK(signal_of(taken.frames.at(7)) == Approx(4 * signal_of(taken.frames.at(3))).epsilon(0.05));
    CHECK(taken.frames[7].start - taken.frames[6].start == Approx(12_ms).epsilon(0.005));
    CHECK(rules_of(device).empty());
}

} // namespace afesim::test
