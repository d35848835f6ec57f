#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <set>

namespace afesim::test {
namespace {

std::set<std::string> files_in(const scratch_folder& folder) {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(folder.path())) names.insert(entry.path().filename());
    return names;
}

} // namespace

TEST_CASE("bad input gets status 2 and a message that names it, and leaves earlier results whole") {
    const command_run good(small_camera());
    const std::string picture = read_file(good.folder / "image-0000.png");
    const auto before = files_in(good.folder);
    const scratch_folder inputs;
    const std::string broken = inputs.write("broken.png", picture.substr(0, picture.size() / 2));

    const std::vector<std::pair<words, words>> cases = {
        {{"--scene", "nowhere.png"}, {"nowhere.png"}},
        {{"--scene", broken}, {"broken.png"}},
        {{"--scene", "flat:half"}, {"flat:half"}},
        {set({"timing.pixel_clok=24MHz"}), {"timing.pixel_clok", "did you mean timing.pixel_clock"}},
        {set({"timing.xhsp.start=10%"}), {"timing.xhsp.start", "timing.xshp.start"}},
        {set({"timing.pixel_clock=24ns"}), {"timing.pixel_clock", "24ns", "Hz"}},
        {set({"sensor.width=100000"}), {"sensor.width", "8192"}},
        {set({"timing.xshp.width=120%"}), {"timing.xshp.width"}},
        {set({"timing.clpob.from=blak+4"}), {"timing.clpob.from", "did you mean black"}},
        {set({"timing.clpob.to=end+1"}), {"timing.clpob.to", "outside"}},
        {set({"afe.rules_off=tINHIBT"}), {"did you mean tINHIBIT"}},
        {set({"chip=cxd3301"}), {"did you mean cxd3301r"}},
        {set({"init=7=1"}), {"init", "7=1"}},
        {set({"sink.clock=nothing"}), {"sink.clock"}},
        {set({"afe.output_delay=0"}), {"afe.output_delay", "1 ps"}},
        {set({"timing.vd.to=0"}), {"no frames", "timing.vd"}},
        {set({"timing.hd.to=end"}) + words{"--mode", "pin"}, {"no frames", "timing.hd"}},
        {set({"timing.adck.to=0"}), {"no frames", "sink.clock"}},
        {{"--write", "gain"}, {"--write gain"}},
        {{"--write", "1=0x10000"}, {"--write", "12 bits"}},
        {{"--frames", "0"}, {"--frames"}},
        {{"--frames", "100001"}, {"--frames", "100000"}},
        {set({"timing.exposure=3601s"}), {"timing.exposure", "3.6 ks"}},
        {set({"timing.exposure=10s", "timing.warm_up_frames=1000"}), {"pixel periods", "timing.warm_up_frames"}},
        {set({"timing.blank_lines=65536", "timing.pixel_clock=10kHz"}) + words{"--frames", "100000"},
         {"simulated time", "--frames"}},
        {{"--mode", "fast"}, {"--mode", "line, pin"}},
        {{"--seed", "-1"}, {"seed"}},
        {{"--sceen", "chart"}, {"did you mean --scene"}},
    };
    for (const auto& [options, expected] : cases) {
        INFO(Catch::Detail::stringify(options));
        const process_result refused = run_afesim(small_camera() + options + words{"--out", good.folder.path()});
        CHECK(refused.status == 2);
        for (const std::string& part : expected) CHECK_THAT(refused.err, Catch::Contains(part));
    }
    CHECK(files_in(good.folder) == before);
    CHECK(read_file(good.folder / "image-0000.png") == picture);
}

TEST_CASE("a full disk is named by the user's file, and leaves earlier results whole") {
    const command_run good(small_camera());
    const std::string raw = read_file(good.folder / "raw-0000.tif");
    const auto before = files_in(good.folder);
    const process_result full = run_process(words{"prlimit", "--fsize=4096", afesim_path()} + small_camera({"seed=2"}) +
                                            words{"--out", good.folder.path()});
    CHECK(full.status == 2);
    CHECK_THAT(full.err, Catch::Contains("cannot write " + (good.folder / "raw-0000.tif").string() + ": "));
    CHECK(files_in(good.folder) == before);
    CHECK(read_file(good.folder / "raw-0000.tif") == raw);
}

