#include "tb/support/pulses.hpp"
#include "tb/support/twin_chips.hpp"

#include <afesim/afe/ad9826/detail/logic.hpp>
#include <afesim/afe/samsung12/detail/logic.hpp>
#include <afesim/afe/xrd9825/detail/logic.hpp>

#include <catch2/catch.hpp>

namespace afesim::test::twins {
namespace {

constexpr std::size_t lines = 4;
constexpr picoseconds line_time = 200 * 500_ns;

using program = std::vector<detail::register_block::queued_write>;

/// Seeded choices.
struct dice {
    detail::noise_key key;
    std::uint64_t thrown = 0;

    unsigned below(unsigned limit) { return static_cast<unsigned>(detail::derive(key, thrown++) % limit); }
    double share() { return below(25) / 25.0; }
    picoseconds time() { return below(lines * line_time); }
};

timing_parameters line_of_200(unsigned clocks, double clock_start) {
    timing_parameters timing;
    timing.pixel_clock_hz = 2e6;
    timing.line_pixels = 200;
    timing.frame_lines = 1;
    timing.pulses = {clock_pulse("adcclk", true, clock_start, 0.5 / clocks), clock_pulse("rg", true, 0, 0.12),
                     clock_pulse("h1", true, 0, 0.5, window{10, 200})};
    timing.pulses[0].per_pixel = clocks;
    return timing;
}

timing_parameters xrd_timing(unsigned clocks, bool long_synch) {
    timing_parameters timing = line_of_200(clocks, clocks == 3 ? 0.08 : 0.41);
    timing.pulses.push_back(clock_pulse("clamp", true, 0.2, 0.25));
    timing.pulses.push_back(long_synch ? window_pulse("synch", true, {3, 40}, 0.76)
                                       : clock_pulse("synch", true, 0.76, 0.09, window{3, 4}));
    return timing;
}

timing_parameters samsung_timing(unsigned clocks) {
    timing_parameters timing = line_of_200(clocks, clocks == 3 ? 0.13333 : 0.8);
    timing.pulses.push_back(clock_pulse("cds1_clk", true, 0.2, 0.2));
    timing.pulses.push_back(clock_pulse("cds2_clk", true, 0.62, 0.28));
    timing.pulses.push_back(window_pulse("strtln", false, {2, 30}, 0.88));
    timing.pulses.push_back(window_pulse("oeb", false, {1, 200}, 0.5));
    return timing;
}

timing_parameters ad9826_timing(unsigned clocks, bool has_cds) {
    timing_parameters timing = line_of_200(clocks, 0.48 / clocks);
    timing.pulses.push_back(
        clock_pulse("cdsclk2", true, clocks == 1 ? 0.46 : 0.7 - (3 - clocks) * 0.02, clocks == 1 ? 0.3 : 0.1));
    timing.pulses.push_back(window_pulse("oeb", false, {1, 200}, 0.5));
    if (has_cds) timing.pulses.push_back(clock_pulse("cdsclk1", true, 0.2, 0.2));
    return timing;
}

/// The bus is compared just before each edge of ADCCLK, from the one that ends a high byte.
template <class Logic, class Parameters>
twin_result compare(const Parameters& values, const timing_parameters& timing, const program& writes, double dc_v,
                    std::size_t first_edge = 0) {
    Logic by_edge(values);
    Logic in_runs(values);
    for (const auto& write : writes) {
        by_edge.registers().queue(write);
        in_runs.registers().queue(write);
    }
    const pulse& clock = timing.pulses[0];
    std::vector<double> latches(std::size_t{2} * clock.per_pixel);
    for (std::size_t edge = 0; edge < latches.size(); ++edge)
        latches[edge] = clock.start.share + static_cast<double>(first_edge + edge) * clock.width->share - 0.001;

    return compare_twins(by_edge, in_runs, timing, lines, latches, dc_v);
}

void scatter_phases(timing_parameters& timing, dice& random) {
    timing.pulses[0].start.share = (0.04 + 0.44 * random.share()) / timing.pulses[0].per_pixel;
    for (std::size_t i = 1; i < timing.pulses.size(); ++i) timing.pulses[i].start.share = random.share();
    if (random.below(4) == 0) timing.pulses[0].pixels = window{20, 190};
    if (random.below(2) == 0) timing.pulses[3].pixels = window{12, 40};
    if (random.below(4) == 0) interrupt_a_pulse(timing, 3, random.key);
}

} // namespace

TEST_CASE("the XRD9825 takes every normal mode in runs, which give the codes of edges at the top gain") {
    const unsigned configuration = GENERATE(0U, 1U, 2U, 3U);
    const auto [coupling, dc_v] =
        GENERATE(table<unsigned, double>({{0x0c, 6}, {0x08, 2}, {0x00, 0.5}, {0x10, 1.7}, {0x04, 3.8}}));
    INFO("mode " << (coupling | configuration));
    const program writes{{1_us, 6, coupling | configuration},     {2_us, 0, 0xfc},    {3_us, 2, 0x80}, {4_us, 4, 0xfc},
                         {5_us, 1, coupling == 0x08 ? 0 : 0x60U}, {250.3_us, 0, 0x40}};
    const twin_result result = compare<detail::xrd9825::logic>(
        xrd9825_parameters{}, xrd_timing(configuration == 2 ? 3 : 1, GENERATE(false, true)), writes, dc_v);
    CHECK(result.largest_difference <= 1);
    CHECK(result.rules_in_runs == result.rules_by_edge);
    CHECK(result.distinct_words > 100);
    CHECK(result.share_in_runs > 0.88);
}

TEST_CASE("the XRD9825's runs and edges agree under random writes, phases and circuits") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 80; ++trial) {
        INFO("trial " << trial);
        dice random{trial};
        xrd9825_parameters values;
        values.seed = trial;
        values.coupling_f = random.below(2) == 0 ? 100e-12 : 10e-9;
        values.output_hold = random.below(2) == 0 ? 40_ns : 10_ns;
        values.source_ohm = trial % 5 == 0 ? 1000 : 0;
        values.start_up_time = 130_us;
        timing_parameters timing = xrd_timing(random.below(2) == 0 ? 3 : 1, trial % 3 != 0);
        scatter_phases(timing, random);

        program writes{{1_us, 6, random.below(0x40)}};
        for (int i = 0; i < 8; ++i) writes.push_back({random.time(), random.below(6), random.below(0x100)});
        writes.push_back({random.time(), 6, random.below(trial % 4 == 0 ? 0x100 : 0x40)});
        writes.push_back({random.time(), 7, random.below(0x100) & (trial % 4 == 1 ? 0xffU : 0xb0U)});
        series.set_jitter(timing);
        series.add(compare<detail::xrd9825::logic>(values, timing, writes, 0.5 + 3.5 * random.share()));
    }
    series.conclude();
}

