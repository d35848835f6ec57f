#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <bitset>

namespace afesim::test {
namespace {

/// A sensor of 96 x 64, with a black loop that is quick enough for its short frames.
words small_hd49343(const words& assignments = {}, const words& writes = {}) {
    words command = words{"run", "camera-hd49343"} +
                    set({"sensor.width=96", "sensor.height=64", "timing.exposure=1ms", "sensor.white_photons=4e7",
                         "afe.c3=6.8nF"}) +
                    set(assignments);
    for (const std::string& write : writes) command = command + words{"--write", write};
    return command;
}

double toggles_per_word(const code_image& bus) {
    std::size_t toggles = 0;
    for (std::size_t y = 0; y < bus.height; ++y)
        for (std::size_t x = 1; x < bus.width; ++x)
            toggles += std::bitset<12>(bus.row(y)[x] ^ bus.row(y)[x - 1]).count();
    return static_cast<double>(toggles) / static_cast<double>(bus.height * (bus.width - 1));
}

void check_coded_picture(const std::string& scene) {
    const words camera{"run", "camera-hd49343", "--scene", scene};
    const words coded = camera + words{"--write", "4=0x18"};
    const code_image binary = command_run(camera + words{"--write", "4=0"}).raw();
    const command_run decoded(coded);
    CHECK(largest_difference(decoded.raw(), binary) == 0);
    CHECK(decoded.broken_rules().empty());

    // With the decoder off, the raw frame holds the words as they stood on the bus.
    const command_run undecoded(coded + set({"sink.decode=false"}));
    CHECK(undecoded.violations().count("coding_mismatch") == 1);
    CHECK(toggles_per_word(undecoded.raw()) < 0.75 * toggles_per_word(binary));
}

} // namespace

TEST_CASE("the HD49343 preset breaks no rule and has settled its black, at any clock and gain") {
    const words changes = GENERATE(values<words>({{},
                                                  {"--write", "0=1023"},
                                                  {"--write", "0=0"},
                                                  {"--set", "timing.pixel_clock=25MHz"},
                                                  {"--set", "timing.pixel_clock=5.5MHz"}}));
    INFO(Catch::Detail::stringify(changes));
    const command_run run(words{"run", "camera-hd49343", "--scene", "dark", "--ideal"} + changes);
    CHECK(run.broken_rules().empty());
    const moments black = moments_of(run.raw());
    CHECK(black.mean == Approx(128).margin(0.1));
    CHECK(black.variance < 0.1);
}

TEST_CASE("differential Gray code is lossless on the chart, and toggles fewer lines") { check_coded_picture("chart"); }

TEST_CASE("differential Gray code is lossless on a photograph, and toggles fewer lines") {
    if (const auto photograph = sample_file("photo/coffee.png")) check_coded_picture(photograph->string());
}

TEST_CASE("the camera's decoder follows address 4 wherever OBP and the latch lie") {
    const auto [output, changes] = GENERATE(table<std::string, words>({
        {"4=0x008", {}},
        {"4=0x011", {}},
        {"4=0x37f", {}},
        {"4=0x01e", {"timing.obp.from=end-14"}},
        {"4=0x018", {"timing.obp.start=0%", "timing.obp.from=dummy+8", "timing.obp.to=dummy+24"}},
        {"4=0x018", {"timing.hd.from=3", "timing.vd.from=3", "sink.latency=9"}},
        {"4=0x018", {"timing.latch.start=35%", "timing.latch.width=50%", "sink.clock=latch"}},
        {"4=0x018",
         {"timing.latch.start=40%", "timing.latch.width=50%", "sink.clock=latch", "sink.edge=falling",
          "sink.latency=11"}},
    }));
    INFO(output << Catch::Detail::stringify(changes));
    const command_run coded(small_hd49343(changes, {output}));
    CHECK(largest_difference(coded.raw(), command_run(small_hd49343(changes, {"4=0"})).raw()) == 0);
    CHECK(coded.broken_rules().empty());
}

TEST_CASE("a decoder that misses the standard words ruins the picture, and is named") {
    const command_run run(small_hd49343({"sink.standard_shift=1"}, {"4=0x18"}) + words{"--strict"});
    CHECK(run.result.status == 1);
    CHECK(run.violations().count("coding_mismatch") == 1);
    CHECK(largest_difference(run.raw(), command_run(small_hd49343({}, {"4=0"})).raw()) > 1000);
}

TEST_CASE("the HD49343 camera gives the same codes in pin mode and line mode") {
    const auto [changes, writes] = GENERATE(table<words, words>({
        {{}, {}},
        {{"light.level=0.03"}, {"0=0xbff", "4=0x1c"}},
        {{"timing.obp.from=black+2", "timing.obp.to=end", "sensor.trailing_black=120"}, {"6=0x20", "4=0x279"}},
        {{"sensor.black_leak=0.1"}, {"0=0x500", "1=0x3c1", "3=0x009"}},
        {{}, {"3=0x800", "4=0x10"}},
    }));
    INFO(Catch::Detail::stringify(changes + writes));
    const command_run line(small_hd49343(changes, writes));
    const command_run pin(small_hd49343(changes, writes) + words{"--mode", "pin"});
    CHECK(largest_difference(line.raw(), pin.raw()) <= 1);
    CHECK(line.violations().size() == pin.violations().size());
}

TEST_CASE("a leak into the black pixels darkens the picture, unless the dummy clamp is on") {
    const auto mean_of = [](const std::string& leak, const std::string& mode) {
        const words scene{"--scene", "flat:0.8"};
        return moments_of(command_run(small_hd49343({"sensor.black_leak=" + leak}, {mode}) + scene).raw()).mean;
    };
    const double true_mean = mean_of("0", "3=0");
    CHECK(mean_of("0.1", "3=0") < true_mean - 100);
    CHECK(mean_of("0.1", "3=1") == Approx(true_mean).margin(2));
}

} // namespace afesim::test
