#include "tb/platforms/command/replay/cxd_signals.hpp"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <regex>

namespace {

using namespace afesim::test;
using Catch::Contains;

/// The figure of one broken rule, as a reader would measure it.
class diagram {
public:
    diagram(const command_run& run, const std::string& rule) {
        const std::string page = read_file(run.folder / "report.html");
        const std::size_t start = page.find("aria-label='" + rule + " (");
        INFO(rule << " is not drawn after " << run.result.out << run.result.err);
        REQUIRE(start != std::string::npos);
        markup = page.substr(start, page.find("</figure>", start) - start);
        offenders_ = upright_lines("offender");
        REQUIRE(offenders_.size() == 2);
    }

    std::string markup;

    std::string directions() const {
        return std::string(offenders_[0].rises ? "rise" : "fall") + (offenders_[1].rises ? ", rise" : ", fall");
    }
    /// The distance from the first edge to the second, in units of its distance to the limit.
    double share_of_limit() const {
        return (offenders_[1].x - offenders_[0].x) / (upright_lines("limit").at(0).x - offenders_[0].x);
    }
    /// From the caption.
    double instant_ns(std::size_t edge) const { return std::stod(matches("(?:rose|fell) at (\\S+) ns").at(edge)[1]); }

private:
    struct upright_line {
        double x = 0;
        bool rises = false;
    };

    std::vector<std::smatch> matches(const std::string& pattern) const {
        const std::regex wanted(pattern);
        return {std::sregex_iterator(markup.begin(), markup.end(), wanted), std::sregex_iterator()};
    }
    std::vector<upright_line> upright_lines(const std::string& kind) const {
        std::vector<upright_line> lines;
        for (const std::smatch& line : matches(R"(d='M(\S+) (\S+)L\S+ (\S+)' stroke='\S+' class=')" + kind))
            lines.push_back({std::stod(line[1]), std::stod(line[3]) < std::stod(line[2])});
        return lines;
    }

    std::vector<upright_line> offenders_;
};

} // namespace

TEST_CASE("a run draws the same offending edges in both modes") {
    // At 25 MHz, XSHD rises at 86 % of 40 ns and ADCK 9 ns later. The datasheet asks for 12 ns.
    const words slip = small_camera({"timing.pixel_clock=25MHz", "timing.adck.start=3.4ns"});
    const diagram by_line(command_run(slip), "tINHIBIT");
    CHECK(by_line.directions() == "rise, rise");
    CHECK(by_line.share_of_limit() == Approx(9.0 / 12).margin(0.002));
    CHECK(by_line.instant_ns(1) - by_line.instant_ns(0) == Approx(9));
    CHECK_THAT(by_line.markup,
               Contains(">XSHD<") && Contains(">ADCK<") && Contains(">9 ns<") && Contains(">at least 12 ns<"));
    CHECK(diagram(command_run(slip + words{"--mode", "pin"}), "tINHIBIT").markup == by_line.markup);
}

TEST_CASE("a run that breaks no timing rule draws none") {
    CHECK_THAT(read_file(command_run(small_camera()).folder / "report.html"), !Contains("Offending edges"));
}

TEST_CASE("the edges that are drawn are those of the worst occurrence, at the capture's own times") {
    signals capture = cxd_gain_write();
    capture.start({}, {"xrst"});
    capture.pulse(6000, "xrst", 0, 90);
    capture.pulse(7000, "xrst", 0, 40);
    capture.pulse(8000, "xrst", 0, 70);
    const diagram width(replayed(capture.csv(-500), "cxd3301r", {"--sample-rate", "1GHz"}), "reset_width");
    CHECK_THAT(width.markup, Contains("XRST fell at 6500 ns, and XRST rose at 6540 ns") && Contains(">40 ns<"));
    CHECK(width.directions() == "fall, rise");
    CHECK(width.share_of_limit() == Approx(0.4).margin(0.002));
}

TEST_CASE("a serial set-up or hold time is drawn with the direction that the data took") {
    const bool setup = GENERATE(true, false);
    const int level = GENERATE(0, 1);
    signals capture;
    capture.start({"sck"}, {"xcs"});
    capture.set(0, "si", 1 - level);
    capture.set(1000, "xcs", 0);
    capture.pulse(1200, "sck", 1, 100);
    capture.set(setup ? 1188 : 1212, "si", level);
    const diagram drawn(replayed(capture.vcd(), "cxd3301r"), setup ? "tDS" : "tDH");
    const std::string data = level == 1 ? "rise" : "fall";
    CHECK(drawn.directions() == (setup ? data + ", rise" : "rise, " + data));
    CHECK(drawn.share_of_limit() == Approx(12.0 / 30).margin(0.002));
    CHECK(drawn.instant_ns(setup ? 1 : 0) == 1200);
}

