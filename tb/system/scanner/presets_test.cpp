#include "tb/system/scanner/small_scanner.hpp"

#include "platforms/mcu/sanitizer_stack.hpp"

#include <sys/resource.h>

namespace afesim::test {
namespace {

double full_scale_of(const std::string& preset) { return preset.find("samsung12") != std::string::npos ? 4095 : 65535; }

/// Of two colours' departures from their own columns' means.
double noise_correlation(const code_image& codes, std::size_t first, std::size_t second) {
    const std::vector<double> first_means = column_means(codes, first);
    const std::vector<double> second_means = column_means(codes, second);
    double products = 0;
    double first_squares = 0;
    double second_squares = 0;
    for (std::size_t y = 0; y < codes.height; ++y) {
        for (std::size_t x = 0; x < codes.width; ++x) {
            const double a = codes.at(x, y, first) - first_means[x];
            const double b = codes.at(x, y, second) - second_means[x];
            products += a * b;
            first_squares += a * a;
            second_squares += b * b;
        }
    }
    return products / std::sqrt(first_squares * second_squares);
}

long largest_child_kb() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
}

words sane_start(const words& configurations) {
    std::string list;
    for (const std::string& each : configurations)
        list += (list.empty() ? "" : ",") + ("\"0=" + each + R"(","2=0x01","1=0x80")");
    return {"init=[" + list + "]"};
}

} // namespace

TEST_CASE("each scanner breaks no rule, and its two modes calibrate and scan alike") {
    const std::string preset = GENERATE(from_range(all_scanners));
    INFO(preset);
    const words command = small_scanner(preset, "chart") + words{"--seed", "7"};
    const command_run by_line(command);
    const command_run by_pin(command + words{"--mode", "pin"});
    CHECK(by_line.broken_rules().empty());
    CHECK(by_pin.broken_rules().empty());
    CHECK(largest_difference(by_line.raw(), by_pin.raw()) <= 1);
    CHECK(by_line.number("/writes/4/time_ns") == by_pin.number("/writes/4/time_ns"));
    CHECK(by_line.number("/calibration_time_s") == by_pin.number("/calibration_time_s"));
}

TEST_CASE("a scan returns the page, with every colour's edges on the page's own rows and columns") {
    const std::string preset = GENERATE(from_range(colour_scanners));
    INFO(preset);
    const bars_page page;
    const command_run run(small_scanner(preset, page.path()));
    CHECK(bars_page::largest_error(picture_of(run)) < 0.03);
    CHECK(run.raw().channels == 3);
}

TEST_CASE("a monochrome CCD scans luminance") {
    const std::string preset = GENERATE("scanner-xrd9825-mono", "scanner-samsung12-mono");
    const bars_page page;
    const command_run run(small_scanner(preset, page.path()));
    const light_image picture = picture_of(run);
    CHECK(run.raw().channels == 1);
    const double rec_709[] = {0.2126, 0.7152, 0.0722, 1};
    for (std::size_t x = 0; x < bars_page::width; ++x) {
        CHECK(picture.at(x, 7) < 0.01);
        CHECK(picture.at(x, 8) == Approx(rec_709[x / 12]).margin(0.02));
    }
}

TEST_CASE("after calibration an even grey page has under 1 % of column ripple") {
    const std::string preset = GENERATE(from_range(all_scanners));
    INFO(preset);
    const light_image picture = picture_of(
        command_run(small_scanner(preset, "flat:0.3", {"sensor.width=200", "page.rows=128", "lamp.fill=60%"})));
    for (std::size_t channel = 0; channel < 3; ++channel) {
        CHECK(column_ripple(picture, channel) < 0.01);
        CHECK(mean_of(column_means(picture, channel)) == Approx(0.5).epsilon(0.01));
    }
}

TEST_CASE("calibration puts black just above zero and white high in the range, on any specimen") {
    const std::string preset = GENERATE(from_range(all_scanners));
    const std::string seed = GENERATE("seed=1", "seed=2", "seed=3");
    INFO(preset << " " << seed);
    const code_image dark = command_run(small_scanner(preset, "dark", {seed})).raw();
    CHECK(100 * std::count(dark.samples.begin(), dark.samples.end(), 0) < static_cast<long>(dark.samples.size()));
    CHECK(moments_of(dark).mean < 0.06 * full_scale_of(preset));

    const code_image white = command_run(small_scanner(preset, "flat:0.8", {seed, "lamp.fill=80%"})).raw();
    for (std::size_t channel = 0; channel < white.channels; ++channel) {
        const std::vector<double> means = column_means(white, channel);
        const double brightest = *std::max_element(means.begin(), means.end()) / full_scale_of(preset);
        CHECK(brightest > 0.55);
        CHECK(brightest < 0.95);
    }
}

TEST_CASE("the colours' noise is independent") {
    const std::string preset = GENERATE(from_range(colour_scanners));
    const std::string scene = GENERATE("dark", "flat:0.3");
    INFO(preset << " " << scene);
    // Chance gives 1 / sqrt(48 x 200) = 0.01 rms. A warming lamp would move all colours together, and so would the
    // crosstalk from a trilinear sensor's row that is still on the white strip.
    words steady = {"page.rows=200", "lamp.warm_up=0s"};
    if (preset.find("-cis") == std::string::npos) steady.emplace_back("sensor.row_spacing=0");
    const code_image codes = command_run(small_scanner(preset, scene, steady)).raw();
    for (std::size_t channel = 0; channel < 3; ++channel)
        CHECK(std::abs(noise_correlation(codes, channel, (channel + 1) % 3)) < 0.045);
}

