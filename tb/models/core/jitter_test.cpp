#include <afesim/core/detail/line_jitter.hpp>
#include <afesim/core/detail/periodic_video.hpp>
#include <afesim/core/detail/time_sum.hpp>

#include <catch2/catch.hpp>

#include <cmath>

namespace afesim::detail {
namespace {

constexpr std::size_t pixels = 700;

/// Five pulses, whose leading edges have 300 ps of jitter.
struct shaken_line {
    line_pattern pattern{28_ns, pixels, {}, 300e-12, 7};
    line_jitter jitter = make();

    line_jitter make() {
        for (const picoseconds phase : {0_ns, 5_ns, 15_ns, 6_ns, 14_ns})
            pattern.pulses.push_back({"p" + std::to_string(phase), true, phase, 1_ns, 1, 0, pixels});
        return {pattern, 1_us};
    }
    recurring edge(std::size_t pulse, std::size_t pixel) const {
        const float* offsets = jitter.offsets(pattern, pulse, 0) + pixel;
        const picoseconds nominal = 1_us + static_cast<picoseconds>(pixel) * 28_ns + pattern.pulses[pulse].start;
        return {nominal + static_cast<picoseconds>(*offsets), 28_ns, offsets};
    }
};

TEST_CASE("sums of jittered times are bounded, counted and searched as a plain loop does it") {
    const shaken_line line;
    const recurring from = line.edge(1, 3);
    const recurring to = line.edge(3, 3);
    const time_sum gap = time_sum::between(from, to, line.jitter.reach());
    const std::size_t count = GENERATE(1, 15, 512, 690);
    std::size_t within = count, below = 0, least = 1;
    double squares = 0;
    for (std::size_t i = count; i >= 1; --i) {
        const picoseconds length = to.at(i) - from.at(i);
        if (length < 0 || length > 2_ns) within = i - 1;
        below += length < 900 ? 1 : 0;
        if (i == count || length <= to.at(least) - from.at(least)) least = i;
        squares += std::pow(length - 1_ns, 2);
    }
    CHECK(gap.periods_within(0, 2000, count) == within);
    CHECK(gap.count_below(899.5, count) == below);
    CHECK(gap.least(count) == least);
    // Two edges that jitter by themselves.
    if (count > 500) CHECK(std::sqrt(squares / static_cast<double>(count)) == Approx(300 * std::sqrt(2)).epsilon(0.1));
}

TEST_CASE("video with jitter, held as arrays, measures as its steps do") {
    const shaken_line line;
    const double tau_s = GENERATE(1.5e-9, 8e-9, 100e-9);
    const periodic_video::grid grid{28_ns, {0, 5_ns, 15_ns}, 3, tau_s, 9};
    periodic_video::slot_jitter strays{{}, line.jitter.reach()};
    for (std::size_t slot = 0; slot < 3; ++slot) strays.offsets[slot] = line.edge(slot, 0).offsets;
    segment_history steps(9);
    steps.reserve(3 * pixels + 1);
    periodic_video arrays;
    arrays.begin(grid, 1_us, pixels, steps.latest(), strays);
    for (std::size_t place = 0; place < 3 * pixels; ++place) {
        if (uniform_at(2, place) < 0.2) continue;
        steps.settle_to(line.edge(place % 3, place / 3).time, 8 + uniform_at(3, place), tau_s);
        arrays.step(line.edge(place % 3, place / 3).time, 8 + uniform_at(3, place));
    }
    arrays.finish();

    for (picoseconds time = 1_us; time < 21_us; time += 7777)
        REQUIRE(arrays.at(time) == Approx(steps.at(time)).margin(1e-6).epsilon(0));
    // Both of the probes' ends lie so near a step that they are sometimes before it and sometimes after.
    for (const double filter_tau_s : {0.0, 1e-9, 8e-9, 1e-6}) {
        for (const recurring& to : {line.edge(4, 2), line.edge(3, 3)}) {
            CAPTURE(tau_s, filter_tau_s, to.time);
            const auto probe = periodic_probe::between(line.edge(3, 2), to, filter_tau_s, 8.5);
            std::vector<float> quick(690);
            std::vector<float> exact(690);
            arrays.follow_run(probe, quick.size(), quick.data());
            steps.follow_run(probe, exact.size(), exact.data());
            // A slow filter moves little, and its errors would add up.
            CHECK_THAT(quick, Catch::Approx(exact).margin(filter_tau_s > 1e-7 ? 2e-8 : 1e-6));
        }
    }
}

} // namespace
} // namespace afesim::detail
