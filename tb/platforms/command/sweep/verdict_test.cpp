#include "tb/platforms/command/sweep/small_sweep.hpp"

#include <catch2/catch.hpp>

#include <cmath>

namespace afesim::test {

using Catch::Contains;

TEST_CASE("a flat field keeps its light at every exposure, until the full well clips it") {
    const command_run run(small_sweep({"timing.exposure=0.5ms,1ms,1.9ms,4ms"}, {"sensor.filter=monochrome"}) +
                          words{"--scene", "flat:0.5"});
    const sweep_table table(run);
    CHECK(table(1, "signal_lsb") / table(0, "signal_lsb") == Approx(2).epsilon(0.01));
    CHECK(table(2, "snr_db") == Approx(10 * std::log10(0.95 * 22500)).margin(0.3));
    CHECK(table(2, "saturated_percent") < 1);
    CHECK(table(3, "saturated_percent") == 100);
    CHECK(table(3, "clipped_percent") == 100);
    CHECK(table(3, "snr_db") == 0);
    CHECK_THAT(run.result.out, Contains("--set timing.exposure=1.9ms"));
}

TEST_CASE("a scanner's full well is counted colour by colour") {
    // Its efficiencies are 36.8, 50 and 34.2 %, so only green is over the full well.
    const sweep_table table(command_run(
        words{"sweep", "scanner-samsung12", "--vary", "seed=1", "--scene", "flat:1.2"} +
        set({"sensor.width=48", "page.rows=16", "lamp.fall_off=0", "sensor.prnu=1%", "calibration.gain=false"})));
    CHECK(table(0, "saturated_percent") == Approx(100.0 / 3).margin(1));
}

TEST_CASE("in the dark the best point has the least noise") {
    const command_run run(small_sweep({"sensor.read_noise=40,10,80"}) + words{"--scene", "dark"});
    CHECK_THAT(run.result.out, Contains("noise_lsb = ") && Contains("--set sensor.read_noise=10\n"));
}

TEST_CASE("the sampling margins lead, and every rule has its own") {
    const command_run run(small_sweep({"seed=1"}));
    const sweep_table table(run);
    // 30 % of 27.778 ns lie between XSHD's end and XSHP's start, and tDP is 8 ns.
    CHECK(table.text(0, "worst_rule") == "tDP");
    CHECK(table(0, "worst_margin_ns") == Approx(0.333).margin(0.002));
    CHECK(table(0, "margin_tCKP.ADCK_ns") == Approx(0.078));
    CHECK(table(0, "margin_tCKP.SCK_ns") >= 0);
    CHECK_THAT(read_file(command_run(small_camera()).folder / "report.html"),
               Contains("The least sampling margin is 333 ps, on tDP (XSHP, XSHD)") && Contains(">tCKP.SCK<"));
}

TEST_CASE("each point gets the statistics of its dies") {
    const command_run run(small_sweep({"write.1=128,256"}) +
                          words{"--seeds", "5", "--seed", "3", "--require", "signal_lsb>100", "--strict"});
    const sweep_table points(run);
    const sweep_table dies(run.folder / "dies.csv");
    REQUIRE(points.size() == 2);
    REQUIRE(dies.size() == 10);
    CHECK(dies(9, "seed") == 7);
    double sum = 0;
    double squares = 0;
    double least = HUGE_VAL;
    for (std::size_t die = 5; die < 10; ++die) {
        sum += dies(die, "snr_db");
        squares += std::pow(dies(die, "snr_db") - points(1, "snr_db"), 2);
        least = std::min(least, dies(die, "snr_db"));
    }
    CHECK(points(1, "snr_db") == Approx(sum / 5));
    CHECK(points(1, "snr_db_std") == Approx(std::sqrt(squares / 4)).epsilon(1e-3));
    CHECK(points(1, "snr_db_worst") == least);
    CHECK(points(0, "yield_percent") == 0);
    CHECK(points(1, "yield_percent") == 100);
    CHECK(run.number("/yield_percent") == 100);
    CHECK(run.result.status == 1);
    CHECK_THAT(run.result.out, Contains("snr_db rests on an assumption about the Sony CXD3301R"));
}

TEST_CASE("a varied seed gives a distribution and keeps its rows") {
    const command_run run(small_sweep({"seed=1:3:1"}));
    CHECK(sweep_table(run).size() == 3);
    CHECK_THAT(run.result.out, Contains("snr_db has a mean of") && !Contains("--seed"));
}

TEST_CASE("a corner takes its datasheet's limits on the gain") {
    const words camera{"sensor.width=32", "sensor.height=32", "timing.exposure=0.3ms"};
    const words scanner{"sensor.width=32", "page.rows=4", "calibration.gain=false", "calibration.reference_rows=2"};
    const auto [preset, size, low, high] = GENERATE_COPY(table<std::string, words, double, double>({
        {"camera-cxd3301r", camera, 1, 1},
        {"camera-hd49343", camera, std::pow(10, -0.1), std::pow(10, 0.1)},
        {"camera-ir3y48a1", camera, std::pow(10, -0.05), std::pow(10, 0.05)},
        {"scanner-samsung12", scanner, 0.98, 1.02},
        {"scanner-xrd9825-cis", scanner, 0.95, 1.05},
    }));
    INFO(preset);
    const command_run run(words{"sweep", preset, "--vary", "corner=min,typ,max", "--ideal", "--scene", "flat:0.4"} +
                          set(size));
    const sweep_table table(run);
    CHECK(table(0, "signal_lsb") / table(1, "signal_lsb") == Approx(low).epsilon(0.004));
    CHECK(table(2, "signal_lsb") / table(1, "signal_lsb") == Approx(high).epsilon(0.004));
    CHECK_THAT(run.result.out, Contains(low == 1 ? "all three are alike" : "afe.gain_shift"));
}

TEST_CASE("a corner takes its limits on delays and offsets, but leaves what is set") {
    const words ir3y48a1 =
        words{"sweep", "camera-ir3y48a1", "--vary", "corner=typ,max", "--vary", "afe.sampling_delay=2ns,3ns"} +
        set({"sensor.width=32", "sensor.height=8", "timing.exposure=0.2ms"});
    const sweep_table delays{command_run(ir3y48a1)};
    const std::string settled = "margin_sample_unsettled.data_ns";
    CHECK(delays(2, settled) - delays(0, settled) == Approx(2));
    CHECK(delays(3, settled) == delays(1, settled));

    const auto black_lsb = [](const std::string& corner) {
        return moments_of(command_run(words{"run", "scanner-samsung12", "--scene", "dark"} +
                                      set({"sensor.width=32", "page.rows=4", "calibration.gain=false",
                                           "calibration.offset=false", "video.pedestal=100mV", "corner=" + corner}))
                              .raw())
            .mean;
    };
    // 1 % of full scale to either side, and 2 % of the pedestal.
    CHECK(black_lsb("max") - black_lsb("min") == Approx(2 * 40.96 + 0.04 * 102.4).margin(2));
}

TEST_CASE("a sweep runs firmware on every die, and its failures cost yield") {
    const std::string firmware = FIRMWARE_FOLDER "/calibrate_scanner.so";
    const words calibrating = words{"sweep", "scanner-xrd9825", "--firmware", firmware, "--seeds", "2"} +
                              set({"sensor.width=48", "page.rows=8"});
    const command_run run(calibrating + words{"--vary", "light.level=1,0"});
    const sweep_table table(run);
    CHECK(table(0, "yield_percent") == 100);
    CHECK(table(0, "snr_db") > 25);
    CHECK(table(1, "yield_percent") == 0);
    CHECK_THAT(table.text(1, "remarks"), Contains("firmware"));
    CHECK_THAT(command_run(calibrating + words{"--write", "1=1"}).result.err, Contains("--firmware replaces"));
}

} // namespace afesim::test
