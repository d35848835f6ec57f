#include "tb/support/command/dump.hpp"
#include "tb/support/process.hpp"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <csignal>

namespace {

using namespace afesim::test;
using Catch::Contains;

/// 162 + 29 + 3 + 5 + 96 + 5 + 40 pixels at 36 MHz.
constexpr long long small_line_ps = 340 * 27'778;

struct traced_run {
    explicit traced_run(const words& arguments) : run(arguments + words{"--vcd", file()}) {}

    std::string file() const { return folder / "pins.vcd"; }
    std::string text() const { return read_file(file()); }
    std::vector<long long> switches() const { return dump(file()).switches; }
    std::string save_file() const { return read_file(folder / "pins.gtkw"); }

    scratch_folder folder;
    command_run run;
};

bool converts_to_fst(const std::string& file) { return run_process({"vcd2fst", file, file + ".fst"}).status == 0; }

} // namespace

TEST_CASE("sigrok finds the register words in the default trace") {
    const traced_run traced(small_camera() + words{"--write", "2=0xb", "--write", "1=0x155"});
    REQUIRE(traced.run.result.status == 0);
    const process_result decoded = run_process({"sigrok-cli", "-i", traced.file(), "-I", "vcd:compress=100", "-P",
                                                "spi:clk=SCK:mosi=SI:cs=XCS:wordsize=16", "-A", "spi=mosi-data"});
    // The register's number stands above twelve bits of data.
    CHECK_THAT(decoded.out, Catch::EndsWith("spi-1: 1100\nspi-1: 200B\nspi-1: 1155\n"));
    CHECK(converts_to_fst(traced.file()));
    CHECK_THAT(traced.text(), Contains(" CCDIN $end") && Contains(" D [9] $end") && Contains(" gain [9] $end"));
    CHECK(std::filesystem::exists(traced.folder / "pins.gtkw"));

    const std::vector<long long> switches = traced.switches();
    REQUIRE(switches.size() == 4);
    CHECK(switches[0] == 0);
    CHECK(switches[3] - switches[2] == 2 * small_line_ps);
}

TEST_CASE("tracing changes no code") {
    const words camera = small_camera() + words{"--mode", GENERATE("line", "pin")};
    const traced_run traced(camera + words{"--vcd-lines", "20:22"});
    CHECK(largest_difference(traced.run.raw(), command_run(camera).raw()) == 0);
    CHECK_THAT(traced.run.result.out, Contains("in " + camera.back() + " mode"));
}

TEST_CASE("a trace keeps the windows and signals that were asked for") {
    const traced_run traced(small_camera() + words{"--vcd-time", "1us:2us", "--vcd-time", "5s:6s", "--vcd-lines", "0:2",
                                                   "--vcd-signals", "xsh?,board.VD"});
    const std::vector<long long> switches = traced.switches();
    REQUIRE(switches.size() == 4);
    CHECK(switches[0] == 1'000'000);
    CHECK(switches[1] == 2'000'000);
    CHECK(switches[3] - switches[2] == 3 * small_line_ps);
    CHECK_THAT(traced.text(),
               Contains("$var wire 1 B XSHD $end") && Contains("$var wire 1 C VD $end") && !Contains("ADCK"));
    // VD is high as line 0 begins.
    CHECK_THAT(traced.text(), Contains("$dumpon\n1A\n1B\n1C\n"));
    CHECK_THAT(traced.run.result.out, Contains("before a window of the trace began"));
}

