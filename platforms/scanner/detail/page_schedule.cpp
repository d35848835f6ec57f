#include "platforms/scanner/detail/page_schedule.hpp"

#include <algorithm>

namespace afesim::board {

page_schedule::page_schedule(const scanner_plan& planned, const timing_generator& timing)
    : picture_schedule(timing, planned.layout().active), plan_(planned), leading_rows_(planned.grey_row_lag),
      trailing_rows_(planned.sink.channels() == 1 ? 0 : 2 * planned.sink.row_spacing) {}

picoseconds page_schedule::time_of(std::size_t rows) const {
    return static_cast<picoseconds>(rows) * lines_per_row() * line_period();
}

picoseconds page_schedule::begin_page(std::int64_t line) {
    pages_.push_back({line + static_cast<std::int64_t>(leading_rows_), rows_});
    return pages_.back().first_line * line_period();
}

picoseconds page_schedule::period() const {
    const std::size_t returning_rows = lines_per_row() == 1 ? 4 : 2;
    return time_of(leading_rows_ + rows_ + trailing_rows_ + returning_rows);
}

picoseconds page_schedule::longest_wait(std::size_t rows) const {
    constexpr std::size_t spare_rows = 8;
    return time_of(leading_rows_ + rows + trailing_rows_ + static_cast<std::size_t>(plan_.sink.latency) + spare_rows);
}

picoseconds page_schedule::expected_end(unsigned frames, std::optional<picoseconds> started) const {
    constexpr std::size_t usual_search_rows = 64;
    const picoseconds calibration = time_of(usual_search_rows + 2 * static_cast<std::size_t>(plan_.reference_rows));
    const double pages_s = frames * to_seconds(period());
    return started.value_or(calibration) + from_seconds(std::min(pages_s, to_seconds(never) / 4));
}

/// Before the first page, lines count from time 0.
std::optional<raster_position> page_schedule::position_at(picoseconds time) const {
    const std::int64_t line = time / line_period();
    const auto later =
        std::upper_bound(pages_.begin(), pages_.end(), line,
                         [](std::int64_t wanted, const page_place& each) { return wanted < each.first_line; });
    const std::int64_t first_line = later == pages_.begin() ? 0 : (later - 1)->first_line;
    return raster_position{later - pages_.begin() - 1, static_cast<std::size_t>(line - first_line),
                           timing().position_at(time).pixel};
}

window page_schedule::active_lines(std::size_t frame) const {
    return {0, (pages_[frame].rows + trailing_rows_) * plan_.sink.lines_per_row()};
}

std::size_t page_schedule::middle_line(std::size_t frame) const {
    return pages_[frame].rows / 2 * plan_.sink.lines_per_row();
}

bool page_schedule::in_blanking(picoseconds time) const {
    return timing().position_at(time).pixel < plan_.pixels.at("dummy");
}

std::optional<picoseconds> page_schedule::start_of_picture() const {
    return pages_.empty() ? std::nullopt : std::optional(pages_.front().first_line * line_period());
}

} // namespace afesim::board
