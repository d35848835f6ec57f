#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/config/presets.hpp"
#include "tb/system/truth/slips.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <set>

namespace afesim::test {
namespace {

using sizing = design (*)(const std::string& preset, const assignments& changes);

/// Of full scale: 4 LSB, as two pictures are rounded, and a scanner's two references too. The 16-bit chips get 32 LSB:
/// the AD9826's non-linearity is 16 LSB either way, and the XRD9825's noise is 29 LSB rms.
double rounding_of(const std::string& preset) {
    const unsigned bits = plan_of(design(preset))->afe.description->adc_bits;
    return (bits == 16 ? 32.0 : 4.0) / (1U << bits);
}

/// With a sensor and a chip so quick that each sample has settled wholly.
assignments wholly_settled(const std::string& preset) {
    assignments quick = {{"sensor.bandwidth", "100GHz"}};
    if (preset == "camera-hd49343") quick.emplace_back("afe.lpf_ratio", "100");
    if (preset.find("xrd9825") != std::string::npos) quick.emplace_back("afe.bandwidth", "100GHz");
    return quick;
}

/// A sample that lies between the design's and the wholly settled one is better than the design's, and not damaged.
double damage_of(const outcome& result, const outcome& designed, const outcome& settled) {
    if (result.picture.size() != designed.picture.size()) return 1;
    float most = 0;
    for (std::size_t i = 0; i < result.picture.size(); ++i) {
        const auto [low, high] = std::minmax(designed.picture[i], settled.picture.at(i));
        most = std::max({most, low - result.picture[i], result.picture[i] - high});
    }
    return most;
}

unsigned from_environment(const char* name, unsigned usual) {
    const char* text = std::getenv(name);
    return text == nullptr ? usual : static_cast<unsigned>(std::stoul(text));
}

/// Different slips that the preset's design does not refuse.
std::vector<assignments> slips_for(const std::string& preset, sizing sized, std::size_t count, unsigned seed) {
    slip_source source(plan_of(sized(preset, {})), from_environment("AFESIM_SLIP_SEED", 0) * 3 + seed);
    std::set<assignments> drawn;
    while (drawn.size() < count)
        if (const assignments slip = source.draw(); drawn.count(slip) == 0 && plan_of(sized(preset, slip)))
            drawn.insert(slip);
    return {drawn.begin(), drawn.end()};
}

/// Those that follow the pixels. What a calibration makes of a wrecked picture hangs on its last bits.
std::string picture_rules_of(const outcome& result) {
    using namespace board::rules;
    outcome kept;
    for (const detail::check& rule :
         {wrong_pixel, wrong_row, wrong_exposure, wrong_latency, colours_rotated, bytes_mispaired, sample_misplaced,
          sample_unsettled, inexact_picture, clamp_on_lit_pixels, blanking_in_picture})
        if (const auto found = result.findings.find(std::string(rule.name)); found != result.findings.end())
            kept.findings.insert(*found);
    return kept.rules();
}

void check_silence(const std::string& preset, sizing sized, std::size_t count, unsigned seed) {
    const outcome right = run_trial(sized(preset, {}));
    const outcome settled = run_trial(sized(preset, wholly_settled(preset)));
    const double rounding = rounding_of(preset);
    INFO(preset);
    REQUIRE(right.messages().empty());
    REQUIRE(!right.picture.empty());
    REQUIRE(difference(right, settled) < 0.01);

    std::size_t damaged = 0;
    std::size_t quiet = 0;
    double worst_quiet = 0;
    for (const assignments& slip : slips_for(preset, sized, count, seed)) {
        INFO(text_of(slip));
        const outcome result = run_trial(sized(preset, slip));
        const double damage = damage_of(result, right, settled);
        if (std::getenv("AFESIM_SLIP_LOG") != nullptr)
            fmt::print("{}{}: {:.2f} {}\n{}", preset, text_of(slip), damage / rounding, result.rules(),
                       result.messages());
        damaged += damage > rounding ? 1 : 0;
        if (!result.findings.empty()) continue;
        CHECK(damage <= rounding);
        worst_quiet = std::max(worst_quiet, damage);
        ++quiet;
    }
    fmt::print("{}: of {} slips, {} damage the picture; {} pass, and change no sample by over {:.3f} % of full scale\n",
               preset, count, damaged, quiet, 100 * worst_quiet);
    // Neither a picture that never changes nor a board that always complains would pass.
    CHECK(damaged > count / 5);
    CHECK(quiet > count / 10);
}

} // namespace

TEST_CASE("silence means right: no slip in a preset's pulses or sink damages the picture without a diagnostic") {
    check_silence(GENERATE(from_range(io::preset_names())), tiny, 200, 0);
}

TEST_CASE("silence means right on lines as long as the preset's") {
    check_silence(GENERATE(from_range(io::preset_names())), with_long_lines, from_environment("AFESIM_LONG_SLIPS", 40),
                  2);
}

TEST_CASE("a slip breaks the same rules of the picture, as often, in both modes") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    for (const assignments& slip : slips_for(preset, tiny, from_environment("AFESIM_SLIPS_IN_BOTH", 3), 1)) {
        INFO(preset << text_of(slip));
        const design slipped = tiny(preset, slip);
        CHECK(picture_rules_of(run_trial(slipped, accuracy::line, {}, 2)) ==
              picture_rules_of(run_trial(slipped, accuracy::pin, {}, 2)));
    }
}

} // namespace afesim::test
