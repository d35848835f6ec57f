#include "tb/support/command/command.hpp"

#include <catch2/catch.hpp>
#include <png.h>

#include <fstream>
#include <sstream>

namespace afesim::test {
namespace {

words lab_run(const std::string& preset, const words& more = {}) {
    return words{"characterize", preset, "--steps", "10"} + more;
}

double measured(const command_run& run, const std::string& key) {
    return run.number("/chip_figures/" + key + "/measured");
}

struct descriptor_entry {
    char kind = 0;
    double exposure_ns = 0;
    double photons = 0;
    std::vector<std::string> images;
};

code_image read_with_libpng(const std::filesystem::path& file) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    REQUIRE(png_image_begin_read_from_file(&png, file.c_str()) != 0);
    REQUIRE(png.format == PNG_FORMAT_LINEAR_Y);
    code_image codes(png.width, png.height);
    REQUIRE(png_image_finish_read(&png, nullptr, codes.samples.data(), 0, nullptr) != 0);
    return codes;
}

moments pair_moments(const std::filesystem::path& folder, const descriptor_entry& entry) {
    return temporal_moments(read_with_libpng(folder / entry.images.at(0)),
                            read_with_libpng(folder / entry.images.at(1)));
}

} // namespace

TEST_CASE("characterize recovers the system gain of each camera, at low and high gain") {
    // 20 uV an electron, and each datasheet's span and gain.
    const auto [preset, write, dn_per_e] = GENERATE(table<std::string, std::string, double>({
        {"camera-cxd3301r", "1=0x080", 20e-6 * 1024},
        {"camera-cxd3301r", "1=0x200", 20e-6 * 1024 * 7.943},
        {"camera-hd49343", "0=512", 20e-6 * 4096 * 5.012},
        {"camera-ir3y48a1", "3=256", 20e-6 * 1024 * 7.211},
    }));
    INFO(preset << " " << write);
    const command_run run({"characterize", preset, "--write", write, "--strict"});
    CHECK(run.result.status == 0);
    CHECK(run.number("/system_gain_dn_per_e") == Approx(dn_per_e).epsilon(0.03));
    CHECK(run.number("/quantum_efficiency_percent") == Approx(50).epsilon(0.03));
    CHECK(run.number("/prnu_percent") == Approx(1).epsilon(0.1));
    CHECK(run.number("/dark_current_e_per_s") == Approx(300).epsilon(0.3));
    CHECK_THAT(run.result.out, !Catch::Contains("outside the limits"));
}

TEST_CASE("the read noise does not depend on the width of a die's black code") {
    const command_run run(
        lab_run("camera-cxd3301r", words{"--seed", GENERATE("2", "5")} + set({"sensor.temperature=60degC"})));
    // 10 electrons in the sensor, 80 uV at the chip's input and 0.2 LSB at its converter.
    CHECK(run.number("/read_noise_e") == Approx(11.8).epsilon(0.1));
    CHECK(run.number("/dark_current_e_per_s") == Approx(300 * 32).epsilon(0.2));
    CHECK_THAT(run.result.out, Catch::Contains("The read noise rests on an assumption"));
}

TEST_CASE("characterize measures the XRD9825 as its datasheet does") {
    const command_run run(lab_run("scanner-xrd9825-cis", {"--strict"}));
    CHECK(run.result.status == 0);
    CHECK_THAT(run.result.out, !Catch::Contains("outside the limits"));
    CHECK(run.number("/quantum_efficiency_percent") == Approx(50).epsilon(0.03));
    CHECK(measured(run, "gain@63") == Approx(10).margin(0.5));
    CHECK(run.number("/chip_figures/gain@63/max") == 10.5);
    CHECK(measured(run, "input_noise@0") == Approx(1.5).epsilon(0.05));
    CHECK(measured(run, "input_noise@63") == Approx(0.5).epsilon(0.05));
    CHECK(measured(run, "latency") == Approx(8).margin(0.1));
}

TEST_CASE("characterize breaks no rule with its own set-up on a scanner with a CCD") {
    const command_run run(lab_run(GENERATE("scanner-xrd9825", "scanner-xrd9825-mono", "scanner-ad9826"), {"--strict"}));
    INFO(run.result.out);
    CHECK(run.result.status == 0);
}

TEST_CASE("characterize measures the chosen colour of a trilinear scanner") {
    const command_run run(lab_run("scanner-samsung12", words{"--plane", "red"} + set({"calibration.gain=false"})));
    CHECK(run.number("/system_gain_dn_per_e") == Approx(10e-6 * 1024).epsilon(0.03));
    CHECK(run.number("/quantum_efficiency_percent") == Approx(36.8).epsilon(0.03));
    CHECK(measured(run, "gain@31") == Approx(6).epsilon(0.02));
    CHECK(measured(run, "sinad") == Approx(60).margin(1));
    CHECK(measured(run, "inl") == Approx(2).margin(0.5));
}

