#include "tb/system/mistakes/examples.hpp"

namespace afesim::test {

using Catch::Contains;

TEST_CASE("a latency that is one short shifts the picture, and so swaps the Bayer colours") {
    const compared_runs runs("wrong-latency", "chart", {"sink.latency=11"});
    const code_image wrong = runs.wrong.raw();
    const code_image right = runs.right.raw();
    for (std::size_t y = 0; y < right.height; ++y)
        REQUIRE(std::equal(right.row(y), right.row(y) + right.width - 1, wrong.row(y) + 1));
    CHECK_THAT(message_of(runs.wrong, "wrong_latency"),
               Contains("1 pixel too far to the right") && Contains("need 11"));
}

TEST_CASE("blanking that ends late leaves the first columns blank") {
    const compared_runs runs("late-blanking", "flat:0.5", {"timing.pblk.to=dummy-2"});
    const std::vector<double> means = column_means(runs.wrong.raw(), 0);
    const auto blank = std::count(means.begin(), means.end(), 0.0);
    CHECK(blank >= 22);
    CHECK(means.front() == 0);
    CHECK(column_means(runs.right.raw(), 0).front() > 200);
    CHECK_THAT(message_of(runs.wrong, "blanking_in_picture"),
               Contains("PBLK blanks " + std::to_string(blank) + " active pixels in 160 lines"));
}

TEST_CASE("with too few pixels under the clamp, black still climbs down the frame") {
    const compared_runs runs("short-clamp", "dark", {"timing.obp.to=end-4"});
    const auto black_at = [](const command_run& run, std::size_t row) { return patch_mean(run.raw(), 0, row, 256, 4); };
    CHECK(black_at(runs.right, 0) == Approx(64).margin(2));
    CHECK(black_at(runs.wrong, 0) < 32);
    CHECK(black_at(runs.wrong, 78) > black_at(runs.wrong, 0) + 10);
    CHECK(black_at(runs.wrong, 156) > black_at(runs.wrong, 78) + 5);
    CHECK_THAT(message_of(runs.wrong, "black_not_settled"), Contains("OBP gives the black loop 1 pixel a line"));
}

TEST_CASE("a clamp on lit pixels makes a dark band beside whatever is bright there") {
    const drawn_scene scene([](int x, int y, int) { return x < 128 || (y >= 60 && y < 100); });
    const compared_runs runs("clamp-on-lit-pixels", scene.path(),
                             {"timing.clpob.from=black+6", "timing.clpob.to=end-4"});
    const auto band_lsb = [](const command_run& run) {
        return patch_mean(run.raw(), 16, 40, 96, 10) - patch_mean(run.raw(), 16, 88, 96, 10);
    };
    CHECK(band_lsb(runs.right) == Approx(0).margin(2));
    CHECK(band_lsb(runs.wrong) > 100);
    CHECK_THAT(message_of(runs.wrong, "clamp_on_lit_pixels"), Contains("CLPOB"));
}

TEST_CASE("a data sample before the video has settled loses signal") {
    const compared_runs runs("early-data-sample", "flat:0.5", {"timing.h1.width=55%"});
    // H1 falls at 93 % of 27.78 ns, the sample comes 3 ns after 86 %, and 110 MHz is a time constant of 1.447 ns.
    const double settled = 1 - std::exp(-(3 - 0.07 * 27.78) / 1.447);
    CHECK(signal_lsb(runs.wrong) / signal_lsb(runs.right) == Approx(settled).epsilon(0.02));
    CHECK_THAT(message_of(runs.wrong, "sample_unsettled"), Contains("The data sample") && Contains("48.2 %"));
}

TEST_CASE("a reference sample in the reset pulse lets the reset noise through") {
    const compared_runs runs("sample-in-reset", "dark", {"timing.rg.width=16%"});
    CHECK(moments_of(runs.wrong.raw()).variance > 2 * moments_of(runs.right.raw()).variance);
    CHECK_THAT(message_of(runs.wrong, "sample_misplaced"), Contains("reference sample") && Contains("reset pulse"));
}

TEST_CASE("a clamp pulse of the wrong polarity takes the picture for black") {
    const compared_runs runs("clamp-polarity", "flat:0.5", {"timing.obp.active=low"});
    CHECK(black_code(runs.right) == Approx(64).margin(2));
    CHECK(black_code(runs.wrong) < 1);
    CHECK(mean_code(runs.wrong) < mean_code(runs.right) / 2);
    CHECK_THAT(message_of(runs.wrong, "clamp_on_lit_pixels"),
               Contains("made active high, but the chip takes it as active low"));
}

TEST_CASE("blanking of the wrong polarity leaves no picture") {
    const compared_runs runs("blanking-polarity", "chart", {"timing.pblk.active=low"});
    CHECK(moments_of(runs.wrong.raw()).variance == 0);
    CHECK(moments_of(runs.right.raw()).variance > 1e5);
    CHECK_THAT(message_of(runs.wrong, "blanking_in_picture"), Contains("256 active pixels") && Contains("active high"));
    CHECK_THAT(message_of(runs.wrong, "pblk_polarity"), Contains("PBLK_inv"));
}

TEST_CASE("a gain word that is reversed, or cut in two, leaves the gain as it was") {
    const auto [name, rule, cause] = GENERATE(table<std::string, std::string, std::string>(
        {{"bit-order", "fixed_bits",
          "to standby set bits 0x88, which must be 0. In reverse, the word would write 0x100 to gain"},
         {"short-frame", "short_frame", "8 bits, not 16, and changed no register"}}));
    const compared_runs runs(name, "flat:0.5");
    CHECK(signal_lsb(runs.wrong) / signal_lsb(runs.right) == Approx(std::pow(10, -6 / 20.0)).epsilon(0.01));
    CHECK_THAT(message_of(runs.wrong, rule), Contains(cause));
}

TEST_CASE("without a power-on reset each specimen has its own gain") {
    const compared_runs one("no-reset", "flat:0.005");
    const compared_runs other("no-reset", "flat:0.005", {"firmware.argument=0"}, {"seed=2"});
    CHECK(signal_lsb(one.right) / signal_lsb(other.right) == Approx(1).epsilon(0.1));
    CHECK(std::abs(std::log2(signal_lsb(one.wrong) / signal_lsb(other.wrong))) > 0.5);
    CHECK_THAT(message_of(one.wrong, "no_reset"), Contains("XRST"));
}

TEST_CASE("without the offset calibration black is off its level") {
    const compared_runs runs("no-offset-calibration", "dark");
    CHECK(mean_code(runs.right) == Approx(128).margin(5));
    CHECK(std::abs(mean_code(runs.wrong) - 128) > 15);
    CHECK_THAT(message_of(runs.wrong, "no_calibration"), Contains("calb"));
}

TEST_CASE("a write among the active pixels makes a step at the pixel that the log gives") {
    const compared_runs runs("write-in-picture", "flat:0.4", {"firmware.argument=0"}, {"sensor.filter=monochrome"});
    const code_image codes = runs.wrong.raw(1);
    const auto is_doubled = [&](std::uint16_t code) { return code - 128 > 1.5 * (codes.samples.front() - 128); };
    const auto step = std::find_if(codes.samples.begin(), codes.samples.end(), is_doubled);
    REQUIRE(step != codes.samples.end());
    CHECK(std::all_of(step, codes.samples.end(), is_doubled));

    // A row's first active pixel is number 162 + 29 + 3 + 5 of its line.
    const auto place = static_cast<double>((step - codes.samples.begin()) % 256 + 199);
    const std::string message = message_of(runs.wrong, "write_in_picture");
    REQUIRE_THAT(message, Contains("to gain") && Contains(", pixel "));
    CHECK(std::stod(message.substr(message.find(", pixel ") + 8)) == Approx(place).margin(1));

    const code_image whole = runs.right.raw(2);
    CHECK(std::all_of(whole.samples.begin(), whole.samples.end(), is_doubled));
}

TEST_CASE("a clock that is too fast for the power mode breaks its limit") {
    const compared_runs runs("low-power-too-fast", "chart", {R"(init=["0=307"])"});
    CHECK(runs.wrong.violations().at("fCLKlow").measured_ns == Approx(27.778).margin(0.001));
    CHECK_THAT(message_of(runs.wrong, "fCLKlow"), Contains("Lo_pwr") && Contains("at least 40 ns"));
}

TEST_CASE("a clock that is too fast for the filter loses gain, and mixes the colours") {
    const drawn_scene red([](int, int, int channel) { return channel == 0; });
    const compared_runs runs("filter-too-slow", red.path(), {R"(init=["0=307"])"});
    const auto site_lsb = [](const command_run& run, std::size_t x) {
        return patch_mean(run.raw(), 64 + x, 64, 64, 32, 2) - black_code(run);
    };
    CHECK(site_lsb(runs.wrong, 0) < 0.7 * site_lsb(runs.right, 0));
    CHECK(std::abs(site_lsb(runs.right, 1) / site_lsb(runs.right, 0)) < 0.03);
    CHECK(std::abs(site_lsb(runs.wrong, 1) / site_lsb(runs.wrong, 0)) > 0.1);
    CHECK_THAT(message_of(runs.wrong, "lpf_too_low"), Contains("6 MHz"));
}

} // namespace afesim::test
