#include "platforms/command/sweep/slurm.hpp"
#include "platforms/command/sweep/slurm_commands.hpp"
#include "platforms/command/sweep/worker_pool.hpp"
#include "platforms/io/errors.hpp"

#include <catch2/catch.hpp>

#include <csignal>
#include <unistd.h>

namespace {

using namespace afesim;
using Catch::Contains;
using sweep::outcome;
using sweep::parse_axis;
using sweep::point_result;
using texts = std::vector<std::string>;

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
        return point_result{outcome::ok, "", {0.1 * static_cast<double>(point)}};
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

TEST_CASE("batches stay within the array limit") {
    CHECK(sweep::array_limit("MaxArraySize            = 1001\nMaxJobCount = 5\n") == 1001);
    CHECK(sweep::array_limit("MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=50,x\n") == 50);
    using batches = std::vector<std::vector<std::size_t>>;
    CHECK(sweep::make_batches({1, 2, 3, 5, 8}, 2, 10) == batches{{1, 5}, {2, 8}, {3}});
    CHECK(sweep::make_batches({1, 2, 3, 5, 8}, 1, 2) == batches{{1, 3, 8}, {2, 5}});
}
