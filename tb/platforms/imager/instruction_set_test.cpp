#include "platforms/command/run/platform.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/io/process/child_process.hpp"

#include <catch2/catch.hpp>
#include <hwy/highway.h>

#include <cstring>

namespace afesim::test {
namespace {

/// A small frame of the chart, with noise. It is made in a process of its own, as a kernel runs only once.
std::vector<std::uint16_t> codes_on(std::int64_t target, const std::string& preset) {
    io::child_process child([&](std::FILE* out) {
        hwy::SetSupportedTargetsForTest(target);
        io::settings config = io::settings::load(preset);
        config.set("sensor.width=200");
        config.set(preset.rfind("camera", 0) == 0 ? "sensor.height=100" : "page.rows=100");
        const auto design = run::read_plan({preset, config});
        const board::scene_source chart;
        run::platform built("platform", *design, chart, {});
        std::string bytes;
        built.device().on_frame = [&bytes](const afesim::frame& frame) {
            bytes.assign(reinterpret_cast<const char*>(frame.codes.samples.data()), 2 * frame.codes.samples.size());
        };
        built.run();
        return std::fwrite(bytes.data(), 1, bytes.size(), out) == bytes.size();
    });
    std::string sent;
    while (child.read_more(sent)) continue;
    REQUIRE(child.failure().empty());
    REQUIRE(sent.size() >= 2 * 200 * 100);
    std::vector<std::uint16_t> codes(sent.size() / 2);
    std::memcpy(codes.data(), sent.data(), 2 * codes.size());
    return codes;
}

TEST_CASE("every instruction set gives a preset's codes within 1 LSB of the scalar one's, and repeats its own") {
    const std::string preset = GENERATE("camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1", "scanner-xrd9825",
                                        "scanner-xrd9825-cis", "scanner-samsung12", "scanner-samsung12-cis");
    const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    const std::vector<std::uint16_t> scalar = codes_on(targets.back(), preset);
    for (const std::int64_t target : targets) {
        INFO(preset << " on " << hwy::TargetName(target) << " and " << hwy::TargetName(targets.back()));
        const std::vector<std::uint16_t> codes = codes_on(target, preset);
        REQUIRE(codes.size() == scalar.size());
        int worst = 0;
        for (std::size_t i = 0; i < codes.size(); ++i) worst = std::max(worst, std::abs(codes[i] - scalar[i]));
        CHECK(worst <= 1);
        CHECK((codes_on(target, preset) == codes));
    }
}

} // namespace
} // namespace afesim::test