TEST_CASE("the Samsung core takes every normal mode in runs, which give the codes of edges at the top gain") {
    const auto [channels, clocks] = GENERATE(table<unsigned, unsigned>({{0x00, 3}, {0x06, 1}, {0x06, 3}}));
    const auto [sampling, dc_v] =
        GENERATE(table<unsigned, double>({{0x01, 6}, {0x41, 6}, {0x81, 6}, {0x00, 2}, {0x40, 2}, {0x80, 1.9}}));
    INFO("configuration " << (sampling | channels) << ", clocks " << clocks);
    program writes;
    for (unsigned colour = 0; colour < 3; ++colour) {
        writes.push_back({1_ns, 0, sampling | colour << 2});
        writes.insert(writes.end(), {{1_ns, 1, 0xff}, {1_ns, 2, 31 - colour}, {1_ns, 3, 15}});
    }
    writes.insert(writes.end(), {{1_ns, 0, sampling | channels}, {250.3_us, 0, sampling | channels | 0x20}});
    const twin_result result =
        compare<detail::samsung12::logic>(samsung12_parameters{}, samsung_timing(clocks), writes, dc_v);
    CHECK(result.largest_difference <= 1);
    CHECK(result.rules_in_runs == result.rules_by_edge);
    CHECK(result.distinct_words > 100);
    CHECK(result.share_in_runs > 0.88);
    CHECK(result.rules_by_edge.empty());
}

