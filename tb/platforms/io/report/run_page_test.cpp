#include "tb/support/browser.hpp"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace {

using namespace afesim::test;
using Catch::Contains;

std::string video_plot(const command_run& run) {
    const std::string page = read_file(run.folder / "report.html");
    const std::size_t start = page.find("<h2>Video and sampling</h2>");
    REQUIRE(start != std::string::npos);
    return page.substr(start, page.find("</svg>", start) - start);
}

/// Where the rings of the sampling instants are, in the plot's pixels.
std::vector<double> ring_places(const std::string& plot) {
    std::vector<double> places;
    for (std::size_t at = 0; (at = plot.find("<circle cx='", at + 1)) != std::string::npos;)
        places.push_back(std::stod(plot.substr(at + 12, 8)));
    return places;
}

} // namespace

TEST_CASE("a run's page has every part") {
    const words arguments =
        GENERATE(small_camera(), words{"run", "scanner-samsung12"} + set({"sensor.width=48", "page.rows=8"}));
    const command_run run(arguments);
    const process_result page = open_in_browser(run.folder / "report.html");
    for (const char* part : {"<strong>No rule was broken", "data:image/png;base64,iVBOR", ">ADC code (LSB)<",
                             ">Time (ns)<", ">Timing rules</h2>", ">Black level (LSB)<", ">Register writes</h2>",
                             ">Power</h2>", ">Assumptions</h2>", "The seed was 1.", "\npixel_clock = "}) {
        INFO(part);
        CHECK(page.out.find(part) != std::string::npos);
    }
    CHECK_THAT(page.err, !Contains("CONSOLE"));
}

TEST_CASE("the sampling instants are drawn where the chip samples in both modes") {
    const std::vector<double> places =
        ring_places(video_plot(command_run(small_camera() + words{"--mode", GENERATE("line", "pin")})));
    REQUIRE(places.size() == 8);
    // XSHP ends at 41 % of the pixel and XSHD at 86 %; each sample follows 3 ns later. Four pixels span x = 76 to 1080.
    for (std::size_t i = 0; i < places.size(); ++i) {
        const std::size_t pixel = i / 2;
        const double pixels = static_cast<double>(pixel) + (i % 2 == 0 ? 0.41 : 0.86) + 3 / 27.778;
        CHECK(places[i] == Approx(76 + 1004 * pixels / 4).margin(0.2));
    }
}

TEST_CASE("the config in a report repeats its run") {
    const words arguments = GENERATE(small_camera({"timing.pixel_clock=33.3333333MHz", "timing.xshp.start=4.321ns"}),
                                     words{"run", "scanner-xrd9825-cis"} + set({"sensor.width=48", "page.rows=8"}));
    const command_run first(arguments + words{"--seed", "77"});
    const std::string config = nlohmann::json::parse(read_file(first.folder / "report.json")).at("config");
    CHECK(largest_difference(first.raw(), command_run({"run", first.folder.write("again.toml", config)}).raw()) == 0);
}
