#include <afesim/core/detail/line_pattern.hpp>

#include <algorithm>

namespace afesim::detail {
namespace {

/// Calls `take(phase, number, active)` for each time that a pulse is set in a pixel. An edge that belongs to the pixel
/// before and runs over into this one is included; `number` tells a pixel's edges apart.
template <class Take>
void for_each_setting(const line_pattern& pattern, const pulse_shape& pulse, std::size_t pixel, const Take& take) {
    if (pulse.width == 0) return take(pulse.start, 0, pulse.covers(pixel));
    for (unsigned number = 0; number < pulse.per_pixel; ++number) {
        const picoseconds leading = pulse.edge(number, false, pattern.period);
        const std::size_t owner = leading < pattern.period ? pixel : (pixel + pattern.pixels - 1) % pattern.pixels;
        if (pulse.covers(owner)) take(leading % pattern.period, 2 * number, true);
        take(pulse.edge(number, true, pattern.period) % pattern.period, 2 * number + 1, false);
    }
}

pin_step step_for(picoseconds time, pin_mask pins, bool high) { return {time, high ? pins : 0, high ? 0 : pins}; }

void sort_and_merge(std::vector<pin_step>& steps) {
    std::stable_sort(steps.begin(), steps.end(), [](const pin_step& a, const pin_step& b) { return a.time < b.time; });
    std::size_t kept = 0;
    for (const pin_step& step : steps) {
        if (kept == 0 || steps[kept - 1].time != step.time) {
            steps[kept++] = step;
            continue;
        }
        pin_step& merged = steps[kept - 1];
        merged.set = step.applied_to(merged.set);
        merged.clear = (merged.clear | step.clear) & ~step.set;
    }
    steps.resize(kept);
}

} // namespace

pin_program::pin_program(std::shared_ptr<const line_pattern> source, std::vector<pin_mask> pins)
    : pattern(std::move(source)), pulse_pins(std::move(pins)) {
    std::vector<std::size_t> ends{pattern->pixels};
    for (std::size_t i = 0; i < pulse_pins.size(); ++i) {
        const pulse_shape& pulse = pattern->pulses[i];
        if (pulse_pins[i] == 0) continue;
        driven |= pulse_pins[i];
        if (!pulse.active_high) inactive_levels |= pulse_pins[i];
        ends.insert(ends.end(), {pulse.from, pulse.to});
        if (pulse.edge(pulse.per_pixel - 1, false, pattern->period) >= pattern->period)
            ends.insert(ends.end(), {1, pulse.from + 1, pulse.to + 1});
    }
    std::sort(ends.begin(), ends.end());

    std::size_t first = 0;
    for (const std::size_t end : ends) {
        if (end <= first || end > pattern->pixels) continue;
        stretch part{end, {}};
        for (std::size_t i = 0; i < pulse_pins.size(); ++i) {
            const pulse_shape& pulse = pattern->pulses[i];
            if (pulse_pins[i] == 0) continue;
            for_each_setting(*pattern, pulse, first, [&](picoseconds phase, unsigned, bool active) {
                part.steps.push_back(step_for(phase, pulse_pins[i], active == pulse.active_high));
            });
        }
        sort_and_merge(part.steps);
        stretches.push_back(std::move(part));
        first = end;
    }
}

void pin_program::jittered_steps(picoseconds start, std::vector<pin_step>& steps) const {
    steps.clear();
    const picoseconds last = start + pattern->duration() - 1;
    for (std::size_t i = 0; i < pulse_pins.size(); ++i) {
        const pulse_shape& pulse = pattern->pulses[i];
        if (pulse_pins[i] == 0) continue;
        const noise_key key = source_key(pattern->jitter_key, pulse.name);
        for (std::size_t pixel = 0; pixel < pattern->pixels; ++pixel) {
            const picoseconds pixel_start = start + static_cast<picoseconds>(pixel) * pattern->period;
            const bool window_moves = pixel == 0 || pulse.covers(pixel) != pulse.covers(pixel - 1);
            if (pulse.width == 0 && !window_moves) continue;
            for_each_setting(*pattern, pulse, pixel, [&](picoseconds phase, unsigned number, bool active) {
                const double error = gaussian_at(key, static_cast<std::uint64_t>(pixel_start) + number);
                const picoseconds time = pixel_start + phase + from_seconds(error * pattern->jitter_s);
                steps.push_back(step_for(std::clamp(time, start, last), pulse_pins[i], active == pulse.active_high));
            });
        }
    }
    sort_and_merge(steps);
}

const pin_program& program_cache::program_for(const std::shared_ptr<const line_pattern>& pattern) {
    for (const pin_program& known : programs_)
        if (known.pattern == pattern) return known;

    std::vector<pin_mask> pulse_pins(pattern->pulses.size());
    for (std::size_t i = 0; i < pulse_pins.size(); ++i)
        for (const auto& [name, mask] : pins_)
            if (same_name(name, pattern->pulses[i].name)) pulse_pins[i] |= mask;
    if (programs_.size() == 32) programs_.clear();
    return programs_.emplace_back(pattern, std::move(pulse_pins));
}

} // namespace afesim::detail
