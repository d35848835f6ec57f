#pragma once

#include "platforms/imager/detail/plan/readout.hpp"

#include <afesim/timing/timing_generator.hpp>

namespace afesim::board {

/// When a board reads out its frames or pages. They are numbered as they are handed out.
class picture_schedule {
public:
    virtual ~picture_schedule() = default;

    picoseconds line_period() const { return line_period_; }
    /// From one frame to the next.
    virtual picoseconds period() const = 0;
    /// Roughly when that many frames will have ended. `started` is empty until they have been started.
    virtual picoseconds expected_end(unsigned frames, std::optional<picoseconds> started) const = 0;

    /// Of a time that is not in the future. Frames that are not kept have negative numbers. Empty outside any frame.
    virtual std::optional<raster_position> position_at(picoseconds time) const = 0;
    /// Whether the sensor then puts out a pixel that is kept.
    bool is_active(picoseconds time) const;
    virtual bool in_blanking(picoseconds time) const = 0;

    /// When line 0 of frame 0 begins; empty until that is settled.
    virtual std::optional<picoseconds> start_of_picture() const = 0;
    /// When the pixel in the middle of frame 0 is read out; likewise.
    std::optional<picoseconds> middle_of_picture() const;
    /// When the middle of any kept frame is, if that lies in the line of this time.
    std::optional<picoseconds> middle_in_line(picoseconds time) const;

protected:
    picture_schedule(const timing_generator& timing, window active_pixels);

    const timing_generator& timing() const { return timing_; }
    /// The lines of a kept frame that hold its pixels, and the one that holds its middle.
    virtual window active_lines(std::size_t frame) const = 0;
    virtual std::size_t middle_line(std::size_t frame) const = 0;

private:
    picoseconds time_to_middle_pixel() const;

    const timing_generator& timing_;
    window active_pixels_;
    picoseconds line_period_;
};

} // namespace afesim::board
