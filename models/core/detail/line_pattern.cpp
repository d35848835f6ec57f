#include <afesim/core/detail/line_pattern.hpp>

#include <algorithm>
#include <tuple>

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
        if (kept != 0 && steps[kept - 1].time == step.time)
            steps[kept - 1].merge(step);
        else
            steps[kept++] = step;
    }
    steps.resize(kept);
}

stretch make_stretch(const line_pattern& pattern, const std::vector<pin_mask>& pulse_pins, std::size_t first,
                     std::size_t end) {
    stretch part{end, {}};
    for (std::size_t i = 0; i < pulse_pins.size(); ++i) {
        const pulse_shape& pulse = pattern.pulses[i];
        if (pulse_pins[i] == 0) continue;
        const bool is_level = pulse.width == 0;
        const bool runs = !is_level && pulse.covers(first);
        const bool may_move = !is_level || first == 0 || pulse.covers(first) != pulse.covers(first - 1);
        for_each_setting(pattern, pulse, first, [&](picoseconds phase, unsigned number, bool active) {
            part.steps.push_back(step_for(phase, pulse_pins[i], active == pulse.active_high));
            if (may_move) part.edges.push_back({part.steps.back(), i, number, !runs});
            if (runs) part.first_pulse = std::min(part.first_pulse, phase);
        });
    }
    sort_and_merge(part.steps);
    std::stable_sort(part.edges.begin(), part.edges.end(),
                     [](const pulse_edge& a, const pulse_edge& b) { return a.step.time < b.step.time; });
    part.first_pulse = std::min(part.first_pulse, pattern.period - 1);
    for (std::size_t i = 0; i < pulse_pins.size(); ++i)
        if (pattern.pulses[i].width == 0 && pattern.pulses[i].start <= part.first_pulse)
            part.early_levels |= pulse_pins[i];
    return part;
}

} // namespace

bool line_pattern::has_shapes_of(const line_pattern& other) const {
    const auto is_alike = [](const pulse_shape& a, const pulse_shape& b) {
        return std::tie(a.start, a.width, a.per_pixel, a.active_high, a.name) ==
               std::tie(b.start, b.width, b.per_pixel, b.active_high, b.name);
    };
    return this == &other ||
           (period == other.period && jitter_s == other.jitter_s &&
            std::equal(pulses.begin(), pulses.end(), other.pulses.begin(), other.pulses.end(), is_alike));
}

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
        stretches.push_back(make_stretch(*pattern, pulse_pins, first, end));
        first = end;
    }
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
