#include "tb/support/pulses.hpp"
#include "tb/support/twin_chips.hpp"

#include <afesim/afe/cxd3301r/detail/logic.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::cxd {
namespace {

timing_parameters line_of_200(double xshp_start, double xshd_start, double adck_start) {
    timing_parameters timing;
    timing.line_pixels = 200;
    timing.frame_lines = 1;
    timing.pulses = {clock_pulse("rg", true, 0, 0.12),
                     clock_pulse("h1", true, 0, 0.55, window{10, 200}),
                     clock_pulse("xshp", false, xshp_start, 0.25),
                     clock_pulse("xshd", false, xshd_start, 0.25),
                     clock_pulse("adck", true, adck_start, 0.5),
                     window_pulse("pblk", false, {0, 8}),
                     window_pulse("clpdm", false, {12, 40}),
                     window_pulse("clpob", false, {170, 195})};
    return timing;
}

twin_result compare(const timing_parameters& timing, std::uint32_t gain, std::uint64_t seed) {
    cxd3301r_parameters values;
    values.seed = seed;
    detail::cxd3301r::logic by_edge(values);
    detail::cxd3301r::logic in_runs(values);
    for (detail::chip_logic* chip : {&by_edge, &in_runs}) {
        chip->registers().queue({1_us, 1, gain});
        chip->registers().queue({19.3_us, 1, gain / 2}); // In the middle of the fourth line.
        chip->registers().queue({24.1_us, 2, 3});
    }
    return compare_twins(by_edge, in_runs, timing, 8, {0.99});
}

} // namespace

TEST_CASE("runs give the codes that edges give, across writes in mid-line") {
    const twin_result result = compare(line_of_200(0.16, 0.61, 0.5), GENERATE(0U, 256U, 1023U), 1);
    CHECK(result.largest_difference <= 1);
    CHECK(result.distinct_words > 50);
    CHECK(result.share_in_runs > 0.85);
    CHECK(result.rules_in_runs == result.rules_by_edge);
}

TEST_CASE("runs and edges agree on codes and on broken rules at any phases") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 60; ++trial) {
        const auto share = [trial](std::uint64_t which) {
            return std::floor(20 * detail::uniform_at(trial, which)) / 20;
        };
        timing_parameters timing = line_of_200(share(0), share(1), share(2));
        timing.pulses[0].start.share = share(3);
        timing.pulses[1].start.share = share(4);
        for (std::size_t i = 5; i < 8; ++i) timing.pulses[i].start.share = share(i);
        if (trial % 3 == 0) timing.pulses[2].pixels = timing.pulses[3].pixels = window{5, 180};
        if (trial % 4 == 1) interrupt_a_pulse(timing, 2, trial);
        INFO("trial " << trial);
        series.set_jitter(timing);
        series.add(compare(timing, 256, trial));
    }
    series.conclude();
}

} // namespace afesim::test::cxd
