#include <afesim/core/detail/pattern_player.hpp>
#include <afesim/core/detail/time_sum.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail {
namespace {

pattern_player::pin_names single_inputs(table<pin> pins) {
    pattern_player::pin_names names;
    for (const pin& each : pins)
        if (each.kind == pin_kind::logic_in) names.emplace_back(each.name, each.mask());
    return names;
}

/// Beyond this, the intervals between a pulse's edges could look like pauses.
bool is_slight(picoseconds reach, const line_pattern& pattern) {
    return std::all_of(pattern.pulses.begin(), pattern.pulses.end(),
                       [&](const pulse_shape& pulse) { return 8 * reach * pulse.per_pixel <= pattern.period; });
}

} // namespace

pin_mask rest_levels(table<pin> pins) {
    pin_mask levels = 0;
    for (const pin& each : pins)
        if (each.rest == rests::high) levels |= each.mask();
    return levels;
}

pattern_player::pattern_player(pin_names pins, pin_mask rest_levels, pulse_listener& listener)
    : programs_(std::move(pins)), rest_levels_(rest_levels), listener_(listener), real_levels_(rest_levels) {}

pattern_player::pattern_player(table<pin> pins, pulse_listener& listener)
    : pattern_player(single_inputs(pins), rest_levels(pins), listener) {}

pin_mask pattern_player::merged_levels() const {
    const pin_mask from_pattern = driven_ & ~(real_levels_ ^ rest_levels_);
    return (pattern_levels_ & from_pattern) | (real_levels_ & ~from_pattern);
}

void pattern_player::begin(const line_transfer& line) {
    const bool first = program_ == nullptr;
    program_ = &programs_.program_for(line.pattern);
    start_ = line.start;
    stretch_ = pixel_ = step_ = 0;
    steady_ = false;
    offers_runs_ = !line.edge_by_edge;
    if (line.pattern->jitter_s > 0) {
        jittered_.begin(*program_, start_);
        last_period_ = {std::move(last_period_.edges), jittered_.jitter()->reach(), jittered_.jitter()};
        offers_runs_ = offers_runs_ && is_slight(last_period_.reach, *line.pattern);
        next_offer_ = 3; // A run looks back on three periods, which must lie in this line.
    }
    if (!first) return;
    gates_ = listener_.gates();
    driven_ = program_->driven;
    pattern_levels_ = pixel_entry_levels_ = program_->inactive_levels;
    disturbed_ = true;
    listener_.set_pins(start_, merged_levels());
}

/// Returns whether a pin has moved.
inline bool pattern_player::take(picoseconds time, const pin_step& step) {
    const pin_change change{pattern_levels_, step.applied_to(pattern_levels_)};
    if (change.before == change.after) return false;
    current_.rising |= change.rising();
    current_.falling |= change.falling();
    pattern_levels_ = change.after;
    listener_.set_pins(time, merged_levels());
    return true;
}

inline void pattern_player::end_pixel(pin_mask ignored) {
    // Every edge of a steady pixel has been seen in the pixel before, so all intervals have their lasting values.
    const pin_mask new_edges = (current_.rising & ~previous_.rising) | (current_.falling & ~previous_.falling);
    steady_ = !disturbed_ && (((pattern_levels_ ^ pixel_entry_levels_) | new_edges) & ~ignored) == 0;
    previous_ = current_;
    current_ = {};
    pixel_entry_levels_ = pattern_levels_;
    disturbed_ = false;
    step_ = 0;
    ++pixel_;
}

void pattern_player::play_stretches(picoseconds time) {
    const picoseconds period = program_->pattern->period;
    while (stretch_ < program_->stretches.size()) {
        const stretch& part = program_->stretches[stretch_];
        if (pixel_ == part.end_pixel) {
            ++stretch_;
            steady_ = false;
            continue;
        }
        const picoseconds pixel_start = start_ + static_cast<picoseconds>(pixel_) * period;
        if (pixel_start >= time) return;
        if (steady_ && offers_runs_ && step_ == 0) {
            std::size_t whole = part.end_pixel - pixel_;
            if (pixel_start + static_cast<picoseconds>(whole) * period > time)
                whole = static_cast<std::size_t>((time - pixel_start) / period);
            cadence offered{period};
            offered.early_pins = part.early_levels & gates_;
            offered.lead_in = part.first_pulse + 1;
            const std::size_t done = whole == 0 ? 0 : listener_.repeat(pixel_start - 1, offered, whole);
            pixel_ += done;
            if (done != 0) continue;
        }
        for (; step_ < part.steps.size(); ++step_) {
            const pin_step& step = part.steps[step_];
            if (pixel_start + step.time >= time) return;
            take(pixel_start + step.time, step);
        }
        end_pixel(part.early_levels & gates_);
    }
}

void pattern_player::offer_jittered_run(picoseconds time) {
    const picoseconds period = program_->pattern->period;
    const recurring now{jittered_.horizon() - 1, period};
    const std::size_t whole =
        std::min(jittered_.left_in_stretch(), static_cast<std::size_t>((time - jittered_.horizon()) / period));
    std::size_t count = whole;
    for (const recurring& edge : last_period_.edges)
        count = time_sum::between(edge, now, last_period_.reach).periods_within(0, HUGE_VAL, count);
    if (count != 0) count = listener_.repeat(now.time, {period, &last_period_}, count);
    if (count != 0) jittered_.skip(count);

    // Where edges keep changing places, looking ahead costs more than it saves.
    constexpr std::size_t worth_a_run = 4, rest_pixels = 32;
    short_runs_ = count < std::min(worth_a_run, whole) ? short_runs_ + 1 : 0;
    next_offer_ = jittered_.pixel() + (short_runs_ > worth_a_run ? rest_pixels : 0);
}

void pattern_player::play_jittered(picoseconds time) {
    for (;;) {
        while (jittered_.next_time() < std::min(time, jittered_.horizon())) {
            const jittered_steps::step step = jittered_.take();
            if (!take(step.time, step)) continue;
            last_period_.edges.push_back({step.time, program_->pattern->period, step.offset});
            if (step.offset == nullptr) disturbed_ = true;
        }
        if (jittered_.horizon() >= time) return;

        // A step that strays past the horizon spoils the periods on both sides of it.
        const bool has_straggler = jittered_.next_time() != never;
        end_pixel(0);
        disturbed_ = has_straggler;
        if (steady_ && offers_runs_ && !has_straggler && !jittered_.begins_stretch() &&
            jittered_.pixel() >= next_offer_)
            offer_jittered_run(time);
        last_period_.edges.clear();
        if (jittered_.horizon() != never) jittered_.take_in_pixel();
    }
}

void pattern_player::play_until(picoseconds time) {
    if (program_ == nullptr) return;
    program_->pattern->jitter_s == 0 ? play_stretches(time) : play_jittered(time);
}

void pattern_player::set_real_pins(picoseconds now, pin_mask levels) {
    play_until(now);
    real_levels_ = levels;
    steady_ = false;
    disturbed_ = true;
    listener_.set_pins(now, merged_levels());
}

} // namespace afesim::detail
