#pragma once

#include <afesim/core/detail/jittered_steps.hpp>

#include <algorithm>

namespace afesim::detail {

/// Walks through every step of a line that changes a pin.
class step_cursor {
public:
    void begin(const pin_program& program, picoseconds start) {
        program_ = &program;
        stretch_ = pixel_ = 0;
        has_jitter_ = program.pattern->jitter_s > 0;
        if (has_jitter_) jittered_.begin(program, start);
        walk(program.stretches.front().steps, start);
    }

    /// With its absolute time, which is `never` once the line is over.
    pin_step next(pin_mask levels) {
        if (has_jitter_) return next_jittered(levels);
        do {
            while (step_ != end_) {
                const pin_step& step = *step_++;
                if (step.applied_to(levels) != levels) return {origin_ + step.time, step.set, step.clear};
            }
        } while (begin_next_pixel());
        return {never};
    }

private:
    pin_step next_jittered(pin_mask levels) {
        while (std::min(jittered_.next_time(), jittered_.horizon()) != never) {
            if (jittered_.horizon() <= jittered_.next_time())
                jittered_.take_in_pixel();
            else if (const pin_step step = jittered_.take(); step.applied_to(levels) != levels)
                return step;
        }
        return {never};
    }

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
    bool has_jitter_ = false;
    jittered_steps jittered_;
    std::size_t stretch_ = 0;
    std::size_t pixel_ = 0;
    const pin_step* step_ = nullptr;
    const pin_step* end_ = nullptr;
    picoseconds origin_ = 0; ///< Of the steps' times.
};

} // namespace afesim::detail
