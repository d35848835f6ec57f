#include "tb/system/mistakes/examples.hpp"

#include <set>

namespace afesim::test {
namespace {

words example_names() {
    std::set<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(mistakes_folder))
        if (file.path().extension() == ".toml") names.insert(file.path().stem());
    return {names.begin(), names.end()};
}

words rule_names(const command_run& run) {
    words names;
    for (const auto& each : run.violations()) names.push_back(each.first);
    return names;
}

words tiny_camera(const std::string& chip, const std::string& scene, const words& assignments) {
    return mistake("right/camera-" + chip, scene, words{"sensor.width=32", "sensor.height=16"} + assignments);
}

} // namespace

TEST_CASE("every example gets the same verdict by lines, by pins and from machine code") {
    const std::string name = GENERATE(from_range(example_names()));
    INFO(name);
    const bool is_scanner = read_file(mistakes_folder + name + ".toml").find("right/scanner") != std::string::npos;
    words small = {"sensor.width=32", "sensor.height=16"};
    if (is_scanner) small = {"sensor.width=24", "page.rows=8", "calibration.reference_rows=4"};
    // Its firmware writes late in line 92.
    if (name == "write-in-picture") small = {"sensor.width=160", "sensor.height=112"};
    const command_run line(mistake(name, "chart", small));
    const command_run pin(mistake(name, "chart", small) + words{"--mode", "pin"});
    CHECK((line.result.status == 1 || !rule_names(line).empty()));
    CHECK(pin.result.status == line.result.status);
    CHECK(rule_names(pin) == rule_names(line));
#ifdef HAS_CORTEX_M_IMAGES
    if (firmware_of(name).empty()) return;
    const command_run machine_code(mistake(name, "chart", small, ".elf"));
    CHECK(machine_code.result.status == line.result.status);
    CHECK(rule_names(machine_code) == rule_names(line));
#endif
}

TEST_CASE("the troubleshooting page has every example, with its picture and a rule that it breaks") {
    const std::string name = GENERATE(from_range(example_names()));
    INFO(name);
    const std::string page = read_file(SOURCE_FOLDER "/docs/troubleshooting.md");
    const std::size_t picture = page.find("images/mistakes/" + name + ".png");
    REQUIRE(picture != std::string::npos);
    const std::size_t rule = page.find(" | ", page.rfind('\n', picture)) + 3;
    const command_run run(mistake(name, "chart"));
    if (page[rule] == '`')
        CHECK(run.violations().count(page.substr(rule + 1, page.find('`', rule + 1) - rule - 1)) == 1);
    else
        CHECK(run.result.status == 1);
}

TEST_CASE("on every preset, a latency that is a pixel out is reported with the right one") {
    const auto [preset, latency, words_per_pixel] =
        GENERATE(table<std::string, int, int>({{"camera-cxd3301r", 11, 1},
                                               {"camera-hd49343", 12, 1},
                                               {"camera-ir3y48a1", 9, 1},
                                               {"scanner-xrd9825", 42, 6},
                                               {"scanner-xrd9825-cis", 18, 2},
                                               {"scanner-xrd9825-mono", 18, 2},
                                               {"scanner-samsung12", 7, 3},
                                               {"scanner-samsung12-cis", 5, 1},
                                               {"scanner-samsung12-mono", 5, 1}}));
    const std::string rows = preset[0] == 's' ? "page.rows=8" : "sensor.height=16";
    const command_run run(words{"run", preset} +
                          set({"sensor.width=24", rows, "sink.latency=" + std::to_string(latency + words_per_pixel)}));
    CHECK_THAT(message_of(run, "wrong_latency"),
               Catch::Contains("1 pixel too far to the left") && Catch::EndsWith("need " + std::to_string(latency)));
}

