#include "tb/models/afe/ir3y48a1/bench.hpp"
#include "tb/support/pulses.hpp"
#include "tb/support/twin_chips.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::sharp {
namespace {

using program = std::vector<detail::register_block::queued_write>;

timing_parameters legal_line() {
    timing_parameters timing;
    timing.pixel_clock_hz = 18e6;
    timing.line_pixels = 200;
    timing.frame_lines = 1;
    timing.pulses = {clock_pulse("rg", true, 0, 0.12),
                     clock_pulse("h1", true, 0, 0.55, window{10, 200}),
                     clock_pulse("shr", false, 0.22, 0.25),
                     clock_pulse("shd", false, 0.62, 0.25),
                     clock_pulse("adck", true, 0.45, 0.5),
                     clock_pulse("outck", true, 0.55, 0.5),
                     window_pulse("blk", false, {0, 8}, 0.2),
                     window_pulse("ccdclp", false, {12, 40}, 0.2),
                     window_pulse("adclp", false, {20, 30}, 0.2),
                     window_pulse("obp", false, {170, 195}, 0.2)};
    return timing;
}

twin_result compare(const timing_parameters& timing, const program& writes, std::uint64_t seed) {
    ir3y48a1_parameters values;
    values.seed = seed;
    values.adin_clamp_v = 1.5; // With the sensor at 2 V, this keeps an unclamped ADIN in range.
    detail::ir3y48a1::logic by_edge(values);
    detail::ir3y48a1::logic in_runs(values);
    for (const auto& write : writes) {
        by_edge.registers().queue(write);
        in_runs.registers().queue(write);
    }
    return compare_twins(by_edge, in_runs, timing, 8, {0.12, 0.3, 0.44, 0.7, 0.9}, 2);
}

program random_program(std::uint64_t trial) {
    program writes;
    for (std::uint64_t i = 0; i < 12; ++i) {
        const std::uint64_t bits = detail::derive(detail::derive(trial, 100), i);
        const unsigned address =
            std::array<unsigned, 8>{mode1, mode1, mode2, mode2, mode3, pga, black, test1}[bits % 8];
        auto value = static_cast<std::uint32_t>(bits >> 8) & 0x1ff;
        if (address == mode1 && (bits >> 20) % 4 != 0) value &= ~7U; // Mostly leave the chip converting.
        writes.push_back({1_us + static_cast<picoseconds>((bits >> 32) % 85'000'000), address, value});
    }
    return writes;
}

} // namespace

TEST_CASE("in each normal mode the IR3Y48A1 takes runs, which give the codes that edges give") {
    const program writes = GENERATE(values<program>({
        {},
        {{1_us, mode3, 0x2b}, {1_us, pga, 511}, {39.3_us, pga, 100}, {48.1_us, black, 20}},
        {{1_us, mode1, 0x108}},
        {{1_us, mode1, 0x188}, {1_us, mode2, 0x92}},
        {{1_us, mode1, 0x48}},
        {{1_us, mode1, adin_to_pga}},
        {{1_us, mode2, no_adin_clamp}, {1_us, mode1, adin_to_adc}},
        {{1_us, test1, 0x40}, {1_us, mode1, adin_to_adc}},
        {{30_us, mode1, normal | 4}, {45_us, mode1, normal | 1}, {60_us, mode1, normal}},
    }));
    INFO(writes.size() << " writes, the last of " << (writes.empty() ? 0 : writes.back().value));
    const twin_result result = compare(legal_line(), writes, 1);
    CHECK(result.largest_difference <= 1);
    CHECK(result.distinct_words > 30);
    CHECK(result.share_in_runs > 0.8);
    CHECK(result.rules_in_runs == result.rules_by_edge);
}

TEST_CASE("runs and edges agree under random register programs, at legal and at random phases") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 150; ++trial) {
        timing_parameters timing = legal_line();
        for (std::size_t i = 0; trial % 2 == 1 && i < timing.pulses.size(); ++i)
            timing.pulses[i].start.share = std::floor(40 * detail::uniform_at(trial, i)) / 40;
        if (trial % 3 == 0) timing.pulses[2].pixels = timing.pulses[3].pixels = window{5, 180};
        if (trial % 5 == 0) timing.pulses[5].pixels = window{30, 160};
        if (trial % 4 == 1) interrupt_a_pulse(timing, 2, trial);
        INFO("trial " << trial);
        series.set_jitter(timing);
        series.add(compare(timing, random_program(trial), trial));
    }
    series.conclude();
}

} // namespace afesim::test::sharp
