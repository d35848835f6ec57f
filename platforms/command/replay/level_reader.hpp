#pragma once

#include "platforms/command/replay/event_cursor.hpp"
#include "platforms/command/replay/pin_match.hpp"

#include <afesim/core/detail/bus_record.hpp>

namespace afesim::replay {

/// The captured logic lines at one time.
struct captured_levels {
    pin_mask high = 0;
    pin_mask unknown = 0;
    pin_mask floating = 0;
    pin_mask given = 0; ///< The inputs that have had any value so far.
    detail::bus_word data_bus = detail::floating_bus;
    bool in_gap = false;
};

/// Turns an analog signal into the levels that a logic input sees: it switches at the far threshold.
class threshold_detector {
public:
    threshold_detector(const wire& source, const chip_description& chip, picoseconds origin);

    /// Of the next change; `never` at the end.
    picoseconds time() const { return change_time_; }
    bool level() const { return level_.value_or(false); }
    void advance();

private:
    event_cursor cursor_;
    double low_v_;
    double high_v_;
    bool interpolates_;
    picoseconds sample_time_ = long_ago;
    double sample_v_ = 0;
    std::optional<bool> level_;
    picoseconds change_time_ = never;
};

/// Merges the matched logic lines into one series of instants.
class level_reader {
public:
    level_reader(const chip_description& chip, const surveyed_capture& capture, const pin_match& match,
                 picoseconds origin);

    /// Of the next instant; `never` at the end.
    picoseconds time() const;
    /// Takes in everything up to and including `now`.
    const captured_levels& read_until(picoseconds now);

private:
    using logic_line = pin_match::logic_line;

    void take(const io::capture_event& event);
    void set_line(const logic_line& line, bool bit, bool undefined);

    std::vector<std::vector<const logic_line*>> lines_by_channel_;
    std::optional<event_cursor> cursor_;
    std::vector<std::pair<const logic_line*, threshold_detector>> detectors_;
    captured_levels levels_;
};

} // namespace afesim::replay
