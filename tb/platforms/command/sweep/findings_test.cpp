#include "platforms/command/sweep/frame_figures.hpp"
#include "platforms/command/sweep/sweep_csv.hpp"
#include "platforms/command/sweep/sweep_report.hpp"
#include "platforms/imager/detail/plan/chips.hpp"

#include <afesim/core/detail/timing_checker.hpp>
#include <catch2/catch.hpp>

#include <random>
#include <set>

namespace afesim::sweep {
namespace {

using Catch::Contains;
using lines = std::vector<std::string>;

point_result measured(double snr_db, const std::vector<violation>& violations = {}) {
    return {outcome::ok, "", {snr_db}, "", violations};
}

/// Results with these SNRs, over these axes.
struct made_up {
    study sweep;
    std::vector<point_result> results;

    made_up(const lines& axes, const std::vector<double>& snrs_db) {
        std::vector<axis> parsed;
        for (const std::string& text : axes) parsed.push_back(parse_axis(text));
        sweep.points = grid(parsed);
        for (const double snr_db : snrs_db) results.push_back(measured(snr_db));
    }

    findings judged(const lines& requirements = {}, const std::string& goal = "snr_db", bool maximises = true) const {
        criteria wanted{{}, goal, maximises};
        for (const std::string& text : requirements)
            wanted.requirements.push_back(parse_requirement(text, column_names(sweep, {"tPD"})));
        return {sweep, results, wanted};
    }
};

/// Two frames whose pixels take these levels in turn, with 4 LSB of noise. One at `full_lsb` has a quarter of that.
point_figures figures_of(const std::vector<double>& levels_lsb, double black_lsb, double full_lsb = -1) {
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 4);
    code_image first(200, 200);
    code_image second = first;
    double full_share = 0;
    for (std::size_t i = 0; i < first.samples.size(); ++i) {
        const double level = levels_lsb[i % levels_lsb.size()];
        full_share += level == full_lsb ? 1 / 4e4 : 0;
        for (code_image* frame : {&first, &second})
            frame->samples[i] = static_cast<std::uint16_t>(
                std::clamp(std::lround(level + noise(random) / (level == full_lsb ? 4 : 1)), 0L, 1023L));
    }
    point_figures figures;
    measure_frames({first, second, black_lsb, 10, {full_share}}, figures);
    return figures;
}

} // namespace

TEST_CASE("the SNR ignores fixed patterns") {
    CHECK(figures_of({232, 632}, 32).signal_lsb == Approx(400).margin(0.1));
    CHECK(figures_of({232, 632}, 32).snr_db == Approx(40).margin(0.1));
}

TEST_CASE("a pixel that the converter or the full well clips gives no signal and no quiet") {
    for (const point_figures& half : {figures_of({432, 2000}, 32), figures_of({432, 900}, 32, 900)}) {
        CHECK(half.snr_db == Approx(34).margin(0.2));
        CHECK(half.saturated_percent == Approx(50));
        CHECK(half.clipped_percent == Approx(50));
    }
    const point_figures white = figures_of({900}, 32, 900);
    CHECK(white.snr_db == 0);
    CHECK(std::isnan(white.noise_lsb));
}

TEST_CASE("clipping at black raises neither the SNR nor the quiet") {
    const point_figures patchy = figures_of({-20, 66}, 32);
    CHECK(patchy.black_clipped_percent == Approx(50).margin(0.1));
    CHECK(patchy.snr_db == 0);
    CHECK(figures_of({1}, 1).noise_lsb > 3.7);
}

TEST_CASE("on a plateau the best point is in the middle") {
    made_up data({"edge=1:7:1"}, {20.0, 30.03, 30.02, 30.01, 30.0, 30.0, 20.0});
    CHECK(ranking(data.judged()).best() == 3);

    // The same SNR from less signal is the edge of a cliff.
    for (std::size_t point = 0; point < 7; ++point) data.results[point].figures.signal_lsb = point < 3 ? 128 : 149;
    CHECK(ranking(data.judged()).best() == 4);
}

TEST_CASE("of two points with the same SNR, the one that clips is not the best, for all its signal") {
    made_up data({"exposure=10,40"}, {35.39, 35.31});
    data.results[0].figures.signal_lsb = 149;
    data.results[1].figures.signal_lsb = 428;
    data.results[0].figures.clipped_percent = data.results[1].figures.clipped_percent = 0;
    CHECK(ranking(data.judged()).best() == 1);
    data.results[1].figures.clipped_percent = 26;
    CHECK(ranking(data.judged()).best() == 0);
}

