#include "tb/system/mistakes/examples.hpp"

namespace afesim::test {
namespace {

using Catch::Contains;

const words short_page = {"page.rows=24"};

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

} // namespace

TEST_CASE("an offset in the wrong format, or with the wrong sign, leaves the dark frame at zero") {
    const compared_runs runs(GENERATE("offset-format", "offset-sign"), "dark", {"firmware.argument=0"}, short_page);
    CHECK(moments_of(runs.wrong.raw()).mean == 0);
    CHECK(moments_of(runs.right.raw()).mean > 1000);
    CHECK_THAT(message_of(runs.wrong, "black_clipped"), Contains("Black is clipped"));
}

TEST_CASE("an offset search that writes the gain never converges, and the write log names the field") {
    const compared_runs runs("registers-confused", "dark", {"firmware.argument=0"}, short_page);
    CHECK(moments_of(runs.wrong.raw()).mean > 0.5 * 65535);
    CHECK(moments_of(runs.right.raw()).mean < 0.15 * 65535);
    CHECK(runs.wrong.result.status == 1);
    CHECK_THAT(runs.wrong.result.err, Contains("exit code 3"));
    const auto gain_changes = [](const command_run& run) {
        return occurrences(read_file(run.folder / "report.json"), "V/V");
    };
    CHECK(gain_changes(runs.right) == 3);
    CHECK(gain_changes(runs.wrong) > 20);
}

TEST_CASE("a gain search that wraps never converges, and the write log shows the field fall") {
    const compared_runs runs("search-wraps", "flat:0.5", {"firmware.argument=0"}, short_page);
    // The gain is 1 + code / 7, and the search ends at code 72 - 64 instead of 63.
    CHECK(signal_lsb(runs.wrong) / signal_lsb(runs.right) == Approx((1 + 8 / 7.0) / 10).epsilon(0.1));
    CHECK(runs.wrong.result.status == 1);
    CHECK(occurrences(read_file(runs.wrong.folder / "report.html"), "G 63 \u2192 8 ") == 3);
}

TEST_CASE("dark pixels at zero leave stripes after shading correction") {
    const compared_runs runs("dark-pixels-at-zero", "flat:0.08", {"firmware.argument=0"}, short_page);
    CHECK(column_ripple(picture_of(runs.right), 1) < 0.06);
    CHECK(column_ripple(picture_of(runs.wrong), 1) > 0.3);
    CHECK_THAT(message_of(runs.wrong, "black_clipped"), Contains("dark reference"));
}

TEST_CASE("a page without shading correction has stripes and dark edges") {
    const compared_runs runs("no-shading", "flat:0.6",
                             {"calibration.dark_shading=true", "calibration.white_shading=true"}, short_page);
    CHECK(column_ripple(picture_of(runs.right), 1) < 0.02);
    CHECK(column_ripple(picture_of(runs.wrong), 1) > 0.15);
    const std::vector<double> means = column_means(picture_of(runs.wrong), 1);
    const double edges = (mean_of({means.begin(), means.begin() + 8}) + mean_of({means.end() - 8, means.end()})) / 2;
    CHECK(edges < 0.9 * mean_of({means.begin() + 96, means.begin() + 160}));
    CHECK_THAT(message_of(runs.wrong, "no_shading"), Contains("without a dark or a white reference"));
}

TEST_CASE("bytes in the wrong order, or from two codes, give noise") {
    const auto [name, cure, cause] = GENERATE(table<std::string, std::string, std::string>(
        {{"bytes-swapped", "sink.bytes=high_first", "high byte first"},
         {"bytes-across-pixels", "sink.latency=42", "sink.latency is 43, but these pulses need 42"}}));
    const compared_runs runs(name, "flat:0.3", {cure}, short_page);
    // A high byte that is even over its range has an rms of 65536 / sqrt(12).
    CHECK(std::sqrt(moments_of(runs.wrong.raw()).variance) > 15000);
    CHECK(std::sqrt(moments_of(runs.right.raw()).variance) < 4000);
    CHECK_THAT(message_of(runs.wrong, "bytes_mispaired"), Contains(cause));
}

TEST_CASE("a multiplexer that starts a clock early shows green as red") {
    const drawn_scene green([](int, int, int channel) { return channel == 1; });
    const compared_runs runs("multiplexer-early", green.path(), {"timing.synch.start=76%"});
    const light_image wrong = picture_of(runs.wrong);
    const light_image right = picture_of(runs.right);
    REQUIRE(right.at(128, 80, 1) > 0.5);
    for (std::size_t channel = 0; channel < 3; ++channel)
        CHECK(wrong.at(128, 80, channel) == Approx(right.at(128, 80, (channel + 1) % 3)).margin(0.02));
    CHECK_THAT(message_of(runs.wrong, "colours_rotated"), Contains("takes for red is green"));
}

} // namespace afesim::test
