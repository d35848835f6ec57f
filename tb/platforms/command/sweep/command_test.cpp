#include "tb/platforms/command/sweep/small_sweep.hpp"
#include "tb/support/browser.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <csignal>
#include <iterator>

using namespace afesim::test;
using Catch::Contains;

// The preset's pixel lasts 27.778 ns. The data level begins at 55 % of it and settles with the amplifier's bandwidth,
// and the chip samples it 3 ns after XSHD, which is 25 % long, has ended.
TEST_CASE("the signal follows the settling of the waveform at any bandwidth") {
    const command_run run(
        small_sweep({"sensor.bandwidth=110MHz,80MHz", "timing.xshd.start=60%,30%,24%,15%"}) +
        words{"--ideal", "--scene", "flat:0.5", "--set", "sensor.feedthrough=0V", "--set", "timing.adck.start=35%"});
    const sweep_table table(run);
    REQUIRE(table.size() == 8);
    for (std::size_t point = 0; point < table.size(); ++point) {
        const double settling_s = (table(point, "timing.xshd.start") + 0.25 - 0.55) * 27.778e-9 + 3e-9;
        const double settled = 1 - std::exp(-2 * M_PI * table(point, "sensor.bandwidth") * std::max(settling_s, 0.0));
        CHECK(table(point, "signal_lsb") / table(0, "signal_lsb") == Approx(settled).margin(0.02));
    }
}

TEST_CASE("pin mode confirms line mode on the plateau and at both cliffs") {
    const sweep_table table(command_run(small_sweep({"timing.xshd.start=20%,60%,75%", "mode=line,pin"})));
    for (std::size_t point = 0; point < 6; point += 2) {
        CHECK(table(point, "snr_db") == Approx(table(point + 1, "snr_db")).margin(0.05));
        CHECK(table.text(point, "remarks") == table.text(point + 1, "remarks"));
    }
    CHECK(table(2, "snr_db") > std::max(table(0, "snr_db"), table(4, "snr_db")) + 6);
    CHECK(table(2, "errors") == 0);
    CHECK(table(2, "black_error_lsb") == Approx(0).margin(0.5));
    // tDP is 8 ns, and from XSHD's end at 100 % to XSHP's start at 16 % there are 4.444 ns.
    CHECK(table.text(4, "worst_rule") == "tDP");
    CHECK(table(4, "worst_margin_ns") == Approx(-3.556).margin(0.002));
}

TEST_CASE("the best point of a shmoo runs without an error") {
    const command_run run(small_sweep({"timing.xshp.start=8%:24%:4%", "timing.xshd.start=52%:68%:4%"}));
    const std::size_t start = run.result.out.find("--set");
    REQUIRE(start != std::string::npos);
    std::istringstream line(run.result.out.substr(start, run.result.out.find('\n', start) - start));
    const words best{std::istream_iterator<std::string>(line), {}};
    CHECK(best.size() == 4);
    CHECK(command_run(small_camera() + best + words{"--strict"}).result.status == 0);

    const process_result page = open_in_browser(run.folder / "report.html");
    CHECK_THAT(page.out, Contains(">legal window</text>") && Contains(">timing.xshd.start (%)</text>"));
    CHECK_THAT(page.err, !Contains("CONSOLE"));
}

TEST_CASE("a sweep varies register values and the clock") {
    const sweep_table table(command_run(small_sweep({"write.1=128:256:128", "timing.pixel_clock=18MHz,36MHz"})));
    CHECK(table(3, "signal_lsb") / table(1, "signal_lsb") == Approx(std::pow(10, 6.0 / 20)).epsilon(0.01));
    CHECK(table(1, "timing.pixel_clock") == 36e6);
    CHECK(table(1, "frame_rate_hz") > table(0, "frame_rate_hz"));
    CHECK(table(1, "power_mw") == Approx(165).epsilon(0.02));
}

TEST_CASE("presets are compared on one scene") {
    const auto [presets, size] = GENERATE(table<words, words>({
        {{"camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1"}, {"sensor.width=64", "sensor.height=32"}},
        {{"scanner-xrd9825", "scanner-samsung12-cis"}, {"sensor.width=48", "page.rows=16"}},
    }));
    const sweep_table table(command_run(words{"sweep", "--scene", "flat:0.3"} + presets + set(size)));
    REQUIRE(table.size() == presets.size());
    for (std::size_t point = 0; point < table.size(); ++point) {
        CHECK(table.text(point, "preset") == presets[point]);
        CHECK(table(point, "snr_db") > 25);
        CHECK(std::isfinite(table(point, "black_error_lsb")));
    }
}