TEST_CASE("a period is drawn against its minimum or its maximum") {
    const double period_ns = GENERATE(50, 2500);
    signals capture;
    capture.start({"adck"}, {});
    for (int n = 1; n < 8; ++n) capture.pulse(n * period_ns, "adck", 1, period_ns / 2);
    const bool too_fast = period_ns < 55;
    const diagram drawn(replayed(capture.vcd(), "ir3y48a1"), too_fast ? "tcyc" : "fs.min");
    CHECK(drawn.directions() == "rise, rise");
    CHECK(drawn.share_of_limit() == Approx(period_ns / (too_fast ? 55 : 2000)).margin(0.002));
    CHECK_THAT(drawn.markup, Contains(too_fast ? ">at least 55 ns<" : ">at most 2 "));
}

TEST_CASE("pulses that overlap are drawn with the second edge first") {
    signals capture;
    capture.start({"adck"}, {"xshp", "xshd"});
    for (int n = 0; n < 8; ++n) {
        capture.pulse(100 * n + 10, "xshp", 0, 25);
        capture.pulse(100 * n + 29, "xshd", 0, 25);
        capture.pulse(100 * n + 75, "adck", 1, 50);
    }
    const diagram drawn(replayed(capture.vcd(), "cxd3301r"), "tPD");
    CHECK(drawn.directions() == "rise, fall");
    CHECK(drawn.share_of_limit() == Approx(-6.0 / 4).margin(0.005));
}

TEST_CASE("edges in the wrong order are drawn so") {
    signals capture;
    capture.start({"adcclk", "cdsclk2"}, {});
    for (int n = 0; n < 8; ++n) {
        capture.pulse(400 * n + 100, "adcclk", 1, 200);
        capture.pulse(400 * n + 120, "cdsclk2", 1, 60);
    }
    const diagram drawn(replayed(capture.vcd(), "ad9826"), "tC2ADR");
    CHECK(drawn.share_of_limit() == Approx(-20.0 / 5).margin(0.01));
    CHECK_THAT(drawn.markup, Contains("CDSCLK2 rose at") && Contains("ADCCLK rose at"));
}

TEST_CASE("a limit in clocks is drawn with the clock's edges, and the time that really passed") {
    signals capture = cxd_gain_write();
    capture.start({"adck"}, {});
    for (int n = 0; n < 90; ++n) capture.pulse(100 * n + 75, "adck", 1, 50);
    capture.send(4660, cxd_port, "0001 0001 0000 0000");
    const diagram drawn(replayed(capture.vcd(), "cxd3301r"), "frame_gap");
    CHECK_THAT(drawn.markup, Contains("XCS rose at 4400 ns, and XCS fell at 4660 ns") &&
                                 Contains(">2 rising edges of ADCK in 260 ns<") &&
                                 Contains(">at least 5 rising edges<") && Contains(">1<") && Contains(">2<"));
}

TEST_CASE("a pin that the chip inverts is drawn as it is on the board") {
    signals capture;
    capture.start({"adck", "shr", "shd"}, {});
    for (int n = 0; n < 8; ++n) {
        capture.pulse(100 * n + 10, "shr", 1, 8);
        capture.pulse(100 * n + 40, "shd", 1, 20);
        capture.pulse(100 * n + 30, "adck", 1, 50);
    }
    const diagram drawn(replayed(capture.vcd(), "ir3y48a1", {"--write", "1=4"}), "tWR");
    CHECK(drawn.directions() == "rise, fall");
    CHECK(drawn.share_of_limit() == Approx(8.0 / 11).margin(0.002));
    CHECK_THAT(drawn.markup, Contains("set to invert SHR"));
}

TEST_CASE("a time that the chip measures itself is drawn, on the line of a bus that moved") {
    signals capture;
    capture.start({}, {"csb", "wrb", "rdb"});
    capture.set_bus(0, "ad", 0, 3);
    capture.pulse(100, "csb", 0, 200);
    capture.pulse(150, "wrb", 0, 100);
    capture.set_bus(220, "ad", 2, 3);
    const diagram drawn(replayed(capture.vcd(), "samsung12"), "tAH");
    CHECK_THAT(drawn.markup, Contains("WRB rose at 250 ns, and AD1 rose at 220 ns"));
    CHECK(drawn.share_of_limit() == Approx(-30.0 / 15).margin(0.005));
}
