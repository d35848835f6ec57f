#include "platforms/imager/detail/board/picture_schedule.hpp"

#include "platforms/imager/detail/rules/line_edges.hpp"

namespace afesim::board {

picture_schedule::picture_schedule(const timing_generator& timing, window active_pixels)
    : timing_(timing), active_pixels_(active_pixels),
      line_period_(timing.pixel_period() * static_cast<picoseconds>(timing.parameters().line_pixels)) {}

bool picture_schedule::is_active(picoseconds time) const {
    const auto place = position_at(time);
    return place && place->frame >= 0 && holds(active_lines(static_cast<std::size_t>(place->frame)), place->line) &&
           holds(active_pixels_, place->pixel);
}

picoseconds picture_schedule::time_to_middle_pixel() const {
    return static_cast<picoseconds>((active_pixels_.from + active_pixels_.to) / 2) * timing_.pixel_period();
}

std::optional<picoseconds> picture_schedule::middle_of_picture() const {
    const auto start = start_of_picture();
    if (!start) return std::nullopt;
    return *start + static_cast<picoseconds>(middle_line(0)) * line_period_ + time_to_middle_pixel();
}

std::optional<picoseconds> picture_schedule::middle_in_line(picoseconds time) const {
    const auto place = position_at(time);
    if (!place || place->frame < 0 || place->line != middle_line(static_cast<std::size_t>(place->frame)))
        return std::nullopt;
    return time / line_period_ * line_period_ + time_to_middle_pixel();
}

} // namespace afesim::board
