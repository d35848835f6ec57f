#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

#include <iomanip>
#include <sstream>

namespace afesim::test {
namespace {

const words stm32_example{"--strict", "--firmware", STM32_EXAMPLE};

/// Whether the example's line for this frame ends in the checksum of the raw TIFF.
bool memory_equals_tiff(const command_run& run, std::size_t frame) {
    std::ostringstream ending;
    ending << "checksum " << std::hex << std::setw(8) << std::setfill('0') << checksum_of(run.raw(frame).samples)
           << '\n';
    const std::string& text = run.result.out;
    const std::size_t line = text.find("frame " + std::to_string(frame) + ":");
    const std::size_t found = text.find(ending.str(), line);
    return found != std::string::npos && found < text.find('\n', line);
}

} // namespace

TEST_CASE("the example's frames, far beyond one DMA transfer, equal the raw TIFFs") {
    const command_run run(words{"run", GENERATE("camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1"), "--frames",
                                "3", "--all-frames"} +
                          stm32_example);
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 0);
    CHECK(run.broken_rules().empty());
    for (std::size_t frame = 0; frame < 3; ++frame) CHECK(memory_equals_tiff(run, frame));
}

TEST_CASE("the example prints the same in both modes") {
    const words command =
        small_camera({"sensor.width=95", "sensor.height=63"}) + stm32_example + words{"--frames", "2"};
    const command_run line(command), pin(command + words{"--mode", "pin"});
    CHECK(memory_equals_tiff(line, 1));
    CHECK(memory_equals_tiff(pin, 1));
    CHECK(largest_difference(line.raw(1), pin.raw(1)) <= 1);
}

TEST_CASE("the example steers the mean to 30 % of full scale") {
    const command_run run(small_camera() + stm32_example +
                          words{"--frames", "8", "--scene", GENERATE("flat:0.2", "flat:0.7")});
    CHECK(run.result.status == 0);
    CHECK(moments_of(run.raw(7)).mean == Approx(0.3 * 1024).epsilon(0.03));
}

} // namespace afesim::test
