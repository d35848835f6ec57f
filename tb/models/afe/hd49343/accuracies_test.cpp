#include "tb/support/pulses.hpp"
#include "tb/support/twin_chips.hpp"

#include <afesim/afe/hd49343/detail/logic.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::hd {
namespace {

constexpr std::size_t twin_lines = 10;
constexpr picoseconds twin_line_time = 400 * 27'778;

using program = std::vector<detail::register_block::queued_write>;

timing_parameters line_of_400() {
    timing_parameters timing;
    timing.line_pixels = 400;
    timing.frame_lines = 1;
    timing.pulses = {clock_pulse("rg", true, 0, 0.12),
                     clock_pulse("h1", true, 0, 0.52, window{10, 400}),
                     clock_pulse("sp1", false, 0.2, 0.25),
                     clock_pulse("sp2", false, 0.68, 0.25),
                     clock_pulse("adclk", true, 0.24, 0.5),
                     window_pulse("pblk", false, {0, 30}),
                     window_pulse("obp", false, {315, 395}, 0.49)};
    return timing;
}

twin_result compare(const timing_parameters& timing, const program& writes, std::uint64_t seed,
                    std::size_t lines = twin_lines) {
    hd49343_parameters values;
    values.seed = seed;
    values.c3_f = 22e-9;
    if (seed % 4 == 3) values.pblk_latency = 2;
    detail::hd49343::logic by_edge(values);
    detail::hd49343::logic in_runs(values);
    for (detail::chip_logic* chip : {&by_edge, &in_runs})
        for (const auto& write : writes) chip->registers().queue(write);
    // On so low a DC level, ADC_IN is within its range too.
    return compare_twins(by_edge, in_runs, timing, lines, {0.1, 0.2}, 1.2);
}

/// Any value that keeps the words in binary, as Gray code would magnify a difference of one code.
std::uint32_t random_value(unsigned address, std::uint64_t bits) {
    const auto value = static_cast<std::uint32_t>(bits & 0xfff);
    const bool rarely = (bits >> 12) % 6 == 0;
    switch (address) {
    case 1: return rarely ? value : value & 0x3ff;
    case 2: return rarely ? value : (value & 0x63f) | 0x800;
    case 3: return rarely ? value : value & 0x7ff;
    case 4: return value & 0x067;
    case 11: return value & 0x1f;
    default: return value;
    }
}

program random_program(std::uint64_t trial) {
    constexpr unsigned addresses[] = {0, 1, 2, 3, 4, 5, 6, 10, 11};
    program writes;
    writes.reserve(2 * std::size(addresses));
    for (const unsigned address : addresses) {
        const detail::noise_key key = detail::derive(trial, address);
        const auto later = static_cast<picoseconds>(detail::derive(key, 0) % (twin_lines * twin_line_time));
        writes.push_back({100_ns, address, random_value(address, detail::derive(key, 1))});
        writes.push_back({100_ns + later, address, random_value(address, detail::derive(key, 2))});
    }
    return writes;
}

} // namespace

TEST_CASE("runs give the codes that edges give, and take most pixels, in each mode") {
    const auto [address, value] = GENERATE(table<unsigned, unsigned>({{0, 0x000},
                                                                      {0, 0x3ff},
                                                                      {0, 0x500},
                                                                      {0, 0x900},
                                                                      {1, 0x3f0},
                                                                      {1, 0x007},
                                                                      {2, 0x829},
                                                                      {3, 0x009},
                                                                      {3, 0x040},
                                                                      {3, 0x800},
                                                                      {4, 0x004},
                                                                      {6, 0x020},
                                                                      {6, 0x340}}));
    INFO(address << " = " << value);
    const twin_result result =
        compare(line_of_400(), {{1, 2, 0x809}, {1, 1, 0x286}, {1, address, value}, {61.3_us, 0, 200}}, 1);
    CHECK(result.largest_difference <= 1);
    CHECK(result.distinct_words > 40);
    CHECK(result.share_in_runs > 0.88);
    CHECK(result.rules_in_runs == result.rules_by_edge);
}

TEST_CASE("a calibration ends at the same pixel in runs as edge by edge") {
    const twin_result result = compare(line_of_400(), {{1, 2, 0x009}, {4_us, 2, 0xc09}}, 1, 103);
    CHECK(result.largest_difference <= 1);
    CHECK(result.share_in_runs > 0.9);
    CHECK(result.rules_in_runs == result.rules_by_edge);
}

TEST_CASE("runs and edges agree under random register programs") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 60; ++trial) {
        timing_parameters timing = line_of_400();
        if (trial % 3 == 0) timing.pulses[6].pixels = window{trial % 20, 20 + 2 * trial}; // Partly within PBLK.
        if (trial % 4 == 1) interrupt_a_pulse(timing, 2, trial);
        INFO("trial " << trial);
        series.set_jitter(timing);
        series.add(compare(timing, random_program(trial), trial));
    }
    series.conclude();
}

TEST_CASE("runs and edges agree on codes and on broken rules at any phases") {
    twin_series series;
    for (std::uint64_t trial = 100; trial < 160; ++trial) {
        timing_parameters timing = line_of_400();
        for (std::size_t i = 0; i < timing.pulses.size(); ++i)
            timing.pulses[i].start.share = std::floor(20 * detail::uniform_at(trial, i)) / 20;
        if (trial % 3 == 0) timing.pulses[2].pixels = timing.pulses[3].pixels = window{trial % 2 * 40, 380};
        if (trial % 4 == 1) interrupt_a_pulse(timing, 2, trial);
        INFO("trial " << trial);
        series.set_jitter(timing);
        series.add(compare(timing, random_program(trial), trial));
    }
    series.conclude();
}

} // namespace afesim::test::hd
