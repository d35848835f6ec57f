#include "tb/support/pulses.hpp"

#include <afesim/core/detail/processes.hpp>
#include <afesim/timing/timing_generator.hpp>

#include <catch2/catch.hpp>

#include <deque>
#include <map>

namespace afesim::test {
namespace {

/// Lines of 10 pixels of 100 ns, in frames of 4 lines.
timing_parameters raster(std::vector<pulse> pulses) {
    timing_parameters timing;
    timing.pixel_clock_hz = 10e6;
    timing.line_pixels = 10;
    timing.frame_lines = 4;
    timing.pulses = std::move(pulses);
    return timing;
}

/// Notes when each pin of a generator rises and falls, in nanoseconds.
struct edge_log : sc_core::sc_module {
    using times = std::vector<double>;

    timing_generator generator;
    std::deque<sc_core::sc_signal<bool>> signals;
    std::map<std::string, times> rises;
    std::map<std::string, times> falls;

    AFESIM_HAS_PROCESS(edge_log);
    edge_log(const sc_core::sc_module_name& name, const timing_parameters& timing)
        : sc_module(name), generator("generator", timing) {
        SC_METHOD(note);
        for (const pulse& each : timing.pulses) {
            generator.pin(each.name)(signals.emplace_back(each.name.c_str(), !each.active_high));
            sensitive << signals.back();
        }
    }
    void note() {
        for (const auto& signal : signals)
            if (signal.event())
                (signal.read() ? rises : falls)[signal.basename()].push_back(
                    static_cast<double>(sc_core::sc_time_stamp().value()) / 1e3);
    }
};

pulse on_lines(pulse made, window lines, bool active_outside = false) {
    made.lines = lines;
    made.active_outside_lines = active_outside;
    return made;
}

using times = edge_log::times;

} // namespace

TEST_CASE("pulses follow their edges, polarities and windows") {
    pulse timed = clock_pulse("timed", false, 0.25, 0, window{2, 4});
    timed.width = pixel_phase{0, 6.9_ns};
    pulse triple = clock_pulse("triple", true, 0.5, 0.1, window{0, 1});
    triple.per_pixel = 3;
    edge_log log("log", raster({timed, triple, clock_pulse("late", true, 0.8, 0.5, window{9, 10}),
                                window_pulse("wrapped", true, {8, 1}, 0.1),
                                on_lines(window_pulse("blank", false, {0, 2}), {0, 1}, true)}));
    sc_core::sc_start(1990, sc_core::SC_NS);
    CHECK(log.falls["timed"] == times{225, 325, 1225, 1325});
    CHECK(log.rises["timed"] == times{231.9, 331.9, 1231.9, 1331.9});
    CHECK(log.rises["triple"] == times{50, 83.333, 116.666, 1050, 1083.333, 1116.666});
    CHECK(log.rises["late"] == times{980, 1980});
    CHECK(log.falls["late"] == times{1030});
    CHECK(log.rises["wrapped"] == times{10, 810, 1810});
    CHECK(log.falls["wrapped"] == times{110, 1110});
    CHECK(log.falls["blank"] == times{0, 1000});
    CHECK(log.rises["blank"] == times{200});
}

TEST_CASE("the shutter ends one exposure before each read-out, and a long exposure lengthens the frame") {
    timing_parameters timing =
        raster({window_pulse("sub", true, {0, 2}), on_lines(window_pulse("sg", true, {3, 5}), {0, 1})});
    timing.exposure = 1.7_us;
    timing.wait_for_start = true;
    edge_log log("log", timing);
    sc_core::sc_start(2500, sc_core::SC_NS);
    CHECK(log.rises.empty());
    log.generator.start_frames();
    sc_core::sc_start(9, sc_core::SC_US);
    log.generator.set_exposure(7_us);
    sc_core::sc_start(22, sc_core::SC_US);

    const times& readouts = log.rises["sg"];
    REQUIRE(readouts == times{6300, 10300, 14300, 23300, 32300});
    const times exposures{1700, 1700, 1700, 7000, 7000};
    for (std::size_t i = 0; i < readouts.size(); ++i) CHECK(readouts[i] - log.falls["sub"].at(i) == exposures[i]);
    const raster_position place = log.generator.position_at(25.45_us);
    CHECK(std::tuple(place.frame, place.line, place.pixel) == std::tuple(3, 2, 4));
}

TEST_CASE("jitter has its configured size and does not add up") {
    timing_parameters timing = raster({clock_pulse("clock", true, 0.25, 0.5)});
    timing.jitter = 200;
    edge_log log("log", timing);
    sc_core::sc_start(500, sc_core::SC_US);
    const times& rises = log.rises["clock"];
    REQUIRE(rises.size() == 5000);
    double squares = 0;
    for (std::size_t i = 0; i < rises.size(); ++i)
        squares += std::pow(rises[i] - 25 - 100.0 * static_cast<double>(i), 2);
    CHECK(std::sqrt(squares / 5000) == Approx(0.2).epsilon(0.04));
}

TEST_CASE("a pulse that cannot be made is refused by name") {
    CHECK_THROWS_WITH(timing_generator("a", raster({clock_pulse("wide", true, 0, 1)})), Catch::Contains("wide"));
    CHECK_THROWS_WITH(timing_generator("b", raster({window_pulse("far", true, {0, 11})})), Catch::Contains("far"));
}

} // namespace afesim::test