TEST_CASE("windows can be given by frame, whole or as some of its lines") {
    // VD marks each frame of 86 lines. The first that is kept follows one of warm-up.
    const words camera = small_camera({"timing.exposure=0.5ms"}) + words{"--frames", "4", "--vcd-signals", "VD"};
    const std::vector<long long> frames =
        dump(traced_run(camera + words{"--vcd-time", "all"}).file()).rises("board.VD");
    REQUIRE(frames.size() >= 5);
    CHECK(traced_run(camera + words{"--vcd-frames", "1:2"}).switches() == std::vector{frames[2], frames[4]});
    CHECK(traced_run(camera + words{"--vcd-frames", "0", "--vcd-frames", "3", "--vcd-lines", "5:6"}).switches() ==
          std::vector{frames[1] + 5 * small_line_ps, frames[1] + 7 * small_line_ps, frames[4] + 5 * small_line_ps,
                      frames[4] + 7 * small_line_ps});
    CHECK_THAT(traced_run(camera + words{"--vcd-frames", "9"}).run.result.out, Contains("before a window"));
    CHECK_THAT(traced_run(camera + words{"--vcd-frames", "3:9"}).run.result.out, !Contains("before a window"));
}

TEST_CASE("the default trace keeps, flags and marks the first occurrence of each violation, in whichever frame") {
    const auto [changes, rule, least_frames_before] = GENERATE(table<words, std::string, int>({
        {{"light.change_frame=5", "light.level=0.2", "light.change_to=40", "sensor.conversion=60uV"},
         "input_signal",
         5},
        {{"afe.c1=4uF", "init=[2=15]"}, "black_not_settled", 6},
        {{"sink.latency=12"}, "wrong_latency", 1},
        {{"timing.clpob.from=lit"}, "clamp_on_lit_pixels", 1},
        {{"timing.pixel_clock=35MHz", "timing.jitter=170ps"}, "tCKP", 0},
    }));
    const std::string mode = GENERATE("line", "pin");
    CAPTURE(rule, mode);
    const traced_run traced(small_camera(changes) + words{"--frames", "7", "--mode", mode});
    const auto violations = traced.run.violations();
    REQUIRE(violations.count(rule) == 1);
    CHECK_THAT(traced.run.result.out, !Contains("has no window"));

    const dump trace(traced.file());
    const std::string save_file = traced.save_file();
    CHECK(save_file.find("violations.error") < save_file.find("afe.CCDIN"));
    CHECK_THAT(save_file, !Contains("afe.memory"));
    std::map<std::string, long long> first_of;
    for (const auto& [name, broken] : violations) {
        INFO(name);
        const long long time = std::llround(broken.first_time_ns * 1e3);
        if (name == rule) CHECK(time >= least_frames_before * 86 * small_line_ps);
        CHECK((trace.is_on(std::max(0LL, time - 40 * 27'778)) && trace.is_on(time) && trace.is_on(time + 40 * 27'778)));
        CHECK(trace.at("violations." + broken.severity, time) == 1);
        CHECK_THAT(save_file, Contains(" " + std::to_string(time) + " ") && Contains(name + "\n"));
        long long& first = first_of.try_emplace(broken.severity, time).first->second;
        first = std::min(first, time);
    }
    CHECK(trace.switches.size() <= 6 + 2 * violations.size());
    const auto& [gravest, first] = *first_of.begin(); // "error" sorts before "warning".
    const long long view = std::stoll(save_file.substr(save_file.find("[timestart] ") + 12));
    CHECK((view <= first && first < view + 8 * 28'600));
    CHECK(trace.at("violations." + gravest, first - 1) == 0);
}

TEST_CASE("within its windows, a trace from line mode is that of pin mode") {
    const auto [preset, bus, clock] = GENERATE(table<std::string, std::string, std::string>({
        {"camera-cxd3301r", "afe.D", "afe.ADCK"},
        {"camera-hd49343", "afe.D", "afe.ADCLK"},
        {"camera-ir3y48a1", "afe.DO", "afe.ADCK"},
        {"scanner-ad9826", "afe.D", "afe.ADCCLK"},
        {"scanner-samsung12-cis", "afe.D", "afe.ADCCLK"},
        {"scanner-xrd9825", "afe.DB", "afe.ADCCLK"},
    }));
    INFO(preset);
    const words size = preset[0] == 'c' ? words{"sensor.width=48", "sensor.height=24", "timing.exposure=0.3ms"}
                                        : words{"sensor.width=32", "page.rows=6", "calibration.reference_rows=4"};
    const words run = words{"run", preset} + set(size) + set({GENERATE("timing.jitter=0ps", "timing.jitter=40ps")});
    const dump line(traced_run(run).file());
    const dump pin(traced_run(run + words{"--mode", "pin"}).file());
    REQUIRE(line.switches == pin.switches);
    REQUIRE(line.signals.size() == pin.signals.size());

    for (const auto& [name, changes] : pin.signals) {
        INFO(name);
        if (name.rfind(bus + "[", 0) == 0) continue;
        const bool is_in_lsb = name.size() > 4 && name.substr(name.size() - 4) == "_lsb";
        double largest = 0;
        for (const auto& [time, value] : changes) largest = std::max(largest, std::abs(line.at(name, time) - value));
        for (const auto& [time, value] : line.signals.at(name))
            largest = std::max(largest, std::abs(pin.at(name, time) - value));
        CHECK(largest <= (is_in_lsb ? 0.5 : 1e-5));
    }
    std::size_t valid = 0;
    for (const long long time : pin.rises(clock)) {
        const int word = pin.word_at(bus, time);
        valid += word >= 0 ? 1 : 0;
        // A low byte wraps round.
        const int difference = (line.word_at(bus, time) - word + 1) & 0xff;
        if (difference > 2) FAIL_CHECK("the bus differs at " << time);
    }
    CHECK(valid > 100);
}

TEST_CASE("a scanner's trace has its calibration's writes") {
    const traced_run traced(words{"run", "scanner-xrd9825"} + set({"sensor.width=48", "page.rows=8"}));
    REQUIRE(traced.run.result.status == 0);
    CHECK(converts_to_fst(traced.file()));
    const std::vector<long long> switches = traced.switches();
    CHECK(switches.size() > 6);
    const std::string report = read_file(traced.run.folder / "report.json");
    for (std::size_t at = 0; (at = report.find("\"time_ns\":", at + 1)) != std::string::npos;) {
        const long long time_ps = std::llround(std::stod(report.substr(at + 10, 24)) * 1e3);
        CHECK((std::upper_bound(switches.begin(), switches.end(), time_ps) - switches.begin()) % 2 == 1);
    }
}

TEST_CASE("a trace is whole after Ctrl-C") {
    const scratch_folder out;
    background_process run(words{afesim_path()} + small_camera() +
                               words{"--frames", "100000", "--vcd", out / "pins.vcd", "--out", out.path()},
                           out / "log");
    REQUIRE(eventually([&] {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(out.path()))
            if (entry.is_regular_file() && entry.file_size() > 0) return true;
        return false;
    }));
    CHECK(run.stop(SIGINT) == 130);
    CHECK(converts_to_fst(out / "pins.vcd"));
    CHECK(read_file(out / "pins.vcd").back() == '\n');
    CHECK_FALSE(std::filesystem::exists(out / "report.json"));
}

TEST_CASE("bad trace options are named") {
    const auto [options, message] = GENERATE(table<words, std::string>({
        {{"--vcd-frames", "x"}, "write a frame or FIRST:LAST"},
        {{"--vcd-time", "5"}, "FROM:TO"},
        {{"--vcd-time", "2us:1us"}, "TO later"},
        {{"--vcd-time", "0:5"}, "such as 6.9ns"},
        {{"--vcd-lines", "5:1"}, "FIRST:LAST"},
        {{"--vcd-signals", "ADCLK"}, "did you mean ADCK?"},
    }));
    const traced_run traced(small_camera() + options);
    CHECK(traced.run.result.status == 2);
    CHECK_THAT(traced.run.result.err, Contains(message));
    CHECK_FALSE(std::filesystem::exists(traced.file()));
}
