#pragma once

#include <afesim/core/detail/line_pattern.hpp>

namespace afesim::detail {

/// Walks through every step of a line that changes a pin.
class step_cursor {
public:
    void begin(const pin_program& program, picoseconds start) {
        program_ = &program;
        pixel_start_ = start;
        stretch_ = pixel_ = step_ = 0;
        if (program.pattern->jitter_s > 0) program.jittered_steps(start, jittered_);
    }

    /// With its absolute time, which is `never` once the line is over.
    pin_step next(pin_mask levels) {
        if (program_->pattern->jitter_s > 0) return step_ < jittered_.size() ? jittered_[step_++] : pin_step{never};
        while (stretch_ < program_->stretches.size()) {
            const stretch& part = program_->stretches[stretch_];
            while (step_ < part.steps.size()) {
                const pin_step& step = part.steps[step_++];
                if (step.applied_to(levels) != levels) return {pixel_start_ + step.time, step.set, step.clear};
            }
            step_ = 0;
            pixel_start_ += program_->pattern->period;
            if (++pixel_ == part.end_pixel) ++stretch_;
        }
        return {never};
    }

private:
    const pin_program* program_ = nullptr;
    std::vector<pin_step> jittered_;
    picoseconds pixel_start_ = 0;
    std::size_t stretch_ = 0;
    std::size_t pixel_ = 0;
    std::size_t step_ = 0;
};

} // namespace afesim::detail
