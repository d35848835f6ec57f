#include "platforms/camera/detail/frame_schedule.hpp"

#include <algorithm>

namespace afesim::board {

frame_schedule::frame_schedule(const camera_plan& planned, const timing_generator& timing)
    : picture_schedule(timing, planned.layout().active), plan_(planned), active_lines_(planned.layout().active_lines),
      warm_up_frames_(static_cast<std::int64_t>(planned.sink.skipped_frames)) {}

bool frame_schedule::begin_frame(picoseconds now) {
    const std::int64_t generated = timing().position_at(now).frame;
    if (generated == 0 || timing().position_at(now - line_period()).frame >= 0) return false;
    series_.push_back({generated, std::max(series_.back().first_number, number_of(generated - 1) + 1)});
    return true;
}

std::int64_t frame_schedule::number_of(std::int64_t generated) const {
    const auto own = std::find_if(series_.rbegin(), series_.rend(),
                                  [&](const series& each) { return each.first_generated <= generated; });
    const std::int64_t since_warm_up = generated - own->first_generated - warm_up_frames_;
    return since_warm_up < 0 ? since_warm_up : own->first_number + since_warm_up;
}

std::optional<raster_position> frame_schedule::position_at(picoseconds time) const {
    raster_position place = timing().position_at(time);
    if (place.frame < 0) return std::nullopt;
    place.frame = number_of(place.frame);
    return place;
}

bool frame_schedule::in_blanking(picoseconds time) const {
    const raster_position place = timing().position_at(time);
    return place.frame < 0 || place.line < plan_.lines.at("lit") || place.line >= active_lines_.to ||
           place.pixel < plan_.pixels.at("dummy");
}

picoseconds frame_schedule::expected_end(unsigned frames, std::optional<picoseconds> started) const {
    return started.value_or(0) + plan_.timing.exposure + (warm_up_frames_ + frames) * period();
}

std::optional<picoseconds> frame_schedule::start_of_picture() const {
    const auto first = timing().first_frame_time();
    return first ? std::optional(*first + warm_up_frames_ * period()) : std::nullopt;
}

} // namespace afesim::board