TEST_CASE("an ideal scanner's codes are those of the datasheet's transfer function") {
    const words uncalibrated = {"ideal=true", "calibration.offset=false", "calibration.gain=false"};
    const auto green_of = [&](const char* preset, const words& writes) {
        const code_image codes = command_run(small_scanner(preset, "flat:0.2", uncalibrated) + writes).raw();
        const std::vector<double> means = column_means(codes, 1);
        CHECK(*std::max_element(means.begin(), means.end()) - *std::min_element(means.begin(), means.end()) <= 1);
        return mean_of(means);
    };
    // A fifth of the saturation of 3.5 V. Gain code 7 is 2 on both chips; offset code 128 is +0.59 mV on the Samsung.
    CHECK(green_of("scanner-xrd9825", {"--write", "2=0x1c"}) == Approx(2 * 0.7 / 3.35 * 65536).epsilon(0.002));
    CHECK(green_of("scanner-samsung12", {"--write", "0=0x45", "--write", "2=7"}) ==
          Approx(2 * 0.70059 / 4 * 4096).epsilon(0.002));
}

TEST_CASE("SANE's start-up sequences give a working colour scan and a working grey one") {
    const std::string mode = GENERATE("line", "pin");
    const bars_page page;
    const command_run colour(small_scanner("scanner-samsung12", page.path(), sane_start({"0x51", "0x55", "0x59"})) +
                             words{"--mode", mode});
    CHECK(colour.broken_rules().empty());
    CHECK(bars_page::largest_error(picture_of(colour)) < 0.03);

    // The grey sequence selects the green input.
    const words green_row = {"sensor.type=trilinear", "sink.grey_row=green"};
    const command_run grey(
        small_scanner("scanner-samsung12-mono", page.path(), sane_start({"0x57", "0x57", "0x57"}) + green_row) +
        words{"--mode", mode});
    CHECK(grey.broken_rules().empty());
    CHECK(bars_page::largest_error(picture_of(grey), {1, 1, 1}) < 0.03);
}

TEST_CASE("a scene fills the width and sets the page's length") {
    const bars_page page;
    const code_image codes = command_run(small_scanner("scanner-xrd9825", page.path(), {"sensor.width=100"})).raw();
    CHECK(codes.width == 100);
    CHECK(codes.height == 50);
}

TEST_CASE("pages are numbered, and only the last is kept unless all are asked for") {
    const std::string preset = GENERATE("scanner-samsung12", "scanner-xrd9825-cis");
    const words command = small_scanner(preset, "chart") + words{"--frames", "3"};
    const command_run last(command);
    const command_run all(command + words{"--all-frames"});
    for (const char* name : {"raw-0000.tif", "image-0001.png"}) {
        CHECK(!std::filesystem::exists(last.folder / name));
        CHECK(std::filesystem::exists(all.folder / name));
    }
    CHECK(!std::filesystem::exists(all.folder / "raw-0003.tif"));
    CHECK(last.raw(2).samples == all.raw(2).samples);
    CHECK(all.raw(0).samples != all.raw(2).samples);
    CHECK(largest_difference(all.raw(0), all.raw(2)) < 0.02 * full_scale_of(preset));
}

TEST_CASE("the rate of pages is the one that is reported") {
    const std::string preset = GENERATE("scanner-samsung12", "scanner-xrd9825-cis");
    const words command = small_scanner(preset, "dark");
    const command_run one(command);
    const command_run three(command + words{"--frames", "3"});
    const auto simulated_s = [&](const command_run& run) {
        REQUIRE_THAT(run.result.out, Catch::Contains(" ms simulated"));
        return std::stod(run.result.out.substr(preset.size() + 1)) / 1e3;
    };
    CHECK((simulated_s(three) - simulated_s(one)) * one.number("/frame_rate_hz") == Approx(2).epsilon(1e-3));
}

TEST_CASE("a trace shows a contact sensor's video on all three inputs") {
    const scratch_folder folder;
    const command_run run(small_scanner("scanner-xrd9825-cis", "dark") +
                          words{"--mode", "pin", "--vcd", folder / "t.vcd"});
    const std::string trace = read_file(folder / "t.vcd");
    for (const char* name : {" RED ", " GRN ", " BLU ", " LED_G ", " STEP "})
        CHECK(trace.find(name) != std::string::npos);
}

#ifndef AFESIM_ADDRESS_SANITIZER // The sanitizer holds on to freed memory.
TEST_CASE("memory does not grow with the page's length") {
    const auto peak_kb = [](const std::string& rows) {
        const command_run run(small_scanner("scanner-samsung12", "dark", {"sensor.width=256", "page.rows=" + rows}));
        REQUIRE(run.result.status == 0);
        return largest_child_kb();
    };
    // The longer page's codes alone come to 12 MB.
    const long short_page_kb = peak_kb("640");
    CHECK(peak_kb("8000") - short_page_kb < 3000);
}
#endif

TEST_CASE("a page that would take hours is refused") {
    const command_run run(small_scanner("scanner-xrd9825", "dark", {"page.rows=1000000", "timing.exposure=0.2s"}));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains("pixel periods") && Catch::Contains("page.rows"));
}

TEST_CASE("a scanner's bad settings are refused by name") {
    const auto [assignment, expected] = GENERATE(table<std::string, std::string>({
        {"sensor.type=area", "trilinear"},
        {"sensor.segments=4", "sensor.segments"},
        {"chip=cxd3301r", "three channels"},
        {"timing.exposure=5s", "timing.exposure"},
        {"timing.synch.to=end+1", "timing.synch.to"},
        {"timing.hd.to=0", "[timing.hd] must rise once a line"},
        {"calibration.ofset=false", "calibration.offset"},
    }));
    const command_run run(small_scanner("scanner-xrd9825", "dark", {assignment}));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains(expected));
}

} // namespace afesim::test
