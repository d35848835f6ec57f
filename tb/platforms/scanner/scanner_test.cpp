#include "tb/platforms/imager/test_system.hpp"

namespace afesim::test {
namespace {

TEST_CASE("a scanner's page from memory sets its length, and a new one waits for the glass to be free") {
    scanner device{"scanner", tiny_scanner("scanner-xrd9825", {"ideal=true"})};
    light_image red_over_white(24, 12, 3, 1.0F);
    for (std::size_t i = 0; i < 24 * 6 * 3; ++i) red_over_white.samples[i] = i % 3 == 0 ? 1.0F : 0.0F;
    device.set_scene(red_over_white);
    CHECK(device.shape().height == 12);

    const album taken{device};
    std::vector<std::array<float, 3>> light;
    device.on_row = [&](const frame_row& row) {
        if (row.frame == 0 && row.number == 2) device.set_scene(light_image(24, 5, 1, 0.5F));
        light.push_back({row.light[30], row.light[31], row.light[32]});
    };
    taken.run_until(2);
    CHECK(taken.frames[0].codes.height == 12);
    CHECK(taken.frames[1].codes.height == 5);
    CHECK(light.at(4)[0] == Approx(1).margin(0.02));
    CHECK(light.at(4)[1] == Approx(0).margin(0.02));
    CHECK(light.at(9)[2] == Approx(1).margin(0.02));
    CHECK(light.at(14)[1] == Approx(0.5).margin(0.02));
    CHECK(rules_of(device).empty());
}

TEST_CASE("a window of a scanner's page goes to memory with its colours side by side") {
    scanner device{"scanner", tiny_scanner("scanner-samsung12")};
    const album taken{device};
    test_system system{"system", device};
    system.run([&] {
        system.write(capture_window, 22);
        system.write(capture_control, 1);
        system.write(timing_start, 1);
        CHECK(system.await_interrupt() == 1);
    });
    const code_image& page = taken.frames.at(0).codes;
    REQUIRE(page.channels == 3);
    for (std::size_t y = 0; y < 8; ++y)
        CHECK(system.words_at(12 * y, 6) == std::vector<std::uint16_t>(&page.at(22, y), &page.at(22, y) + 6));
}

} // namespace
} // namespace afesim::test
