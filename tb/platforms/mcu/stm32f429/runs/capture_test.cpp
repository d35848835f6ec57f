#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("a snapshot in SRAM equals the raw TIFF") {
    const command_run run(small_camera() + with(GENERATE(SNAPSHOT, SET_UP_BY_BLOCKS)));
    CHECK(run.broken_rules().empty());
    CHECK(shown(run, "words") == 96 * 64 / 2);
    CHECK(shown(run, "capturing") == 0);
    CHECK(shown(run, "checksum") == checksum_of(bytes_of(run.raw().samples)));
}

TEST_CASE("a snapshot takes one frame of several") {
    const command_run run(small_camera() + with(SNAPSHOT) + words{"--frames", "3", "--all-frames"});
    CHECK(shown(run, "frames") == 1);
    CHECK(shown(run, "checksum") == checksum_of(bytes_of(run.raw(0).samples)));
}

TEST_CASE("a crop of an odd size is padded to a whole word") {
    const command_run run(small_camera() + with(CROPPED));
    const code_image raw = run.raw();
    std::vector<std::uint16_t> window;
    for (std::size_t y = 5; y < 5 + 7; ++y) window.insert(window.end(), raw.row(y) + 3, raw.row(y) + 3 + 9);
    window.push_back(0);
    CHECK(run.broken_rules().empty());
    CHECK(shown(run, "checksum") == checksum_of(bytes_of(window)));
}

TEST_CASE("eight data lines take the bits that are wired to them") {
    const bool top_bits = GENERATE(false, true);
    const words wiring =
        set({R"(firmware.pins.data=["none","none","PC6","PC7","PC8","PC9","PC11","PB6","PB8","PB9"])"});
    const command_run run(small_camera() + with(BYTE_WIDE) + (top_bits ? wiring : words{}));
    std::vector<std::uint8_t> bytes;
    for (const unsigned code : run.raw().samples)
        bytes.push_back(static_cast<std::uint8_t>(top_bits ? code >> 2 : code));
    CHECK(shown(run, "checksum") == checksum_of(bytes));
    CHECK(run.violations().count("dcmi_window") == (top_bits ? 0 : 1));
}

TEST_CASE("the processor can empty the DCMI, if the pixels come slowly") {
    const command_run slow(small_camera({"timing.pixel_clock=6MHz"}) + with(READ_BY_PROCESSOR));
    CHECK(shown(slow, "checksum") == checksum_of(bytes_of(slow.raw().samples)));
    const command_run fast(small_camera() + with(READ_BY_PROCESSOR));
    CHECK(fast.violations().count("dcmi_overrun") == 1);
}

TEST_CASE("continuous capture skips frames as FCRC says, and stops only between them") {
    const command_run halved(small_camera() + with(EVERY_SECOND_FRAME) + words{"--frames", "5"});
    CHECK(shown(halved, "frames") == 3);
    const command_run stopped(small_camera() + with(STOPPED_IN_FRAME) + words{"--frames", "3"});
    CHECK(shown(stopped, "flags_at_stop") == 1);
    CHECK(shown(stopped, "frames") == 1);
    CHECK(shown(stopped, "words") == 96 * 64 / 2);
}

TEST_CASE("HSYNC shows on its pin and on EXTI") {
    const command_run run(small_camera() + with(COUNTED_SYNCS));
    CHECK(shown(run, "falls") == 64);
    CHECK(shown(run, "lines") == 64);
    CHECK(shown(run, "low_clocks") == Approx(96 * 168 / 36).margin(40));
}

TEST_CASE("a scanner's page comes as the words of its chip's bus") {
    const bool has_bytes = GENERATE(false, true);
    const command_run run(words{"run", has_bytes ? "scanner-xrd9825" : "scanner-samsung12"} +
                          set({"sensor.width=48", "page.rows=6"}) + with(SET_UP_BY_BLOCKS));
    std::vector<unsigned> on_bus;
    for (const unsigned code : run.raw().samples) {
        if (has_bytes) on_bus.push_back(code >> 8);
        on_bus.push_back(has_bytes ? code & 0xff : code);
    }
    CHECK(shown(run, "checksum") == checksum_of(bytes_of(on_bus)));
}

} // namespace afesim::test
