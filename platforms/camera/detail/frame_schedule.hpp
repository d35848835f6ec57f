#pragma once

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/imager/detail/board/picture_schedule.hpp"

namespace afesim::board {

/// A camera's frames are the generator's, less those of the warm-up that follows each start.
class frame_schedule final : public picture_schedule {
public:
    frame_schedule(const camera_plan& planned, const timing_generator& timing);

    /// To be called as each of the generator's frames begins. Returns whether it is the first after a stop.
    bool begin_frame(picoseconds now);

    picoseconds period() const override { return timing().frame_period(); }
    picoseconds expected_end(unsigned frames, std::optional<picoseconds> started) const override;
    std::optional<raster_position> position_at(picoseconds time) const override;
    bool in_blanking(picoseconds time) const override;
    std::optional<picoseconds> start_of_picture() const override;

private:
    /// Frames that follow one start.
    struct series {
        std::int64_t first_generated;
        std::int64_t first_number;
    };

    window active_lines(std::size_t /*frame*/) const override { return active_lines_; }
    std::size_t middle_line(std::size_t /*frame*/) const override {
        return (active_lines_.from + active_lines_.to) / 2;
    }
    std::int64_t number_of(std::int64_t generated) const;

    const camera_plan& plan_;
    window active_lines_;
    std::int64_t warm_up_frames_;
    std::vector<series> series_{{0, 0}};
};

} // namespace afesim::board