TEST_CASE("an ideal chip measures as a perfect quantiser, with its latency and its loop") {
    const command_run run(lab_run("camera-cxd3301r", {"--ideal"}));
    CHECK(measured(run, "sinad") == Approx(6.02 * 10 + 1.76 - 1).margin(0.15));
    CHECK(measured(run, "dnl") < 0.03);
    CHECK(measured(run, "gain@1023") == Approx(41.953).margin(0.005));
    // The sample is 3 ns after 86 % of the pixel, the next ADCK is at 150 %, and nine clocks follow.
    CHECK(measured(run, "latency") == Approx(9 + 0.64 - 3 / 27.778).margin(0.001));
    // 64 LSB decay to 1.5, which rounds to 1, in 3.75 times 40.7 us, at 30 pixels of 27.8 ns a line.
    CHECK(measured(run, "clamp_settling") == Approx(183).margin(3));
    CHECK_THAT(run.result.out, Catch::Contains("no shot noise"));
}

TEST_CASE("a figure outside its limits is named") {
    const command_run run(lab_run("camera-ir3y48a1", set({"afe.obcap=0.33uF", "afe.dnl=0.9"})));
    CHECK(run.result.status == 0);
    CHECK(measured(run, "dnl") == Approx(0.9).margin(0.05));
    CHECK(measured(run, "black_settling") > 200);
    CHECK_THAT(run.result.out, Catch::Contains("pixels, outside the limits"));
}

TEST_CASE("a chip that does not convert gives a report that says so") {
    const command_run run(lab_run("camera-ir3y48a1", {"--write", "0=9"}));
    CHECK(run.result.status == 0);
    CHECK_THAT(run.result.out, Catch::Contains("do not follow the light"));
}

TEST_CASE("characterize refuses bad input") {
    for (const words& bad :
         {words{"--plane", "cyan"}, words{"--write", "x"}, set({"sensor.green_efficiency=0"}), set({"sensor.widht=3"})})
        CHECK(command_run(lab_run("camera-ir3y48a1", bad)).result.status == 2);
}

TEST_CASE("the EMVA dataset is complete, runs past saturation, and gives the system gain by itself") {
    const command_run run({"characterize", "camera-ir3y48a1", "--steps", "20"});
    const std::filesystem::path folder = run.folder.path() / "emva";
    std::ifstream descriptor(folder / "descriptor.txt");
    std::string line;
    REQUIRE((std::getline(descriptor, line) && line == "v 4.0"));
    REQUIRE((std::getline(descriptor, line) && line == "n 10 128 128"));
    std::vector<descriptor_entry> entries;
    while (std::getline(descriptor, line)) {
        if (line[0] == 'i') {
            entries.back().images.push_back(line.substr(2));
        } else {
            descriptor_entry& entry = entries.emplace_back();
            std::istringstream(line) >> entry.kind >> entry.exposure_ns >> entry.photons;
        }
    }
    REQUIRE(entries.size() == 2 * 20 + 2);
    CHECK(entries[40].exposure_ns == entries[41].exposure_ns);
    CHECK(entries[40].images.size() == 16);
    CHECK(entries[41].images.size() == 16);

    std::vector<moments> points;
    points.reserve(20);
    for (std::size_t i = 0; i < 40; i += 2) {
        REQUIRE(std::string{entries[i].kind, entries[i + 1].kind} == "bd");
        CHECK(entries[i].exposure_ns == entries[i + 1].exposure_ns);
        CHECK(entries[i].photons == Approx(entries[0].photons * static_cast<double>(i + 2) / 2));
        const moments bright = pair_moments(folder, entries[i]);
        const moments dark = pair_moments(folder, entries[i + 1]);
        points.push_back({bright.mean - dark.mean, bright.variance - dark.variance});
    }
    moments sum;
    for (std::size_t i = 0; i < 12; ++i) sum = {sum.mean + points[i].mean, sum.variance + points[i].variance};
    CHECK(sum.variance / sum.mean == Approx(20e-6 * 1024 * 1.803).epsilon(0.03));
    CHECK(points.back().variance < points[10].variance / 4);
    CHECK(points[17].variance > points[10].variance);
    CHECK(entries[39].exposure_ns > 10 * entries[37].exposure_ns);
    CHECK(run.number("/dark_current_e_per_s") == Approx(300).epsilon(0.2));
}

} // namespace afesim::test
