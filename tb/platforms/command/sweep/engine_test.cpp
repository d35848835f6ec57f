#include "platforms/command/sweep/frame_figures.hpp"
#include "platforms/command/sweep/result_store.hpp"
#include "platforms/command/sweep/slurm.hpp"
#include "platforms/command/sweep/sweep_report.hpp"
#include "platforms/command/sweep/worker_pool.hpp"
#include "platforms/io/errors.hpp"
#include "tb/support/files.hpp"

#include <catch2/catch.hpp>

#include <csignal>
#include <random>
#include <unistd.h>

namespace {

using namespace afesim;
using Catch::Contains;
using sweep::outcome;
using sweep::parse_axis;
using sweep::point_result;
using texts = std::vector<std::string>;

point_result result_with(double snr_db, const std::vector<violation>& violations = {}) {
    return {outcome::ok, "", {snr_db}, "", violations};
}

sweep::plan plan_of_four() {
    sweep::plan plan;
    plan.points = sweep::grid({parse_axis("a=1:4:1")});
    return plan;
}

} // namespace

TEST_CASE("a range includes its end and has round values") {
    CHECK(parse_axis("k=-0.3:0.1:0.1").values == texts{"-0.3", "-0.2", "-0.1", "0", "0.1"});
    CHECK(parse_axis("k=0:1.2ns:400ps").values == texts{"0s", "400ps", "800ps", "1.2ns"});
    CHECK(parse_axis("k=36MHz:30MHz:-4MHz").values == texts{"36MHz", "32MHz"});
    CHECK(parse_axis("k=7%:8%:0.5%").values == texts{"7%", "7.5%", "8%"});
    CHECK(parse_axis("k=0x80:0x100:64").values == texts{"128", "192", "256"});
    CHECK(parse_axis("k=[1,2], [3,4]").values == texts{"[1,2]", "[3,4]"});
}

TEST_CASE("a bad grid is refused with its cause") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"k", "KEY=FROM:TO:STEP"},
        {"k=", "empty"},
        {"k=1:2", "a range is FROM:TO:STEP"},
        {"k=1:2:0", "step is zero"},
        {"k=2:1:1", "leads away"},
        {"k=1ns:2ns:1", "same kind of unit"},
        {"k=1:x:1", "\"x\" is not a number"},
        {"k=0:1e300:1e-300", "at most 100000 points"},
    }));
    CHECK_THROWS_WITH(parse_axis(text), Contains(message));
    CHECK_THROWS_WITH(sweep::grid({parse_axis("a=1:400:1"), parse_axis("b=1:400:1")}), Contains("160000 points"));
    CHECK_THROWS_WITH(sweep::grid({parse_axis("a=1"), parse_axis("a=2")}), Contains("twice"));
}

TEST_CASE("a point that crashes or hangs is marked and the rest go on") {
    std::map<std::size_t, point_result> results;
    const auto evaluate = [](std::size_t point) {
        if (point == 0) pause();
        if (point == 1) raise(SIGKILL);
        if (point == 2) _exit(3);
        if (point == 3) throw io::input_error("too wide");
        return result_with(0.1 * static_cast<double>(point));
    };
    sweep::run_in_workers({0, 1, 2, 3, 4, 5}, {2, 2.0}, evaluate,
                          [&](std::size_t point, const point_result& result) { results[point] = result; });
    CHECK(results.at(0).status == outcome::timed_out);
    CHECK(results.at(1).status == outcome::crashed);
    CHECK_THAT(results.at(1).cause, Contains("signal 9"));
    CHECK(results.at(2).cause == "ended with status 3");
    CHECK(results.at(3).status == outcome::invalid);
    CHECK(results.at(3).cause == "too wide");
    CHECK(results.at(4).figures.snr_db == 0.4);
    CHECK(results.at(5).figures.snr_db == 0.5);
}

