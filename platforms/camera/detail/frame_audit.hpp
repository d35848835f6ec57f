#pragma once

#include "platforms/camera/detail/camera_plan.hpp"

#include <afesim/timing/timing_generator.hpp>

#include <deque>

namespace afesim::detail {
struct exposure_record;
struct loaded_row;
} // namespace afesim::detail

namespace afesim::board {

class picture_audit;

/// Checks that each row of a frame is the sensor's own row, from the exposure that was asked for.
class frame_audit {
public:
    frame_audit(const camera_plan& planned, const timing_generator& timing) : plan_(planned), timing_(timing) {}

    /// To be called just before the generator's exposure is changed.
    void note_old_exposure(picoseconds now);
    /// To be called as the sink takes that row.
    void check_row(picture_audit& picture, const frame& filling, std::size_t row);

private:
    struct old_exposure {
        picoseconds length;
        picoseconds until;
    };

    void check_place(picture_audit& picture, const detail::loaded_row& origin, const frame& filling,
                     std::size_t row) const;
    void check_exposure(picture_audit& picture, const detail::exposure_record& exposure);
    void check_black_columns(picture_audit& picture) const;
    void check_black_resets(picture_audit& picture) const;

    const camera_plan& plan_;
    const timing_generator& timing_;
    std::deque<old_exposure> old_exposures_;
};

} // namespace afesim::board