TEST_CASE("a stopped sweep goes on to the same results with any number of jobs") {
    const int signal_number = GENERATE(SIGINT, SIGKILL);
    const words sweep = small_sweep({"seed=1:10:1"}) + words{"--mode", "pin"};
    static const command_run whole(sweep + words{"--jobs", "3"});
    CHECK(sweep_table(whole)(0, "snr_db") != sweep_table(whole)(1, "snr_db"));

    const scratch_folder out;
    const words command = sweep + words{"--jobs", "1", "--out", out.path()};
    background_process first(words{afesim_path()} + command, out / "log");
    REQUIRE(eventually([&] { return stored_points(out.path()) >= 2; }));
    REQUIRE(first.stop(signal_number) == 128 + signal_number);
    CHECK_FALSE(std::filesystem::exists(out / "sweep.csv"));

    const process_result other = run_afesim(command + words{"--set", "timing.exposure=2ms"});
    CHECK(other.status == 2);
    CHECK_THAT(other.err, Contains("differs in: config") && Contains("--restart"));

    CHECK_THAT(run_afesim(command).out, Contains("Resuming: "));
    CHECK(stored_points(out.path()) == 10);
    CHECK(read_file(out / "sweep.csv") == read_file(whole.folder / "sweep.csv"));
}

TEST_CASE("a changed scene file is another sweep") {
    const scratch_folder out;
    const words command =
        small_sweep({"seed=1"}) + words{"--scene", out.write("s.pgm", "P5 1 1 255 A"), "--out", out.path()};
    CHECK(run_afesim(command).status == 0);
    out.write("s.pgm", "P5 1 1 255 B");
    CHECK_THAT(run_afesim(command).err, Contains("differs in: scene contents"));
    CHECK(run_afesim(command + words{"--restart"}).status == 0);
}

TEST_CASE("points that cannot run are marked") {
    const command_run run(small_sweep({"timing.xshp.width=25%,150%"}) + words{"--strict"});
    CHECK(run.result.status == 1);
    CHECK(sweep_table(run).text(0, "status") == "ok");
    CHECK(sweep_table(run).text(1, "status") == "invalid");

    const command_run slow({"sweep", "camera-cxd3301r", "--vary", "seed=1,2", "--mode", "pin", "--timeout", "1ms"});
    CHECK(slow.result.status == 0);
    CHECK(sweep_table(slow).text(1, "status") == "timed out");
}

TEST_CASE("a bad sweep is refused before any work") {
    const auto [arguments, message] = GENERATE(table<words, std::string>({
        {words{}, "needs a --vary"},
        {words{"--vary", "timing.pixel_clok=1MHz,2MHz"}, "did you mean timing.pixel_clock?"},
        {words{"--vary", "timing.pixel_clock=20MHz,30"}, "must be a frequency"},
        {words{"--vary", "sensor.width=64:1000064:100000"}, "sensor.width"},
        {words{"--vary", "mode=line,fast"}, "line or pin"},
        {words{"--vary", "write.9=1,2"}, "9=1"},
        {words{"--vary", "seed=1:1000:1", "--vary", "sensor.width=1:1000:1"}, "at most 100000"},
        {words{"--vary", "seed=1", "--jobs", "0"}, "--jobs"},
        {words{"--vary", "seed=1", "--scene", "absent.png"}, "absent.png"},
        {words{"--vary", "seed=1", "--executor", "slurm", "--sbatch", "short"}, "one word"},
        {words{"--vary", "seed=1", "--set", "chip=none"}, "no point can be run"},
        {words{"--vary", "seed=1,2", "--seeds", "2"}, "--vary seed"},
        {words{"--seeds", "2", "--require", "snr>=30"}, "named snr"},
        {words{"--seeds", "2", "--require", "snr_db"}, "in quotes"},
        {words{"--seeds", "2", "--maximise", "margin_tDQ_ns"}, "did you mean margin_tD"},
        {words{"--seeds", "2", "--maximise", "snr_db", "--minimise", "power_mw"}, "one goal"},
        {words{"--vary", "corner=min,max", "--require", "snr_db_std<1"}, "needs --seeds"},
        {words{"--vary", "corner=min,slow"}, "min, typ, max"},
        {words{"--seeds", "2", "--firmware", "absent.elf"}, "absent.elf"},
        {words{"--seeds", "2", "--resume", "--restart"}, "--restart"},
    }));
    const command_run run(small_sweep({}) + arguments);
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Contains(message));
    CHECK(stored_points(run.folder.path()) == 0);
}
