#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/config/presets.hpp"
#include "tb/system/truth/slips.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <cstdlib>
#include <set>

namespace afesim::test {
namespace {

/// What the rules themselves allow: a sample may be 1 % short of settled, and black 1 % of full scale from its level.
constexpr double harmless = 0.011;

unsigned from_environment(const char* name, unsigned usual) {
    const char* text = std::getenv(name);
    return text == nullptr ? usual : static_cast<unsigned>(std::stoul(text));
}

/// Different slips that the preset's design does not refuse.
std::vector<assignments> slips_for(const std::string& preset, std::size_t count, unsigned seed) {
    slip_source source(plan_of(tiny(preset)), from_environment("AFESIM_SLIP_SEED", 0) * 2 + seed);
    std::set<assignments> drawn;
    while (drawn.size() < count)
        if (const assignments slip = source.draw(); drawn.count(slip) == 0 && plan_of(tiny(preset, slip)))
            drawn.insert(slip);
    return {drawn.begin(), drawn.end()};
}

/// Those that follow the pixels. What a calibration makes of a wrecked picture hangs on its last bits.
std::string picture_rules_of(const outcome& result) {
    using namespace board::rules;
    outcome kept;
    for (const detail::check& rule :
         {wrong_pixel, wrong_row, wrong_exposure, wrong_latency, colours_rotated, bytes_mispaired, sample_misplaced,
          sample_unsettled, clamp_on_lit_pixels, blanking_in_picture})
        if (const auto found = result.findings.find(std::string(rule.name)); found != result.findings.end())
            kept.findings.insert(*found);
    return kept.rules();
}

} // namespace

TEST_CASE("silence means right: no slip in a preset's pulses or sink damages the picture without a diagnostic") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    const outcome right = run_trial(tiny(preset));
    INFO(preset);
    REQUIRE(right.messages().empty());
    REQUIRE(!right.picture.empty());

    const std::vector<assignments> slips = slips_for(preset, 200, 0);
    std::size_t damaged = 0;
    std::size_t quiet = 0;
    double worst_quiet = 0;
    for (const assignments& slip : slips) {
        INFO(text_of(slip));
        const outcome result = run_trial(tiny(preset, slip));
        const double damage = difference(result, right);
        if (std::getenv("AFESIM_SLIP_LOG") != nullptr)
            fmt::print("{}{}: {:.4f} {}\n{}", preset, text_of(slip), damage, result.rules(), result.messages());
        damaged += damage > harmless ? 1 : 0;
        if (!result.findings.empty()) continue;
        CHECK(damage <= harmless);
        worst_quiet = std::max(worst_quiet, damage);
        ++quiet;
    }
    fmt::print("{}: of {} slips, {} damage the picture; {} pass, and change no sample by over {:.2f} % of full scale\n",
               preset, slips.size(), damaged, quiet, 100 * worst_quiet);
    // Neither a picture that never changes nor a board that always complains would pass.
    CHECK(damaged > slips.size() / 5);
    CHECK(quiet > slips.size() / 10);
}

TEST_CASE("a slip breaks the same rules of the picture, as often, in both modes") {
    const std::string preset = GENERATE(from_range(io::preset_names()));
    for (const assignments& slip : slips_for(preset, from_environment("AFESIM_SLIPS_IN_BOTH", 3), 1)) {
        INFO(preset << text_of(slip));
        const design slipped = tiny(preset, slip);
        CHECK(picture_rules_of(run_trial(slipped, accuracy::line, {}, 2)) ==
              picture_rules_of(run_trial(slipped, accuracy::pin, {}, 2)));
    }
}

} // namespace afesim::test
