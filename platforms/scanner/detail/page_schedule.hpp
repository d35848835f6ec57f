#pragma once

#include "platforms/imager/detail/board/picture_schedule.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

namespace afesim::board {

/// A page takes the steps until the sensor's row that is read lies on it, then its own rows, then the steps until its
/// last colour has come, and then the carriage's return.
class page_schedule final : public picture_schedule {
public:
    page_schedule(const scanner_plan& planned, const timing_generator& timing);

    std::int64_t lines_per_row() const { return static_cast<std::int64_t>(plan_.sink.lines_per_row()); }
    /// The length of the pages that begin from now on.
    void set_rows(std::size_t rows) { rows_ = rows; }
    std::size_t rows() const { return rows_; }

    /// The carriage's first step is read in this line. Returns when the line with the page's top row begins.
    picoseconds begin_page(std::int64_t line);
    std::size_t pages_begun() const { return pages_.size(); }
    /// The longest that a sink which gets its pulses can take for this many rows.
    picoseconds longest_wait(std::size_t rows) const;

    picoseconds period() const override;
    picoseconds expected_end(unsigned frames, std::optional<picoseconds> started) const override;
    std::optional<raster_position> position_at(picoseconds time) const override;
    bool in_blanking(picoseconds time) const override;
    std::optional<picoseconds> start_of_picture() const override;

private:
    struct page_place {
        std::int64_t first_line;
        std::size_t rows;
    };

    window active_lines(std::size_t frame) const override;
    std::size_t middle_line(std::size_t frame) const override;
    picoseconds time_of(std::size_t rows) const;

    const scanner_plan& plan_;
    std::size_t leading_rows_;
    std::size_t trailing_rows_;
    std::size_t rows_ = 0;
    std::vector<page_place> pages_;
};

} // namespace afesim::board