TEST_CASE("the count of blanked pixels is that of the blank columns, on every camera chip") {
    const auto [chip, pulse] =
        GENERATE(table<std::string, std::string>({{"cxd3301r", "pblk"}, {"hd49343", "pblk"}, {"ir3y48a1", "blk"}}));
    for (const char* end : {"active-3", "active-2", "active", "active+1", "active+2", "active+7"}) {
        INFO(chip << " to " << end);
        const command_run run(
            tiny_camera(chip, "flat:0.8", {"timing." + pulse + ".to=" + end, "sensor.filter=monochrome"}));
        const std::vector<double> means = column_means(run.raw(), 0);
        const auto blank =
            std::count_if(means.begin(), means.end(), [&](double mean) { return mean < means.back() / 2; });
        CHECK_THAT(
            message_of(run, "blanking_in_picture"),
            Catch::Contains(blank == 0 ? "no blanking_in_picture" : "blanks " + std::to_string(blank) + " active"));
    }
}

TEST_CASE("the clamp is reported from the very pixel at which light gets into the black loop") {
    const auto [chip, pulse, last_safe] = GENERATE(table<std::string, std::string, int>(
        {{"cxd3301r", "clpob", 1}, {"hd49343", "obp", -4}, {"ir3y48a1", "obp", 0}}));
    const auto run_from = [chip = chip, pulse = pulse](int offset) {
        const std::string place = (offset < 0 ? "black" : "black+") + std::to_string(offset);
        return command_run(tiny_camera(chip, "flat:0.8",
                                       {"timing." + pulse + ".from=" + place, "sensor.filter=monochrome",
                                        "timing.warm_up_frames=12", "ideal=true"}));
    };
    INFO(chip);
    const command_run safe = run_from(last_safe);
    const command_run early = run_from(last_safe - 1);
    CHECK(black_code(safe) == Approx(black_code(run_from(6))).margin(1));
    CHECK(safe.broken_rules().empty());
    CHECK(black_code(early) < black_code(safe) - 5);
    CHECK_THAT(message_of(early, "clamp_on_lit_pixels"), Catch::Contains(" 1 lit pixel "));
}

TEST_CASE("samples on the wrong level, and early ones from a contact sensor, are named") {
    const command_run early_shift(tiny_camera("cxd3301r", "chart", {"timing.h1.width=30%"}));
    CHECK_THAT(message_of(early_shift, "sample_misplaced"),
               Catch::Contains("reference sample") && Catch::Contains("on the data level"));
    const command_run late_shift(tiny_camera("cxd3301r", "chart", {"timing.h1.width=99%"}));
    CHECK_THAT(message_of(late_shift, "sample_misplaced"),
               Catch::Contains("data sample") && Catch::Contains("on the reference level"));
    const command_run slow(small_scanner("scanner-samsung12-cis", "chart", {"sensor.bandwidth=1MHz"}));
    CHECK_THAT(message_of(slow, "sample_unsettled"), Catch::Contains("data sample"));
}

TEST_CASE("a multiplexer that is out of step with the rows is reported") {
    words command = small_scanner("scanner-xrd9825-cis", "chart");
    // The last of these overruns the blanking, and moves the multiplexer on.
    for (int i = 0; i < 16; ++i) command = command + words{"--write", "7=0"};
    CHECK_THAT(message_of(command_run(command), "colours_rotated"), Catch::Contains("out of step with the rows"));
}

TEST_CASE("a camera's clamp level of 0 clips black") {
    const command_run run(tiny_camera("cxd3301r", "dark", {}) + words{"--write", "2=0"});
    CHECK_THAT(message_of(run, "black_clipped"), Catch::Contains("at code 0"));
}

TEST_CASE("the board's rules are switched off like the chip's") {
    const words strict = {"--strict"};
    CHECK(command_run(mistake("wrong-latency", "dark") + strict).result.status == 1);
    const command_run quiet(mistake("wrong-latency", "dark", {"afe.rules_off=[wrong_latency]"}) + strict);
    CHECK(quiet.result.status == 0);
    CHECK(quiet.broken_rules().empty());
    CHECK(command_run(mistake("offset-sign", "dark", {"afe.rules_off=[black_clipped]"})).broken_rules().empty());

    const command_run misspelt(mistake("wrong-latency", "dark", {"afe.rules_off=[wrong_latncy]"}));
    CHECK(misspelt.result.status == 2);
    CHECK_THAT(misspelt.result.err, Catch::Contains("did you mean wrong_latency"));
}

} // namespace afesim::test
