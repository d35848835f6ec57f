#include "tb/support/command/replay_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

bool holds_row(const std::vector<int>& codes, std::size_t stride, const code_image& frame, std::size_t y,
               std::size_t channel) {
    for (std::size_t start = 0; start + (frame.width - 1) * stride < codes.size(); ++start) {
        std::size_t x = 0;
        while (x < frame.width && codes[start + x * stride] == frame.at(x, y, channel)) ++x;
        if (x == frame.width) return true;
    }
    return false;
}

TEST_CASE("replaying a run's trace gives that run's codes") {
    const words camera =
        set({"sensor.width=24", "sensor.height=8", "timing.exposure=20us", "sensor.white_photons=2e9"});
    const words scanner =
        set({"sensor.width=48", "page.rows=4", "calibration.offset=false", "calibration.gain=false",
             "calibration.warm_up=false", "calibration.dark_shading=false", "calibration.white_shading=false"});
    const auto [preset, chip] = GENERATE(table<std::string, std::string>({
        {"camera-ad9826", "ad9826"},
        {"camera-cxd3301r", "cxd3301r"},
        {"camera-hd49343", "hd49343"},
        {"camera-ir3y48a1", "ir3y48a1"},
        {"scanner-ad9826", "ad9826"},
        {"scanner-ad9826-cis", "ad9826"},
        {"scanner-samsung12", "samsung12"},
        {"scanner-samsung12-cis", "samsung12"},
        {"scanner-xrd9825", "xrd9825"},
        {"scanner-xrd9825-cis", "xrd9825"},
    }));
    const bool whole = GENERATE(true, false);
    CAPTURE(preset, whole);
    const scratch_folder folder;
    const command_run run(words{"run", preset, "--ideal", "--vcd", folder / "run.vcd"} +
                          (whole ? words{"--vcd-time", "all", "--mode", "pin"} : words{}) +
                          (preset[0] == 'c' ? camera : scanner));
    const code_image frame = run.raw();
    CHECK(moments_of(frame).variance > 100);
    const replay_run replay(folder / "run.vcd", chip);
    CHECK(replay.broken_rules().empty());
    CHECK(replay.number("/words_compared") > static_cast<double>(frame.width));
    CHECK(replay.number("/words_different") == 0);
    CHECK_THAT(replay.result.out, !Catch::Contains("_tau") && !Catch::Contains("afe.memory."));

    std::vector<int> codes;
    for (const auto& [time_ns, code] : replay.codes())
        codes.push_back(code == "Z" || code == "X" ? -1 : std::stoi(code));
    // A contact sensor reads a colour a line; a colour CCD interleaves three.
    const std::size_t stride = preset.find("-cis") != std::string::npos ? 1 : frame.channels;
    std::size_t rows_found = 0;
    for (std::size_t y = 0; y < frame.height; ++y)
        for (std::size_t channel = 0; channel < frame.channels; ++channel)
            rows_found += holds_row(codes, stride, frame, y, channel);
    CHECK(rows_found >= (whole ? frame.height * frame.channels : 1));
}

} // namespace
} // namespace afesim::test
