#include "platforms/command/characterize/converter_tests.hpp"

#include <algorithm>
#include <complex>
#include <numeric>
#include <utility>

namespace afesim::characterize {
namespace {

constexpr double turn = 6.283185307179586;
constexpr std::size_t harmonics = 6;

std::vector<std::uint32_t> ramp_histogram(chip_rig& rig, const transfer_line& scale) {
    const auto codes = static_cast<std::size_t>(scale.top_code) + 1;
    const std::size_t samples = std::clamp<std::size_t>(codes << 10, 1U << 21, 1U << 24);
    // The overdrive covers the guard pixels, the noise, and the differences between the colours.
    const double overdrive = 0.04 + 1.2 * guard_pixels / static_cast<double>(rig.width() - 2 * guard_pixels);
    std::vector<std::uint32_t> hits(1U << 16);
    for (std::size_t row = 0, taken = 0; taken < samples; ++row) {
        const line_codes& line =
            rig.row(ramp(scale.signal_v(-overdrive), scale.signal_v(1 + overdrive), even_fraction(row)));
        const std::size_t length = rig.width() * rig.stride();
        const std::size_t guard = guard_pixels * rig.stride();
        for (std::size_t first = 0; first < line.size(); first += length)
            for (std::size_t i = guard; i < length - guard; ++i) ++hits[line[first + i]];
        taken += line.size();
    }
    hits.resize(codes);
    return hits;
}

} // namespace

double even_fraction(std::size_t index) { return std::fmod(static_cast<double>(index) * 0.6180339887498949, 1.0); }

stimulus ramp(double from_v, double to_v, double phase) {
    return {[=](float* signals_v, std::size_t count) {
        const double step_v = (to_v - from_v) / static_cast<double>(count);
        detail::weighted_sum({}, {from_v + phase * step_v, step_v}, count, signals_v);
    }};
}

code_linearity measure_linearity(chip_rig& rig, const transfer_line& scale) {
    const std::vector<std::uint32_t> hits = ramp_histogram(rig, scale);
    const auto was_hit = [](std::uint32_t count) { return count != 0; };
    auto first = static_cast<std::size_t>(std::find_if(hits.begin(), hits.end(), was_hit) - hits.begin());
    auto end = static_cast<std::size_t>(hits.rend() - std::find_if(hits.rbegin(), hits.rend(), was_hit));
    // The end codes collect the overdrive. Where the input clips before the ADC does, noise spreads that pile.
    const std::size_t pile = hits.size() / 32;
    first += first == 0 ? 1 : pile;
    end -= std::min(end, end == hits.size() ? 1 : pile);
    if (end < first + hits.size() / 4) return {};

    code_linearity found{first, std::vector<double>(end - first), std::vector<double>(end - first)};
    found.samples_per_code =
        std::accumulate(hits.data() + first, hits.data() + end, 0.0) / static_cast<double>(end - first);
    for (std::size_t code = first; code < end; ++code)
        found.dnl_lsb[code - first] = hits[code] / found.samples_per_code - 1;
    std::partial_sum(found.dnl_lsb.begin(), found.dnl_lsb.end(), found.inl_lsb.begin());
    return found;
}

void measure_sine(chip_rig& rig, const transfer_line& scale, chip_figures& found) {
    // A whole number of cycles in the pixels that count makes the harmonics orthogonal, so each is fitted by itself.
    const std::size_t used = rig.width() - 2 * guard_pixels;
    const std::size_t cycles = used / 18;
    const double step = turn * static_cast<double>(cycles) / static_cast<double>(used);
    const double centre_v = scale.signal_v(0.5);
    const double amplitude_v = (scale.signal_v(1) - centre_v) * std::pow(10, -1.0 / 20);

    constexpr std::size_t rows = 128;
    std::array<std::complex<double>, harmonics + 1> sums{};
    double squares = 0;
    for (std::size_t row = 0; row < rows; ++row) {
        const auto angle = [&](std::size_t x) { return turn * even_fraction(row) + step * static_cast<double>(x); };
        const line_codes& line = rig.row({[&](float* signals_v, std::size_t count) {
            for (std::size_t x = 0; x < count; ++x)
                signals_v[x] = static_cast<float>(centre_v + amplitude_v * std::sin(angle(x)));
        }});
        for (std::size_t x = guard_pixels; x < guard_pixels + used; ++x) {
            const double code = line[x * rig.stride()] - scale.top_code / 2;
            const std::complex<double> rotation = std::polar(1.0, angle(x));
            std::complex<double> term = code;
            for (std::complex<double>& sum : sums) sum += std::exchange(term, term * rotation);
            squares += code * code;
        }
    }
    const auto count = static_cast<double>(rows * used);
    const auto power = [&](std::size_t n) { return (n == 0 ? 1 : 2) * std::norm(sums[n]) / count / count; };
    double rest = squares / count - power(0) - power(1);
    found.sinad_db = 10 * std::log10(power(1) / rest);
    for (std::size_t n = 2; n <= harmonics; ++n) rest -= power(n);
    found.snr_db = 10 * std::log10(power(1) / rest);
    found.sine_hz = step / turn / to_seconds(rig.pixel_period());
}

} // namespace afesim::characterize
