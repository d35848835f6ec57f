#include "platforms/command/sweep/result_store.hpp"
#include "tb/platforms/command/sweep/small_sweep.hpp"

#include <catch2/catch.hpp>

using namespace afesim;
using namespace afesim::test;
using Catch::Contains;

namespace {

sweep::study study_of_four() {
    sweep::study made;
    made.points = sweep::grid({sweep::parse_axis("a=1:4:1")});
    made.platforms = {{"platform", ""}};
    made.build = "ours";
    return made;
}

sweep::point_result finished_with(double snr_db) { return {sweep::outcome::ok, "", {snr_db}}; }

/// An --out folder that release 1 left.
struct left_by_release_1 : scratch_folder {
    explicit left_by_release_1(const char* name) {
        std::filesystem::copy(std::filesystem::path(RELEASE_1_STORES) / name, path(),
                              std::filesystem::copy_options::recursive);
    }
    process_result run(const words& arguments) const { return run_afesim(arguments + words{"--out", path()}); }
};

} // namespace

TEST_CASE("the store keeps finished points of one study") {
    constexpr auto keep = sweep::stored_results::keep;
    const scratch_folder folder;
    sweep::study study = study_of_four();
    std::string prefix;
    {
        const sweep::result_store store(folder.path(), study, keep);
        CHECK_THROWS_WITH(sweep::result_store(folder.path(), study, keep), Contains("in use"));
        prefix = store.log_prefix();
        sweep::result_log log(folder.path(), prefix, study.build);
        log.add(0,
                {sweep::outcome::ok, "", {}, "", {{"tPD", severity::error, 2, 5, 3000, 4000, "short"}}, {{"tPD", -1}}});
        log.add(1, {sweep::outcome::timed_out});
        log.add(3, finished_with(31));
    }
    for (const auto& entry : std::filesystem::directory_iterator(folder.path()))
        if (entry.path().extension() == ".jsonl") std::filesystem::resize_file(entry, entry.file_size() - 9);
    {
        const sweep::result_store store(folder.path(), study, keep);
        CHECK(store.points_not_run() == std::vector<std::size_t>{1, 2, 3});
        CHECK(store.results()[0].violations.at(0).measured == 3000);
        CHECK(store.results()[0].margins_ns.at(0).second == -1);
    }
    study.mode = "pin";
    CHECK_THROWS_WITH(sweep::result_store(folder.path(), study, keep), Contains("differs in: mode."));
    sweep::result_store restarted(folder.path(), study, sweep::stored_results::restart);
    sweep::result_log(folder.path(), prefix, study.build).add(2, finished_with(1));
    restarted.collect();
    CHECK(restarted.points_not_run().size() == 4);
}

TEST_CASE("a line whose bytes show late is read when they do") {
    const scratch_folder folder;
    sweep::result_store store(folder.path(), study_of_four(), sweep::stored_results::keep);
    const std::string line = R"({"point":2,"status":"ok","cause":"","worst_rule":"","violations":[]})"
                             "\n";
    folder.write(store.log_prefix() + "a.jsonl", std::string(9, '\0') + line.substr(9));
    store.collect();
    folder.write(store.log_prefix() + "a.jsonl", line);
    store.collect();
    CHECK(store.points_not_run() == std::vector<std::size_t>{0, 1, 3});
}

TEST_CASE("a store that release 1 finished opens whole") {
    const left_by_release_1 out("finished");
    const sweep_table then(out / "sweep.csv");
    const words same = small_sweep({"timing.xshd.start=50%,60%,75%", "timing.xshp.width=25%,150%"});
    const process_result result = out.run(GENERATE_COPY(values({same, words{"sweep", "--resume"}})));
    REQUIRE(result.status == 0);
    CHECK_THAT(result.out, Contains("SNR of 35.37 dB") && Contains("6 of 6 points come from another build"));
    CHECK(stored_points(out.path()) == 6);

    const sweep_table now(out / "sweep.csv");
    REQUIRE(now.size() == 6);
    for (std::size_t point = 0; point < 6; ++point) {
        for (const std::string& column : then.columns())
            if (column != "remarks" || then.text(point, "status") == "ok")
                CHECK(now.text(point, column) == then.text(point, column));
        CHECK_THAT(read_file(out / "sweep-state/plan.json"), Contains("afesim\":\"" + now.text(point, "build") + "\""));
    }
    CHECK_THAT(now.text(1, "remarks"), Contains("must be over 0"));
    CHECK_THAT(out.run({"sweep", "--resume", "--require", "snr_db>36"}).out, Contains("the requirements are met by 0"));
}

TEST_CASE("a store that release 1 left unfinished goes on when asked to") {
    const left_by_release_1 out("unfinished");
    const words same = small_sweep({"timing.xshd.start=54%:60%:2%"}) + words{"--mode", "pin"};
    const process_result refused = out.run(same);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains("2 of this sweep's 4 points") && Contains("--resume"));
    CHECK_THAT(out.run(same + words{"--resume", "--seed", "2"}).err, Contains("differs in: config"));
    REQUIRE(stored_points(out.path()) == 2);

    const process_result resumed = out.run(GENERATE_COPY(values({same, words{"sweep"}})) + words{"--resume"});
    CHECK_THAT(resumed.out, Contains("2 of 4 points come from another build"));
    CHECK(stored_points(out.path()) == 4);
    const sweep_table table(out / "sweep.csv");
    CHECK(table.text(0, "build") == table.text(1, "build"));
    CHECK(table.text(1, "build") != table.text(2, "build"));
    CHECK(table.text(2, "build") == table.text(3, "build"));
    CHECK(table(3, "snr_db") == Approx(table(0, "snr_db")).margin(0.1));
    CHECK(out.run(same).status == 0);
}

TEST_CASE("a store that cannot be taken up is refused, and left as it is") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"{", "missing or damaged"},
        {R"({"format": 2})", "its format is 2"},
        {R"({"format": 1, "grid": 3})", "missing or damaged"},
        {R"({"format": 1, "grid": [{"key": "seed", "values": ["1"]}], "config": {"platform": ""}, "scene": "chart",
             "scene contents": "", "build of afesim": "", "mode": "line", "writes": []})",
         "has changed since the results"},
    }));
    const left_by_release_1 out("finished");
    out.write("sweep-state/plan.json", text);
    const process_result result = out.run({"sweep", "--resume"});
    CHECK(result.status == 2);
    CHECK_THAT(result.err, Contains("plan.json") && Contains(message));
    CHECK(stored_points(out.path()) == 6);
}