TEST_CASE("the overview lists each command once") {
    const std::string overview = run_afesim({"--help"}).out;
    for (const std::string name : {"list", "run", "replay", "inspect", "sweep", "characterize", "regs"}) {
        INFO(name);
        const std::size_t first = overview.find("\n  " + name + " ");
        CHECK(first != std::string::npos);
        CHECK(first == overview.rfind("\n  " + name + " "));
    }
}

TEST_CASE("only the last frame is kept, under its own number, and stale ones go") {
    const command_run all(small_camera() + words{"--frames", "3", "--all-frames"});
    CHECK(files_in(all.folder).size() == 3 * 4 + 2);
    const code_image second = all.raw(1);
    REQUIRE(run_afesim(small_camera() + words{"--frames", "2", "--out", all.folder.path()}).status == 0);
    CHECK(files_in(all.folder) == std::set<std::string>{"image-0001.png", "raw-0001.dng", "raw-0001.fits",
                                                        "raw-0001.tif", "report.html", "report.json"});
    CHECK(all.raw(1).samples == second.samples);
}

TEST_CASE("the user's writes follow the preset's, and black has settled before frame 0") {
    const command_run run(
        {"run", "camera-cxd3301r", "--scene", "dark", "--write", "1=0b1100000000", "--write", "2=15"});
    const code_image raw = run.raw();
    code_image top(raw.width, 16);
    std::copy_n(raw.row(0), top.samples.size(), top.row(0));
    CHECK(moments_of(top).mean == Approx(60).margin(1));
    CHECK(moments_of(raw).mean == Approx(60).margin(1));
    CHECK(run.broken_rules().empty());
}

TEST_CASE("a printed preset, and a file that extends it, give the preset's picture") {
    const scratch_folder files;
    const words small = set({"sensor.width=32", "sensor.height=16"});
    const code_image expected = command_run(words{"run", "camera-cxd3301r"} + small).raw();
    const std::string printed = files.write("printed.toml", run_afesim({"list", "camera-cxd3301r"}).out);
    const std::string extending =
        files.write("mine.toml", "extends = 'camera-cxd3301r'\n[sensor]\nwidth = 32\nheight = 16\n");
    CHECK(command_run(words{"run", printed} + small).raw().samples == expected.samples);
    CHECK(command_run({"run", extending}).raw().samples == expected.samples);
}

TEST_CASE("list names the chips and presets, and describes a chip") {
    CHECK_THAT(run_afesim({"list"}).out, Catch::Contains("Sony CXD3301R") && Catch::Contains("camera-cxd3301r"));
    CHECK_THAT(run_afesim({"list", "cxd3301r"}).out,
               Catch::Contains("tINHIBIT") && Catch::Contains("XSHP") && Catch::Contains("assumed"));
    CHECK_THAT(run_afesim({"list", "camera-cxd3301r", "--keys"}).out, Catch::Contains("sensor.hot_pixels"));
    CHECK_THAT(run_afesim({"list", "--rules"}).out,
               Catch::Contains("wrong_latency") && Catch::Contains("no_shading") && Catch::Contains("dcmi_overrun"));
    CHECK(run_afesim({"list", "cxd3301r", "--rules"}).status == 2);
    const process_result unknown = run_afesim({"list", "cxd3310r"});
    CHECK(unknown.status == 2);
    CHECK_THAT(unknown.err, Catch::Contains("did you mean cxd3301r"));
    CHECK(run_afesim({"rnu"}).status == 2);
    CHECK_THAT(run_afesim({"run", "--help"}).out, Catch::Contains("--scene"));
}

} // namespace afesim::test
