#include <afesim/core/detail/pattern_player.hpp>

#include <algorithm>

namespace afesim::detail {
namespace {

pattern_player::pin_names single_inputs(table<pin> pins) {
    pattern_player::pin_names names;
    for (const pin& each : pins)
        if (each.kind == pin_kind::logic_in) names.emplace_back(each.name, each.mask());
    return names;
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
    if (line.pattern->jitter_s > 0) program_->jittered_steps(start_, jittered_);
    if (!first) return;
    driven_ = program_->driven;
    pattern_levels_ = pixel_entry_levels_ = program_->inactive_levels;
    disturbed_ = true;
    listener_.set_pins(start_, merged_levels());
}

inline void pattern_player::take(picoseconds time, const pin_step& step) {
    const pin_change change{pattern_levels_, step.applied_to(pattern_levels_)};
    if (change.before == change.after) return;
    current_.rising |= change.rising();
    current_.falling |= change.falling();
    pattern_levels_ = change.after;
    listener_.set_pins(time, merged_levels());
}

void pattern_player::end_pixel() {
    // Every edge of a steady pixel has been seen in the pixel before, so all intervals have their lasting values.
    steady_ = !disturbed_ && pattern_levels_ == pixel_entry_levels_ && (current_.rising & ~previous_.rising) == 0 &&
              (current_.falling & ~previous_.falling) == 0;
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
            const auto whole =
                std::min(part.end_pixel - pixel_, static_cast<std::size_t>((time - pixel_start) / period));
            const std::size_t done = whole == 0 ? 0 : listener_.repeat(pixel_start - 1, period, whole);
            pixel_ += done;
            if (done != 0) continue;
        }
        for (; step_ < part.steps.size(); ++step_) {
            const pin_step& step = part.steps[step_];
            if (pixel_start + step.time >= time) return;
            take(pixel_start + step.time, step);
        }
        end_pixel();
    }
}

void pattern_player::play_until(picoseconds time) {
    if (program_ == nullptr) return;
    if (program_->pattern->jitter_s == 0) return play_stretches(time);
    for (; step_ < jittered_.size() && jittered_[step_].time < time; ++step_)
        take(jittered_[step_].time, jittered_[step_]);
}

void pattern_player::set_real_pins(picoseconds now, pin_mask levels) {
    play_until(now);
    real_levels_ = levels;
    steady_ = false;
    disturbed_ = true;
    listener_.set_pins(now, merged_levels());
}

} // namespace afesim::detail
