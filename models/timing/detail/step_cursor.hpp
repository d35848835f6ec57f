#pragma once

#include <afesim/core/detail/line_pattern.hpp>

namespace afesim::detail {

/// Walks through every step of a line that changes a pin.
class step_cursor {
public:
    void begin(const pin_program& program, picoseconds start) {
        program_ = &program;
        stretch_ = pixel_ = 0;
        if (program.pattern->jitter_s > 0) {
            program.jittered_steps(start, jittered_);
            stretch_ = program.stretches.size();
            walk(jittered_, 0);
        } else {
            walk(program.stretches.front().steps, start);
        }
    }

    /// With its absolute time, which is `never` once the line is over.
    pin_step next(pin_mask levels) {
        do {
            while (step_ != end_) {
                const pin_step& step = *step_++;
                if (step.applied_to(levels) != levels) return {origin_ + step.time, step.set, step.clear};
            }
        } while (begin_next_pixel());
        return {never};
    }

private:
    void walk(const std::vector<pin_step>& steps, picoseconds origin) {
        step_ = steps.data();
        end_ = step_ + steps.size();
        origin_ = origin;
    }

    bool begin_next_pixel() {
        const std::vector<stretch>& parts = program_->stretches;
        if (stretch_ != parts.size() && ++pixel_ == parts[stretch_].end_pixel) ++stretch_;
        if (stretch_ == parts.size()) return false;
        walk(parts[stretch_].steps, origin_ + program_->pattern->period);
        return true;
    }

    const pin_program* program_ = nullptr;
    std::vector<pin_step> jittered_;
    std::size_t stretch_ = 0;
    std::size_t pixel_ = 0;
    const pin_step* step_ = nullptr;
    const pin_step* end_ = nullptr;
    picoseconds origin_ = 0; ///< Of the steps' times.
};

} // namespace afesim::detail
