#include "tb/support/process.hpp"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <csignal>
#include <sstream>

namespace {

using namespace afesim::test;
using Catch::Contains;

/// 162 + 29 + 3 + 5 + 96 + 5 + 40 pixels at 36 MHz.
constexpr long long small_line_ps = 340 * 27'778;

struct traced_run {
    explicit traced_run(const words& arguments) : run(arguments + words{"--vcd", file()}) {}

    std::string file() const { return folder / "pins.vcd"; }
    std::string text() const { return read_file(file()); }

    /// When the dump comes on and goes off, in turn.
    std::vector<long long> switches() const {
        std::vector<long long> times;
        std::istringstream lines(text());
        long long now = 0;
        for (std::string line; std::getline(lines, line);) {
            if (line[0] == '#') now = std::stoll(line.substr(1));
            if (line.rfind("$dump", 0) == 0) times.push_back(now);
        }
        return times;
    }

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
    const traced_run traced(small_camera() + words{"--vcd-lines", "20:22"});
    CHECK(largest_difference(traced.run.raw(), command_run(small_camera() + words{"--mode", "pin"}).raw()) == 0);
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
        {{"--mode", "line"}, "needs pin mode"},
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
