#include "tb/system/scanner/small_scanner.hpp"

namespace afesim::test {
namespace {

const words without_searches = {"calibration.offset=false", "calibration.gain=false"};

} // namespace

TEST_CASE("a test mode that drives the sensor's video is contention in both modes") {
    const words command = words{"run", "scanner-xrd9825", "--write", "7=0x08"} +
                          set({"sensor.width=32", "page.rows=4", "calibration.reference_rows=4"});
    const command_run line(command);
    CHECK(line.violations().at("pin_contention").count == 1);
    CHECK(line.broken_rules() == command_run(command + words{"--mode", "pin"}).broken_rules());
}

TEST_CASE("without white shading an even page has stripes and dark edges") {
    const light_image picture =
        picture_of(command_run(small_scanner("scanner-xrd9825", "flat:0.3", {"calibration.white_shading=false"})));
    const std::vector<double> means = column_means(picture, 1);
    const double edges = (means[0] + means[1] + means[46] + means[47]) / 4;
    CHECK(edges / mean_of({means.begin() + 20, means.begin() + 28}) == Approx(0.77).margin(0.05));
    double steps = 0;
    for (std::size_t x = 16; x < 32; ++x) steps += std::abs(means[x + 1] / means[x] - 1) / 16;
    CHECK(steps > 0.015);
}

TEST_CASE("without dark shading a contact sensor's segments show in the shadows") {
    const auto ripple = [](const words& assignments) {
        return column_ripple(picture_of(command_run(small_scanner("scanner-xrd9825-cis", "flat:0.08", assignments))),
                             1);
    };
    CHECK(ripple({}) < 0.04);
    CHECK(ripple({"calibration.dark_shading=false"}) > 0.1);
}

TEST_CASE("a white reference from a lamp that is still warming makes the page too bright") {
    const auto grey = [](const std::string& waits) {
        const words slow_lamp = {"lamp.warm_up=2ms", "lamp.cold_share=50%", "page.rows=64",
                                 "calibration.reference_rows=8", "calibration.warm_up=" + waits};
        return mean_of(
            column_means(picture_of(command_run(small_scanner("scanner-samsung12", "flat:0.3", slow_lamp))), 1));
    };
    CHECK(grey("true") == Approx(0.5).epsilon(0.01));
    CHECK(grey("false") > 0.55);
}

TEST_CASE("without the gain search the chip stays at unity, and shading still gives the page") {
    const command_run run(small_scanner("scanner-xrd9825-cis", "flat:0.4", {"calibration.gain=false"}));
    // At most 0.31 V of signal in a span of 3.35 V, over a black of about 2 %.
    CHECK(moments_of(run.raw()).mean < 0.11 * 65535);
    CHECK(mean_of(column_means(picture_of(run), 0)) == Approx(0.5).epsilon(0.02));
}

TEST_CASE("an offset of the wrong sign leaves a dark page at zero, and the report says that black is clipped") {
    const std::string mode = GENERATE("line", "pin");
    const command_run run(small_scanner("scanner-xrd9825", "dark") +
                          words{"--mode", mode, "--write", "1=0xc0", "--write", "3=0xc0", "--write", "5=0xc0"});
    CHECK(moments_of(run.raw()).mean == 0);
    CHECK(run.broken_rules() == "black_clipped=1");
}

TEST_CASE("a dark reference that is clipped leaves stripes") {
    // 12.5 mV above the reference level is taken off, which clips nearly every segment.
    const words offsets = {R"(init=["1=0xa4","3=0xa4","5=0xa4"])", "calibration.offset=false",
                           "calibration.gain=false"};
    const command_run run(small_scanner("scanner-xrd9825-cis", "flat:0.1", offsets));
    CHECK_THAT(run.violations().at("black_clipped").message, Catch::Contains("dark reference"));
    CHECK(column_ripple(picture_of(run), 1) > 0.1);
}

TEST_CASE("a search that cannot reach its goal is reported, and the page is still scanned") {
    const auto [assignment, step] = GENERATE(table<std::string, std::string>(
        {{"light.level=0.02", "gain search"}, {"sensor.segment_offset=0.2V", "offset search"}}));
    const command_run run(small_scanner("scanner-samsung12-cis", "chart", {assignment}) + words{"--strict"});
    CHECK(run.result.status == 1);
    CHECK_THAT(run.violations().at("calibration_not_converged").message, Catch::Contains(step));
    CHECK(run.raw().height == 24);
}

TEST_CASE("too much gain for the white strip is reported") {
    const command_run run(small_scanner("scanner-xrd9825", "chart", {R"(init=["2=0xfc"])", "calibration.gain=false"}));
    CHECK(run.violations().count("white_clipped") == 1);
}

TEST_CASE("bytes that are swapped, or paired across pixels, give noise") {
    const std::string mistake = GENERATE("sink.bytes=low_first", "sink.latency=43");
    const command_run run(small_scanner("scanner-xrd9825", "flat:0.3", {mistake}));
    // A high byte that is even over its range has an rms of 65536 / sqrt(12).
    CHECK(std::sqrt(moments_of(run.raw()).variance) > 15000);
    CHECK(run.violations().count("calibration_not_converged") == 1);
}

TEST_CASE("a multiplexer that is out of step with the line rotates the colours") {
    const auto [preset, mistake] = GENERATE(table<std::string, std::string>(
        {{"scanner-xrd9825", "timing.synch.start=42.7%"}, {"scanner-samsung12", "timing.strtln.start=54.7%"}}));
    const std::string mode = GENERATE("line", "pin");
    // One clock early: the word that the sink takes for red is green.
    const scratch_folder folder;
    const std::string green_page = folder.write("green.ppm", std::string("P6 1 1 255\n\0\xff\0", 14));
    const light_image picture = picture_of(
        command_run(small_scanner(preset, green_page, without_searches + words{mistake}) + words{"--mode", mode}));
    CHECK(picture.at(24, 24, 0) > 0.9);
    CHECK(picture.at(24, 24, 1) < 0.1);
    CHECK(picture.at(24, 24, 2) < 0.1);
}

TEST_CASE("a write that overruns the blanking moves a line-by-line multiplexer on for good") {
    const auto green_code = [](std::size_t writes) {
        // Only green has a gain of 2.
        words command = small_scanner("scanner-xrd9825-cis", "flat:0.4", without_searches);
        for (std::size_t i = 0; i < writes; ++i) command = command + words{"--write", "2=0x1c"};
        return mean_of(column_means(command_run(command).raw(), 1));
    };
    CHECK(green_code(14) / green_code(0) == Approx(2).epsilon(0.03));
    CHECK(green_code(16) / green_code(0) == Approx(1).epsilon(0.03));
}

TEST_CASE("rows that are not realigned leave each colour's edges a row spacing from the last one's") {
    const bars_page page;
    const light_image picture = picture_of(
        command_run(small_scanner("scanner-samsung12", page.path(), {"sensor.row_spacing=2", "sink.row_spacing=0"})));
    for (std::size_t channel = 0; channel < 3; ++channel) {
        CHECK(picture.at(40, 7 + 2 * channel, channel) < 0.03);
        CHECK(picture.at(40, 8 + 2 * channel, channel) > 0.97);
    }
}

TEST_CASE("a latency that is a pixel too long shifts the picture to the left") {
    const bars_page page;
    const light_image picture = picture_of(
        command_run(small_scanner("scanner-samsung12", page.path(), words{"sink.latency=10"} + without_searches)));
    CHECK(picture.at(10, 12, 0) > 0.97);
    CHECK(picture.at(11, 12, 0) < 0.03);
}

} // namespace afesim::test
