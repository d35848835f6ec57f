#include "platforms/command/characterize/chip_figures.hpp"

#include "platforms/command/characterize/converter_tests.hpp"
#include "platforms/command/characterize/datasheet.hpp"
#include "platforms/command/characterize/line_fit.hpp"

#include <algorithm>
#include <set>

namespace afesim::characterize {
namespace {

constexpr std::size_t settling_lines = 2000;

struct line_level {
    double mean = 0;
    double variance = 0;
};

line_level level_of(chip_rig& rig, const stimulus& input) {
    const line_codes& line = rig.row(input);
    const auto count = static_cast<double>(rig.width() - 2 * guard_pixels);
    double sum = 0;
    double squares = 0;
    for (std::size_t x = guard_pixels; x < rig.width() - guard_pixels; ++x) {
        const double code = line[x * rig.stride()];
        sum += code;
        squares += code * code;
    }
    return {sum / count, (squares - sum * sum / count) / (count - 1)};
}

void idle(chip_rig& rig, std::size_t lines) {
    for (std::size_t line = 0; line < lines; line += rig.lines_per_row()) rig.row({});
}

/// Fits ramps over the middle of the range that `expected` gives, leaving out any code that is clipped.
transfer_line fit_ramps(chip_rig& rig, const transfer_line& expected) {
    constexpr std::size_t rows = 16;
    const double from_v = expected.signal_v(0.15);
    const double to_v = expected.signal_v(0.75);
    line_fit fit;
    for (std::size_t row = 0; row < rows; ++row) {
        const line_codes& line = rig.row(ramp(from_v, to_v, even_fraction(row)));
        for (std::size_t x = guard_pixels; x < rig.width() - guard_pixels; ++x) {
            const double place = (static_cast<double>(x) + even_fraction(row)) / static_cast<double>(rig.width());
            const double code = line[x * rig.stride()];
            if (code > 0 && code < expected.top_code) fit.add(from_v + place * (to_v - from_v), code);
        }
    }
    return {fit.at(0), fit.slope(), expected.top_code};
}

transfer_line measure_transfer(chip_rig& rig, const subject& lab, unsigned code, std::size_t lines_to_settle) {
    rig.set_gain(code);
    idle(rig, lines_to_settle);
    return fit_ramps(rig, {0, nominal_lsb_per_v(lab.chip()) * nominal_gain(rig.gain_field(), code), lab.top_code()});
}

double noise_lsb(chip_rig& rig, const transfer_line& scale) {
    constexpr int rows = 16;
    double variance = 0;
    for (int row = 0; row < rows; ++row) {
        const double level_v = scale.signal_v(0.4 + 0.01 * row);
        variance += level_of(rig, ramp(level_v, level_v, 0)).variance / rows;
    }
    return std::sqrt(variance);
}

/// Evenly spread, and each for which the datasheet has a figure.
std::set<unsigned> codes_to_measure(const detail::chip_description& chip, const detail::field& gain) {
    const unsigned count = 1U << gain.place.width;
    std::set<unsigned> codes{count - 1};
    for (unsigned code = 0; code < count; ++code) {
        const auto published = [&](const char* key) {
            return find_figure(chip, key + std::to_string(code)) != nullptr;
        };
        if (code % std::max(1U, count / 32) == 0 || published("gain@") || published("input_noise@")) codes.insert(code);
    }
    return codes;
}

/// The pixels of a line that lie under a pulse which is confined to the trailing black ones.
double black_pulse_pixels(const subject& lab) {
    for (const pulse& each : lab.plan->timing.pulses)
        if (each.pixels && each.pixels->from >= lab.first_black_pixel && each.pixels->to > each.pixels->from)
            return static_cast<double>(each.pixels->to - each.pixels->from);
    return unmeasured;
}

/// A black loop is shown a step in its black pixels. A chip that has only an input clamp is shown a step in
/// the video's DC level.
clamp_response measure_clamp(chip_rig& rig, const subject& lab, const transfer_line& scale) {
    constexpr std::size_t steady_rows = 200;
    const double step_lsb = scale.top_code / 16;
    stimulus stepped;
    (rig.has_black_loop() ? stepped.black_v : stepped.shift_v) = step_lsb / scale.lsb_per_v;

    double before = 0;
    double squares = 0;
    for (std::size_t row = 0; row < steady_rows; ++row) {
        const double mean = level_of(rig, {}).mean;
        before += mean / steady_rows;
        squares += mean * mean / steady_rows;
    }
    // Within 1 LSB, unless the lines' own scatter would hide that.
    const double tolerance_lsb = std::max(1.0, 5 * std::sqrt(std::max(0.0, squares - before * before)));

    clamp_response found;
    std::size_t unsettled = 0;
    const std::size_t most_rows = rig.has_black_loop() ? 10 * settling_lines : steady_rows;
    constexpr std::size_t quiet_rows = 20;
    while (found.error_lsb.size() < std::min(most_rows, 2 * unsettled + quiet_rows)) {
        found.error_lsb.push_back(level_of(rig, stepped).mean - before);
        // The first long quiet stretch ends the settling; a later stray line is noise.
        if (std::abs(found.error_lsb.back()) > tolerance_lsb && found.error_lsb.size() <= unsettled + quiet_rows)
            unsettled = found.error_lsb.size();
    }
    if (unsettled + quiet_rows > most_rows) return found;
    found.lines = static_cast<double>(unsettled * rig.lines_per_row());
    found.pulse_pixels = found.lines * black_pulse_pixels(lab);
    return found;
}

} // namespace

std::optional<chip_figures> measure_chip(const subject& lab, const chip_setup& setup) {
    chip_rig rig(lab, setup);
    if (!rig.is_readable()) return std::nullopt;
    const detail::field& gain = rig.gain_field();
    const std::size_t long_wait = rig.has_black_loop() ? settling_lines : 6;
    chip_figures found;
    found.gain_field = gain.name;
    while (nominal_gain(gain, found.test_gain_code) < 0.9999) ++found.test_gain_code;

    idle(rig, long_wait); // A chip may calibrate itself after the last write.
    for (const unsigned code : codes_to_measure(lab.chip(), gain)) {
        const transfer_line scale = measure_transfer(rig, lab, code, code == 0 ? long_wait : long_wait / 20);
        if (scale.lsb_per_v > 0)
            found.gains.push_back({code, scale.lsb_per_v, noise_lsb(rig, scale) / scale.lsb_per_v});
        else
            found.gains.push_back({code});
    }

    const transfer_line scale = measure_transfer(rig, lab, found.test_gain_code, long_wait);
    if (!(scale.lsb_per_v > nominal_lsb_per_v(lab.chip()) / 8)) return found;
    found.linearity = measure_linearity(rig, scale);
    measure_sine(rig, scale, found);
    if (const auto latency = rig.latency(scale.signal_v(0.6))) {
        found.latency_clocks = to_seconds(*latency) / to_seconds(rig.clock_period());
        found.latency_pixels = to_seconds(*latency) / to_seconds(rig.pixel_period());
    }
    found.clamp = measure_clamp(rig, lab, scale);
    return found;
}

} // namespace afesim::characterize
