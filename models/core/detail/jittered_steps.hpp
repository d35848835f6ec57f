#pragma once

#include <afesim/core/detail/line_jitter.hpp>

namespace afesim::detail {

/// The steps of a line that has jitter, in order of absolute time. They are taken in a pixel at a time, so that a run
/// can skip pixels.
class jittered_steps {
public:
    struct step : pin_step {
        const float* offset = nullptr; ///< As recurring::offsets. Null unless it is one edge that comes in each pixel.
    };

    void begin(const pin_program& program, picoseconds start);

    /// No step of the pixels to come lies before this; `never` once there are none.
    picoseconds horizon() const { return horizon_; }
    void take_in_pixel();
    /// Of the steps that have been taken in. Only one before the horizon is sure to be the next.
    picoseconds next_time() const { return waiting_.empty() ? never : waiting_.back().time; }
    step take();

    std::size_t pixel() const { return pixel_; }
    bool begins_stretch() const { return begins_stretch_; }
    std::size_t left_in_stretch() const { return program_->stretches[stretch_].end_pixel - pixel_; }
    /// At most left_in_stretch().
    void skip(std::size_t pixels);

    const std::shared_ptr<const line_jitter>& jitter() const { return jitter_; }

private:
    step step_of(const pulse_edge& edge, std::size_t pixel) const;
    picoseconds find_lead() const;

    const pin_program* program_ = nullptr;
    std::shared_ptr<const line_jitter> jitter_;
    std::size_t stretch_ = 0;
    std::size_t pixel_ = 0;
    bool begins_stretch_ = true;
    picoseconds horizon_ = never;
    std::vector<step> waiting_; ///< The earliest last.
};

} // namespace afesim::detail
