#include <afesim/core/detail/jittered_steps.hpp>

#include <afesim/core/detail/vector_math.hpp>

#include <algorithm>

namespace afesim::detail {

void jittered_steps::begin(const pin_program& program, picoseconds start) {
    program_ = &program;
    jitter_ = program.pattern->jitter_at(start);
    stretch_ = pixel_ = 0;
    begins_stretch_ = true;
    horizon_ = start - find_lead();
    waiting_.clear();
}

/// How long before its own pixel the earliest step comes.
picoseconds jittered_steps::find_lead() const {
    picoseconds lead = 0;
    std::size_t first = 0;
    for (const stretch& part : program_->stretches) {
        const picoseconds pixel_start = jitter_->start() + static_cast<picoseconds>(first) * program_->pattern->period;
        for (const pulse_edge& edge : part.edges) {
            if (edge.step.time >= jitter_->reach()) break;
            // No step lies before the line.
            if (first == 0 && edge.comes_once) continue;
            const step once = step_of(edge, first);
            lead = std::max(lead, pixel_start - once.time);
            if (once.offset == nullptr) continue;
            const auto earliest = static_cast<picoseconds>(bounds_of(once.offset, part.end_pixel - first).low);
            lead = std::max(lead, -edge.step.time - earliest);
        }
        first = part.end_pixel;
    }
    return lead;
}

jittered_steps::step jittered_steps::step_of(const pulse_edge& edge, std::size_t pixel) const {
    const line_pattern& pattern = *program_->pattern;
    step made{edge.step};
    made.time += jitter_->start() + static_cast<picoseconds>(pixel) * pattern.period;
    if (const pulse_shape& pulse = pattern.pulses[edge.pulse]; pulse.width == 0) {
        made.time += jitter_->offset_of_level(pulse, pixel);
    } else {
        const float* offset = jitter_->offsets(pattern, edge.pulse, edge.number) + pixel;
        made.time += static_cast<picoseconds>(*offset);
        if (!edge.comes_once) made.offset = offset;
    }
    return made;
}

void jittered_steps::take_in_pixel() {
    for (const pulse_edge& edge : program_->stretches[stretch_].edges) {
        if (edge.comes_once && !begins_stretch_) continue;
        const step added = step_of(edge, pixel_);
        const auto is_not_later = [&](const step& each) { return each.time <= added.time; };
        waiting_.insert(std::find_if(waiting_.begin(), waiting_.end(), is_not_later), added);
    }
    skip(1);
}

jittered_steps::step jittered_steps::take() {
    step merged = waiting_.back();
    for (waiting_.pop_back(); next_time() == merged.time; waiting_.pop_back()) {
        merged.merge(waiting_.back());
        merged.offset = nullptr;
    }
    return merged;
}

void jittered_steps::skip(std::size_t pixels) {
    pixel_ += pixels;
    horizon_ += static_cast<picoseconds>(pixels) * program_->pattern->period;
    begins_stretch_ = pixel_ == program_->stretches[stretch_].end_pixel;
    if (begins_stretch_ && ++stretch_ == program_->stretches.size()) horizon_ = never;
}

} // namespace afesim::detail
