#include <afesim/afe/detail/sampled_input.hpp>
#include <afesim/sensor/detail/shaped_video.hpp>

#include <catch2/catch.hpp>

#include <cmath>

namespace afesim::detail {
namespace {

constexpr double instant_hz = 1e11; ///< An amplifier that is 1.6 ps slow.

video_path_parameters ringing_path(double resonance_hz, double damping) {
    video_path_parameters path;
    path.resonance_hz = resonance_hz;
    path.damping = damping;
    return path;
}

/// Three steps in each pixel of 28 ns, with one missing now and then.
void clock_out(shaped_video& video) {
    for (unsigned place = 1; place < 180; ++place)
        if (place % 50 != 0) video.step(place / 3 * 28_ns + place % 3 * 7_ns, 8 + uniform_at(3, place));
}

} // namespace

TEST_CASE("a step comes out of the path late, and as a second-order system's") {
    const double damping = GENERATE(0.2, 1.0, 2.5);
    video_path_parameters path = ringing_path(50e6, damping);
    path.delay = 7_ns;
    shaped_video video(2, instant_hz, path, 1);
    video.step(10_ns, 3);
    CHECK(video.at(17_ns) == Approx(2).margin(1e-6).epsilon(0));

    const double omega = 2 * M_PI * 50e6;
    const double root = std::sqrt(std::abs(1 - damping * damping));
    for (picoseconds time = 1_ns; time < 80_ns; time += 1700) {
        const double x = omega * (to_seconds(time) - 1.59e-12);
        const double swing = damping < 1   ? std::cos(root * x) + damping / root * std::sin(root * x)
                             : damping > 1 ? std::cosh(root * x) + damping / root * std::sinh(root * x)
                                           : 1 + x;
        CHECK(video.at(17_ns + time) == Approx(3 - std::exp(-damping * x) * swing).margin(2e-5).epsilon(0));
    }
}

TEST_CASE("three equal poles give the response of a triple pole") {
    const video_response response(40e6, ringing_path(40e6, 1));
    for (const double x : {0.5, 2.0, 6.0})
        CHECK(response.left_after(x / (2 * M_PI * 40e6)) == Approx(std::exp(-x) * (1 + x + x * x / 2)).margin(1e-4));
}

TEST_CASE("the settling time is that of the last swing outside the band") {
    CHECK(video_response(110e6).settling_time_s(0.01) == Approx(std::log(100) / (2 * M_PI * 110e6)));
    // With a damping of 0.5 the swings peak every 3.628 radians, at 16.3 %, 2.66 % and 0.43 %.
    const video_response ringing(instant_hz, ringing_path(1e6, 0.5));
    CHECK(ringing.left_after(3.6276 / (2 * M_PI * 1e6)) == Approx(-0.16303).epsilon(1e-4));
    CHECK(ringing.settling_time_s(0.02) * 2 * M_PI * 1e6 == Approx(8.076).epsilon(1e-3));
    CHECK(ringing.power_gain(1e6) == Approx(1));
}

TEST_CASE("a tone keeps its phase through any number of steps") {
    video_path_parameters path;
    path.tone_v = 0.02;
    path.tone_hz = 13.56e6;
    shaped_video video(9, 110e6, path, 1);
    for (picoseconds time = 0; time < 200_us; time += 9_ns) video.step(time, 9);
    for (const picoseconds time : {199.5_us, 199.987_us, 5_ms})
        CHECK(video.at(time) - 9 == Approx(0.02 * std::sin(2 * M_PI * 13.56e6 * to_seconds(time))).margin(1e-9));
}

TEST_CASE("a filter behind the path agrees with numerical integration, singly and in runs") {
    video_path_parameters path = ringing_path(70e6, GENERATE(0.3, 1.5));
    path.delay = 33_ns;
    path.tone_v = 0.1;
    shaped_video video(9, 110e6, path, 1);
    clock_out(video);

    const double tau_s = GENERATE(0.5e-9, time_constant_s(110e6), 30e-9);
    double state = 8.25;
    for (picoseconds time = 101_ns; time < 113_ns; ++time)
        state += ((video.at(time) + video.at(time + 1)) / 2 - state) * -std::expm1(-1e-12 / tau_s);
    CHECK(video.follow(8.25, 101_ns, 113_ns, tau_s) == Approx(state).margin(1e-6).epsilon(0));

    for (const periodic_probe& probe :
         {periodic_probe{0, 5_ns, 0, 28_ns, 9}, {2_ns, 12_ns, tau_s, 28_ns, 8.5}, {1_ns, 11_ns, tau_s, 20_ns, 9}}) {
        std::vector<float> quick(60);
        std::vector<float> singly(60);
        video.follow_run(probe, 60, quick.data());
        video.waveform::follow_run(probe, 60, singly.data());
        CHECK_THAT(quick, Catch::Approx(singly).margin(1e-6));
    }
}

TEST_CASE("the pieces of a ringing curve stay close to it") {
    shaped_video video(9, 110e6, ringing_path(70e6, 0.3), 1);
    clock_out(video);
    for (picoseconds time = 0; time < 2_us;) {
        const auto [curve, end] = video.piece_at(time);
        REQUIRE(end > time);
        const picoseconds middle = (time + std::min(end, 2_us)) / 2;
        REQUIRE(curve.at(middle) == Approx(video.at(middle)).margin(5e-3).epsilon(0));
        time = end;
    }
}

TEST_CASE("white noise behind a first-order amplifier has the closed forms of one sample and of a CDS") {
    video_path_parameters path;
    path.noise_density_v = 20e-9;
    const double bandwidth_hz = GENERATE(10e6, 110e6);
    amplifier_noise noise(video_response(bandwidth_hz), path, 1);
    const double single_v = 20e-9 * std::sqrt(M_PI / 2 * bandwidth_hz);
    CHECK(noise.rms_v(never, 0) == Approx(single_v).epsilon(0.002));
    for (const picoseconds apart : {1_ns, 12.5_ns, 5_us}) {
        const double correlation = std::exp(-2 * M_PI * bandwidth_hz * to_seconds(apart));
        CHECK(noise.rms_v(apart, 0) == Approx(single_v * std::sqrt(2 * (1 - correlation))).epsilon(0.003));
    }
    // Two equal poles halve the noise bandwidth.
    CHECK(noise.rms_v(never, time_constant_s(bandwidth_hz)) == Approx(single_v / std::sqrt(2)).epsilon(0.002));
}

TEST_CASE("a CDS leaves of 1/f noise the logarithm of its interval") {
    video_path_parameters path;
    path.noise_density_v = 20e-9;
    path.noise_corner_hz = 2e6;
    amplifier_noise noise(video_response(100e6), path, 1);
    // Well beyond the amplifier's time constant: 2 fc (Euler's constant + ln(2 pi B T)), beside the white pi B.
    const double flicker_hz = 2 * 2e6 * (0.5772 + std::log(2 * M_PI * 100e6 * 250e-9));
    CHECK(noise.rms_v(250_ns, 0) == Approx(20e-9 * std::sqrt(M_PI * 100e6 + flicker_hz)).epsilon(0.001));
}

TEST_CASE("an input adds the noise that belongs to its own two instants") {
    video_path_parameters path;
    path.noise_density_v = 1e-6;
    const shaped_video video(1, 20e6, path, 1);
    sampled_input input;
    input.connect(&video);
    constexpr int count = 20000;
    double squares = 0;
    for (picoseconds start = 0; start < count * 50_ns; start += 50_ns) {
        input.sample(hold::reference, start + 10_ns);
        input.sample(hold::signal, start + 15_ns);
        input.advance(start + 20_ns);
        squares += std::pow(input.held().reference_v - input.held().signal_v, 2);
    }
    CHECK(squares / count == Approx(1e-12 * M_PI * 20e6 * -std::expm1(-2 * M_PI * 20e6 * 5e-9)).epsilon(0.03));
}

} // namespace afesim::detail