TEST_CASE("the best point is the legal one with the highest SNR") {
    made_up data({"seed=7", "edge=1ns:5ns:1ns"}, {20, 29.5, 30});
    data.results.push_back(measured(35, {{"tPD", severity::error, 1, 0, {}, {}, ""}}));
    data.results.push_back({outcome::crashed, "a, \"b\""});
    const findings found = data.judged();
    const ranking ranked(found);
    CHECK(ranked.best() == 2);
    CHECK(run_options(found.points(), 2) == lines{"--seed", "7", "--set", "edge=3ns"});
    CHECK(ranked.leeway() == lines{"edge is legal from 1ns to 3ns, and within 1 dB from 2ns to 3ns"});
    CHECK_THAT(csv_text(found), Catch::StartsWith("seed,edge,errors,warnings,snr_db,") &&
                                    Contains("\n7,4e-09,1,0,35,") && Contains(",crashed,\"a, \"\"b\"\"\","));
    CHECK_THAT(main_plot(found, ranked).markup,
               Contains(">edge (ns)<") && Contains(">best<") && Contains(">not legal<"));
}

TEST_CASE("dies give a distribution, and the luckiest is not the best") {
    const made_up data({"seed=1:4:1", "gain=1,2"}, {30, 20, 31, 45, 32, 21, 35, 22});
    const findings found = data.judged();
    REQUIRE(found.points().size() == 2);
    CHECK(ranking(found).best() == 0);
    CHECK(found.value(0, "snr_db") == 32);
    CHECK(found.value(0, "snr_db_std") == Approx(std::sqrt(14.0 / 3)));
    CHECK(found.value(1, "snr_db_worst") == 20);
    CHECK(spread_of({-3, 1, 2}, better::nearer_zero).worst == -3);
}

TEST_CASE("requirements decide the yield and the points that pass") {
    const made_up data({"clock=10MHz,20MHz,30MHz", "seed=1:4:1"}, {36, 36, 36, 36, 36, 36, 36, 34, 36, 30, 30, 30});
    const auto fastest = [&](const lines& requirements) { return ranking(data.judged(requirements, "clock")).best(); };
    CHECK(data.judged({"snr_db>=35"}).yield_percent(1) == 75);
    CHECK(fastest({}) == 2);
    CHECK(fastest({"snr_db >= 35"}) == 0);
    CHECK(fastest({"snr_db>=35", "yield_percent>=75%"}) == 1);
    CHECK(fastest({"snr_db_std<2"}) == 1);
    CHECK(fastest({"snr_db>36"}) == std::nullopt);
    CHECK(fastest({"margin_tPD_ns>0"}) == std::nullopt);
    CHECK(ranking(data.judged({}, "snr_db_worst", false)).best() == 2);

    const findings short_of_all = data.judged({"snr_db>=35", "clock>10e6"});
    const summary words(short_of_all, ranking(short_of_all));
    CHECK_THAT(words.on_best, Contains("No point passes on every die"));
    CHECK(words.details.at(0) == "Its yield is 75 %; snr_db>=35 fails on 1 die, first with --seed 4.");
}

TEST_CASE("where no point is legal the rules are named") {
    made_up data({"edge=1,2"}, {});
    data.results.assign(2, measured(30, {{"tPD", severity::error, 1, 0, {}, {}, "short"}}));
    const findings found = data.judged();
    CHECK(summary(found, ranking(found)).details == lines{"tPD fails on 2 points: short"});
}

TEST_CASE("a setting is judged at its worst corner") {
    const made_up data({"edge=1,2", "corner=min,typ,max"}, {40, 39, 20, 31, 30, 32});
    CHECK(ranking(data.judged()).best() == 4);
}

TEST_CASE("no two rules of a chip share a key") {
    for (const board::chip_type& chip : board::chips()) {
        std::set<std::string> keys;
        for (const detail::timing_rule& rule : chip.description->rules) keys.insert(detail::qualified_name(rule));
        CHECK(keys.size() == chip.description->rules.size());
    }
}

TEST_CASE("a limit may carry its column's unit") {
    const lines names{"worst_margin_ns", "margin_tCKP.SCK_ns", "timing.pixel_clock"};
    CHECK(parse_requirement("worst_margin_ns>=500ps", names).limit == 0.5);
    CHECK(parse_requirement("margin_tCKP.SCK_ns>=2ns", names).limit == 2);
    CHECK(parse_requirement("timing.pixel_clock<20MHz", names).limit == 20e6);
    CHECK_THROWS_WITH(parse_requirement("worst_margin_ns>=1V", names), Contains("unit"));
}

TEST_CASE("no text in sweep.csv reads as a formula") {
    made_up data({"a=-1"}, {30});
    data.sweep.points = grid({{"preset", {"=1+1.toml"}}, {"a", {"-1"}}});
    CHECK_THAT(csv_text(data.judged()), Contains("\n'=1+1.toml,-1,"));
}

} // namespace afesim::sweep