TEST_CASE("the store keeps finished points of one plan") {
    const test::scratch_folder folder;
    sweep::plan plan = plan_of_four();
    {
        const sweep::result_store store(folder.path(), plan, false);
        CHECK_THROWS_WITH(sweep::result_store(folder.path(), plan, false), Contains("in use"));
        sweep::result_log log(folder.path(), plan);
        log.add(0, result_with(30, {{"tPD", severity::error, 2, 5, 3000, 4000, "short"}}));
        log.add(1, {outcome::timed_out});
        log.add(3, result_with(31));
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder.path()))
        if (entry.path().extension() == ".jsonl") std::filesystem::resize_file(entry, entry.file_size() - 9);
    {
        const sweep::result_store store(folder.path(), plan, false);
        CHECK(store.points_not_run() == std::vector<std::size_t>{1, 2, 3});
        CHECK(store.results()[0].violations.at(0).measured == 3000);
    }
    plan.mode = "pin";
    CHECK_THROWS_WITH(sweep::result_store(folder.path(), plan, false), Contains("differs in: mode."));
    sweep::result_store restarted(folder.path(), plan, true);
    sweep::result_log(folder.path(), plan_of_four()).add(2, result_with(1));
    restarted.collect();
    CHECK(restarted.points_not_run().size() == 4);
}

TEST_CASE("batches stay within the array limit") {
    CHECK(sweep::array_limit("MaxArraySize            = 1001\nMaxJobCount = 5\n") == 1001);
    CHECK(sweep::array_limit("MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=50,x\n") == 50);
    using batches = std::vector<std::vector<std::size_t>>;
    CHECK(sweep::make_batches({1, 2, 3, 5, 8}, 2, 10) == batches{{1, 5}, {2, 8}, {3}});
    CHECK(sweep::make_batches({1, 2, 3, 5, 8}, 1, 2) == batches{{1, 3, 8}, {2, 5}});
}

TEST_CASE("the SNR ignores fixed patterns and gives clipping no credit") {
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 4);
    code_image first(200, 200);
    code_image second = first;
    for (std::size_t i = 0; i < first.samples.size(); ++i)
        for (code_image* frame : {&first, &second})
            frame->samples[i] = static_cast<std::uint16_t>(std::lround((i % 2 == 0 ? 232 : 632) + noise(random)));
    sweep::point_figures figures;
    sweep::measure_frames(first, second, 32, 10, figures);
    CHECK(figures.signal_lsb == Approx(400).margin(0.1));
    CHECK(figures.snr_db == Approx(40).margin(0.1));

    std::fill_n(first.samples.begin(), first.samples.size() / 2, 1023);
    sweep::measure_frames(first, second, 32, 10, figures);
    CHECK(figures.snr_db == Approx(34).margin(0.2));
    CHECK(figures.clipped_percent == 50);
}

TEST_CASE("on a plateau the best point is in the middle") {
    const sweep::grid points({parse_axis("edge=1:7:1")});
    std::vector<point_result> results;
    for (const double snr_db : {20.0, 30.03, 30.02, 30.01, 30.0, 30.0, 20.0}) results.push_back(result_with(snr_db));
    CHECK(sweep::findings{points, results}.best() == 3);

    // The same SNR from less signal is the edge of a cliff.
    for (std::size_t point = 0; point < results.size(); ++point)
        results[point].figures.signal_lsb = point < 3 ? 128 : 149;
    CHECK(sweep::findings{points, results}.best() == 4);
}

TEST_CASE("the best point is the legal one with the highest SNR") {
    const sweep::grid points({parse_axis("seed=7"), parse_axis("edge=1ns:5ns:1ns")});
    const violation broken{"tPD", severity::error, 1, 0, {}, {}, ""};
    const std::vector<point_result> results{
        result_with(20), result_with(29.5), result_with(30), result_with(35, {broken}), {outcome::crashed, "a, \"b\""}};
    const sweep::findings found{points, results};
    CHECK(found.best() == 2);
    CHECK(found.run_options(2) == texts{"--seed", "7", "--set", "edge=3ns"});
    CHECK(found.leeway(2) == texts{"edge is legal from 1ns to 3ns, and within 1 dB from 2ns to 3ns"});
    CHECK_THAT(found.csv(), Catch::StartsWith("seed,edge,errors,warnings,snr_db,") && Contains("\n7,4e-09,1,0,35,") &&
                                Catch::EndsWith(",crashed,\"a, \"\"b\"\"\"\n"));
    CHECK_THAT(sweep::main_plot(found).markup,
               Contains(">edge (ns)<") && Contains(">best<") && Contains(">not legal<"));
}