TEST_CASE("the Samsung core's runs and edges agree under random writes, phases and pins") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 80; ++trial) {
        INFO("trial " << trial);
        dice random{trial};
        samsung12_parameters values;
        values.seed = trial;
        values.coupling_f = random.below(2) == 0 ? 1e-9 : 0.1e-6;
        values.red_after_strtln = random.below(2) == 0;
        timing_parameters timing = samsung_timing(1 + random.below(3));
        if (random.below(2) == 0) {
            timing.pulses.push_back(window_pulse("ext_mctl", false, {60, 160}));
            timing.pulses.push_back(window_pulse("mctl1", true, {80, 120}));
            timing.pulses.push_back(clock_pulse("mctl2", true, 0, 0.3, window{100, 140}));
            timing.pulses.push_back(window_pulse("stby", true, {170, 185}));
        }
        // With jitter, edges that are in the wrong order go one by one.
        if (trial % 3 != 0) scatter_phases(timing, random);

        program writes{{1_us, 0, random.below(0xc0)}};
        for (int i = 0; i < 12; ++i) writes.push_back({random.time(), random.below(4), random.below(0x100)});
        series.set_jitter(timing);
        series.add(compare<detail::samsung12::logic>(values, timing, writes, 0.5 + 5 * random.share()));
    }
    series.conclude(0.05);
}

TEST_CASE("the AD9826 takes its six modes in runs, which give the codes of edges at the top gain") {
    const auto [three, multiplexer, clocks] =
        GENERATE(table<unsigned, unsigned, unsigned>({{0x20, 0x40, 3}, {0, 0xd0, 2}, {0, 0xa0, 1}}));
    const bool has_cds = GENERATE(true, false);
    INFO("channels " << clocks << ", CDS " << has_cds);
    ad9826_parameters values;
    values.offset_pin_v = 1.55;
    const program writes{{1_ns, 1, multiplexer}, {1_ns, 0, 0xc8 | three | (has_cds ? 0x10 : 0)},
                         {1_us, 2, 63},          {1_us, 3, 63},
                         {1_us, 4, 60},          {250.3_us, 6, 0x20}};
    const twin_result result =
        compare<detail::ad9826::logic>(values, ad9826_timing(clocks, has_cds), writes, has_cds ? 9 : 2, 1);
    CHECK(result.largest_difference <= 1);
    CHECK(result.rules_in_runs == result.rules_by_edge);
    CHECK(result.distinct_words > 100);
    CHECK(result.share_in_runs > 0.85);
    CHECK(result.rules_by_edge.empty());
}

TEST_CASE("the AD9826's runs and edges agree under random writes and phases") {
    twin_series series;
    for (std::uint64_t trial = 0; trial < 120; ++trial) {
        INFO("trial " << trial);
        dice random{trial};
        ad9826_parameters values;
        values.seed = trial;
        values.coupling_f = random.below(2) == 0 ? 1e-9 : 0.1e-6;
        timing_parameters timing = ad9826_timing(1 + random.below(3), random.below(4) != 0);
        if (trial % 3 != 0) scatter_phases(timing, random);

        // One-byte mode is left out: a pair of high bytes would magnify a difference of one code.
        program writes{{1_us, 0, random.below(0x100) & 0xf8}, {random.time(), 0, random.below(0x100) & 0xfc}};
        for (int i = 0; i < 8; ++i) writes.push_back({random.time(), 1 + random.below(7), random.below(0x200)});
        series.set_jitter(timing);
        series.add(compare<detail::ad9826::logic>(values, timing, writes, 0.5 + 4.7 * random.share(), 1));
    }
    series.conclude();
}

TEST_CASE("with jitter the three-channel chips take most pixels in runs, the Samsung although it breaks its top rate") {
    const auto shaken = [](timing_parameters timing) {
        timing.jitter = 300;
        return timing;
    };
    const program samsung_writes{{1_ns, 0, 0x41}, {1_ns, 1, 0xff}, {1_ns, 2, 20}};
    for (const twin_result& result :
         {compare<detail::xrd9825::logic>(xrd9825_parameters{}, shaken(xrd_timing(3, true)), {{1_us, 6, 0x0e}}, 6),
          compare<detail::samsung12::logic>(samsung12_parameters{}, shaken(samsung_timing(3)), samsung_writes, 6),
          compare<detail::ad9826::logic>(ad9826_parameters{}, shaken(ad9826_timing(3, true)), {{1_ns, 0, 0xf8}}, 9,
                                         1)}) {
        CHECK(result.largest_difference <= 1);
        CHECK(result.rules_in_runs == result.rules_by_edge);
        CHECK(result.distinct_words > 100);
        CHECK(result.share_in_runs > 0.6);
    }
}

} // namespace afesim::test::twins
