#include <afesim/core/detail/bus_record.hpp>
#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/periodic_video.hpp>

#include <catch2/catch.hpp>

namespace afesim::detail {

TEST_CASE("a waveform settles exponentially, from wherever it had got to") {
    segment_history video(2);
    video.settle_to(10_ns, 1, 2e-9);
    video.settle_to(12_ns, 3, 1e-9);
    CHECK(video.at(5_ns) == 2);
    CHECK(video.at(12_ns) == Approx(1.36788));
    CHECK(video.at(13_ns) == Approx(3 - 1.63212 * 0.36788));
    CHECK(video.at(1_ms) == 3);
}

TEST_CASE("a step is not seen in its own instant") {
    segment_history video(0);
    video.settle_to(10_ns, 1, 0);
    CHECK(video.at(10_ns) == 0);
    CHECK(video.at(10_ns + 1) == 1);
}

TEST_CASE("a filter on a waveform agrees with numerical integration") {
    const double filter_tau_s = GENERATE(0.5e-9, 2e-9, 30e-9);
    segment_history video(1);
    for (int i = 1; i < 10; ++i)
        video.settle_to(i * 3_ns, uniform_at(1, static_cast<unsigned>(i)), i % 3 == 0 ? 0 : 2e-9);
    double state = 0.25;
    for (picoseconds time = 1_ns; time < 25_ns; ++time)
        state += (video.at(time + 1) - state) * -std::expm1(-1e-12 / filter_tau_s);
    CHECK(video.follow(0.25, 1_ns, 25_ns, filter_tau_s) == Approx(state).margin(1e-4));
}

TEST_CASE("a long history keeps its latest segments") {
    segment_history video(0);
    for (int i = 1; i <= 5000; ++i) video.settle_to(i * 1_ns, i, 0);
    for (const int i : {4000, 4321, 4999, 5000}) CHECK(video.at(i * 1_ns + 500) == i);
}

TEST_CASE("a line held as arrays is the same curve as one held as segments") {
    const double tau_s = GENERATE(1e-9, 8e-9, 90e-9);
    const periodic_video::grid grid{28_ns, {0, 4_ns, 15_ns}, 3, tau_s, 9};
    segment_history steps(9.2);
    periodic_video arrays;
    arrays.begin(grid, 1_us, 60, steps.latest());
    for (unsigned place = 1; place < 180; ++place) {
        if (uniform_at(2, place) < 0.3) continue;
        const picoseconds time = 1_us + place / 3 * grid.period + grid.phases[place % 3];
        steps.settle_to(time, 8 + uniform_at(3, place), tau_s);
        arrays.step(time, 8 + uniform_at(3, place));
    }
    arrays.finish();

    for (picoseconds time = 1_us; time < 2.7_us; time += 777)
        REQUIRE(arrays.at(time) == Approx(steps.at(time)).margin(1e-6).epsilon(0));
    for (const periodic_probe& probe : {periodic_probe{0, 1.020_us, 0, 28_ns, 9},
                                        {1.002_us, 1.009_us, 3e-9, 28_ns, 8.5},
                                        {1.017_us, 1.045_us, 8e-9, 28_ns, 7},
                                        {1.001_us, 1.011_us, 5e-9, 20_ns, 9}}) {
        std::vector<float> quick(50);
        std::vector<float> exact(50);
        arrays.follow_run(probe, 50, quick.data());
        steps.follow_run(probe, 50, exact.data());
        CHECK_THAT(quick, Catch::Approx(exact).margin(1e-6));
    }
}

TEST_CASE("a bus is unknown between its hold time and its delay, in single words and in runs") {
    const std::uint16_t words[] = {2, 3, 4, 5};
    bus_record bus;
    bus.launch(0, 1, 7_ns, 16_ns);
    bus.launch_run(0, 30_ns, words, 4, 7_ns, 16_ns);
    const auto read = [&](picoseconds first) {
        std::vector<bus_word> seen(6);
        const recurring latch{first, 30_ns};
        bus.read_run(&latch, 1, seen.size(), seen.data());
        return seen;
    };
    CHECK(read(6_ns) == std::vector<bus_word>{floating_bus, 1, 2, 3, 4, 5});
    CHECK(read(16_ns) == std::vector<bus_word>{1, 2, 3, 4, 5, 5});
    CHECK(read(7_ns) == std::vector<bus_word>{unknown_bus, unknown_bus, unknown_bus, unknown_bus, unknown_bus, 5});

    bus.drive(110_ns, floating_bus);
    CHECK(read(16_ns) == std::vector<bus_word>{1, 2, 3, 4, floating_bus, floating_bus});
    bus.forget_before(80_ns);
    CHECK(read(80_ns)[0] == 3);
    CHECK(bus.at(100_ns) == unknown_bus);
    CHECK(bus.at(107_ns) == 4);
    CHECK(bus.at(140_ns) == floating_bus);
}

} // namespace afesim::detail
