#pragma once

#include "platforms/imager/detail/rules/picture_log.hpp"
#include "platforms/imager/detail/rules/pixel_tracker.hpp"
#include "platforms/imager/detail/rules/pulse_advice.hpp"

namespace afesim::board {

/// Finds why a line's codes are not those of their pixels. The latency comes last, as another latency can make up for
/// most of the other causes, and would hide them.
class column_causes {
public:
    column_causes(const pixel_tracker& tracker, const pulse_advice& advice, picture_log& log)
        : tracker_(tracker), layout_(tracker.layout()), advice_(advice), log_(log) {}

    /// These two return whether they have found a fault.
    bool check_word_rate(const trail& first);
    /// For colours that come by pixel.
    bool check_multiplexer(const trail& red);
    /// For colours that come by line.
    void check_line_colour(const trail& code, unsigned wanted);

    /// The code that is kept as `pixel` is another's, or none at all.
    void explain(std::int64_t pixel, const trail& code);

private:
    /// Each of these returns whether it is the cause.
    bool blame_line_start(const detail::loaded_row& row);
    bool blame_shifts(std::int64_t pixel, const trail& code, const detail::loaded_row& row);
    bool blame_latches(std::int64_t pixel, const trail& code);
    void blame_latency(std::int64_t pixel, const trail& code, const detail::loaded_row& row);
    void report_no_sample(std::int64_t pixel);

    /// The row that the sensor began to shift out nearest to where this line should have it. Null if there is none.
    const detail::loaded_row* row_of_line() const;
    picoseconds first_shift_time(const detail::loaded_row& row) const;
    /// By how many pixels the row's first shift is late for HD.
    std::int64_t line_start_error(const detail::loaded_row& row) const;
    std::string line_start_cause(const detail::loaded_row& row, std::int64_t late) const;
    /// Which pixel steady shifts would have brought out by then.
    std::int64_t pixel_by_time(const video_moment& sample, const detail::loaded_row& row) const;
    std::string steering_at(picoseconds time) const;

    const pixel_tracker& tracker_;
    const readout& layout_;
    const pulse_advice& advice_;
    picture_log& log_;
};

} // namespace afesim::board
