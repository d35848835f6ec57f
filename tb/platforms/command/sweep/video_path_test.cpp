#include "tb/platforms/command/sweep/small_sweep.hpp"

#include <catch2/catch.hpp>

#include <cmath>

// In the small camera a pixel lasts 27.778 ns. RG is high for its first 16 % and H1 falls at 55 %. The samples are
// taken 3 ns after 41 % and after 86 %, and a volt gives 2043 LSB.
namespace afesim::test {
namespace {

using Catch::Contains;

constexpr double pixel_s = 27.778e-9;
constexpr double reference_sample_s = 0.41 * pixel_s + 3e-9;
constexpr double data_sample_s = 0.86 * pixel_s + 3e-9;
constexpr double lsb_per_v = 2043.2;

const words both_modes{"mode=line,pin"};

} // namespace

TEST_CASE("ringing gives the signal that the sum of its step responses does") {
    const sweep_table table(command_run(small_sweep(words{"video.resonance=0,40MHz"} + both_modes,
                                                    {"video.damping=0.4", "sensor.bandwidth=100GHz",
                                                     "sensor.feedthrough=0V", "sensor.filter=monochrome"}) +
                                        words{"--ideal", "--scene", "flat:0.5"}));
    const auto step = [](double time_s) {
        const double x = 2 * M_PI * 40e6 * time_s;
        const double root = std::sqrt(1 - 0.4 * 0.4);
        return x <= 0 ? 0 : 1 - std::exp(-0.4 * x) * (std::cos(root * x) + 0.4 / root * std::sin(root * x));
    };
    const auto video = [&](double time_s) {
        double sum = 0;
        for (int back = 0; back < 20; ++back)
            sum += step(time_s + (back - 0.55) * pixel_s) - step(time_s + (back - 1) * pixel_s);
        return sum;
    };
    const double plain_lsb = 0.5 * 22500 * 20e-6 * lsb_per_v;
    for (const std::size_t mode : {0U, 1U}) {
        CHECK(table(mode, "signal_lsb") == Approx(plain_lsb).margin(0.6));
        CHECK(table(2 + mode, "signal_lsb") ==
              Approx(plain_lsb * (video(data_sample_s) - video(reference_sample_s))).margin(0.6));
        CHECK(table.text(2 + mode, "remarks") == "sample_unsettled");
    }
}

TEST_CASE("a CDS passes a tone by the sine of half its phase between the samples") {
    const std::string mode = GENERATE("line", "pin");
    const double tone_hz = GENERATE(7.3e6, 41e6);
    const command_run run(small_camera({"video.tone=5mV", "video.tone_frequency=" + std::to_string(tone_hz) + "Hz"}) +
                          words{"--ideal", "--scene", "dark", "--mode", mode});
    const double peak_lsb = 2 * 5e-3 * lsb_per_v * std::sin(M_PI * tone_hz * (data_sample_s - reference_sample_s));
    CHECK(moments_of(run.raw()).variance == Approx(peak_lsb * peak_lsb / 2 + 1.0 / 12).epsilon(0.03));
}

TEST_CASE("a black loop takes a pedestal out, as far as it reaches") {
    // The IR3Y48A1 cancels 200 mV, and a volt gives 1024 LSB times 5.12 dB.
    const sweep_table table(command_run(words{"sweep", "camera-ir3y48a1", "--vary", "video.pedestal=150mV,250mV",
                                              "--vary", both_modes[0], "--ideal", "--scene", "dark"} +
                                        set({"sensor.width=32", "sensor.height=32", "timing.exposure=0.2ms"})));
    for (const std::size_t mode : {0U, 1U}) {
        CHECK(table(mode, "black_error_lsb") == Approx(0).margin(1));
        CHECK(table(2 + mode, "black_error_lsb") == Approx(0.05 * 1024 * 1.803).margin(1));
    }
}

TEST_CASE("a wider amplifier costs noise, and so does a faster clock") {
    const words only_white{"video.noise_density=100nV", "sensor.read_noise=0", "afe.dnl=0", "sensor.ktc_noise=0V",
                           "sensor.feedthrough=0V"};
    const sweep_table wider(command_run(small_sweep(words{"sensor.bandwidth=15MHz,110MHz"} + both_modes, only_white) +
                                        words{"--scene", "dark"}));
    for (std::size_t point = 0; point < 4; ++point) {
        const double bandwidth_hz = wider(point, "sensor.bandwidth");
        const double uncorrelated = -std::expm1(-2 * M_PI * bandwidth_hz * (data_sample_s - reference_sample_s));
        const double white_lsb = 100e-9 * std::sqrt(M_PI * bandwidth_hz * uncorrelated) * lsb_per_v;
        // The chip adds 80 uV and 0.2 LSB, and its codes 0.29 LSB.
        CHECK(wider(point, "noise_lsb") == Approx(std::hypot(white_lsb, 0.39)).epsilon(0.04));
    }

    const sweep_table faster(
        command_run(small_sweep({"timing.pixel_clock=9MHz,36MHz"}, only_white + words{"sensor.bandwidth=15MHz"}) +
                    words{"--scene", "flat:0.02"}));
    CHECK(faster(1, "snr_db") < faster(0, "snr_db") - 2);
}

TEST_CASE("a delay moves the sampling window") {
    const sweep_table table(command_run(small_sweep(words{"video.delay=0,2ns,12ns"} + both_modes)));
    const double settling_ns = 1e9 * std::log(100) / (2 * M_PI * 110e6);
    for (std::size_t point = 0; point < 6; ++point) {
        const double delay_ns = 1e9 * table(point, "video.delay");
        CHECK(table(point, "margin_sample_unsettled.reference_ns") ==
              Approx(1e9 * (reference_sample_s - 0.16 * pixel_s) - delay_ns - settling_ns).margin(0.003));
    }
    CHECK(table(0, "window_margin_ns") == Approx(1e9 * (pixel_s - data_sample_s)).margin(0.003));
    CHECK(table.text(2, "remarks").empty());
    CHECK_THAT(table.text(4, "remarks"), Contains("sample_misplaced"));
}

TEST_CASE("skews make up for a delay") {
    const std::string mode = GENERATE("line", "pin");
    static const command_run plain(small_camera());
    // An early sensor on a long cable comes to the same, although RG and H1 now begin in the pixel before.
    const words followed = GENERATE(words{"timing.rg.skew=-12ns", "timing.h1.skew=-12ns"},
                                    words{"timing.xshp.skew=12ns", "timing.xshd.skew=12ns", "timing.adck.skew=12ns"});
    const command_run skewed(small_camera(followed + words{"video.delay=12ns"}) + words{"--mode", mode});
    CHECK(skewed.broken_rules().empty());
    CHECK(moments_of(skewed.raw()).mean == Approx(moments_of(plain.raw()).mean).margin(0.1));
    CHECK(largest_difference(skewed.raw(), plain.raw()) <= 4);
}

TEST_CASE("a delay of a whole pixel is named as a latency") {
    CHECK_THAT(command_run(small_camera({"video.delay=27.778ns"})).violations()["wrong_latency"].message,
               Contains("need 12"));
    CHECK_THAT(command_run(small_camera({"timing.hd.skew=-1ns"})).result.err, Contains("out of its line"));
}

TEST_CASE("both modes agree on every kind of sensor with the whole path in play") {
    const auto [preset, size] = GENERATE(table<std::string, words>({
        {"camera-hd49343", {"sensor.width=32", "sensor.height=8", "timing.exposure=0.2ms", "video.resonance=150MHz"}},
        {"camera-ir3y48a1", {"sensor.width=32", "sensor.height=8", "timing.exposure=0.2ms", "timing.jitter=0.2ns"}},
        {"scanner-samsung12", {"sensor.width=32", "page.rows=4", "calibration.reference_rows=2"}},
        {"scanner-xrd9825-cis", {"sensor.width=32", "page.rows=4", "calibration.reference_rows=2"}},
    }));
    const words run = words{"run", preset} +
                      set({"video.delay=1.5ns", "video.resonance=60MHz", "video.damping=0.5", "video.tone=2mV",
                           "video.pedestal=5mV", "video.noise_density=50nV", "video.noise_corner=1MHz"}) +
                      set(size);
    INFO(preset);
    CHECK(largest_difference(command_run(run).raw(), command_run(run + words{"--mode", "pin"}).raw()) <= 1);
}

} // namespace afesim::test
