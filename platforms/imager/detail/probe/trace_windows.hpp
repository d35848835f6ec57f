#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/probe/trace_options.hpp"

#include <deque>

namespace afesim::probe {

/// Decides which spans of time a trace keeps, as the run shows where its frames, accesses and violations lie.
class trace_windows {
public:
    trace_windows(const board::imager_board& source, trace_options options);

    bool are_default() const { return !options_.has_windows(); }

    void begin_line(picoseconds now);
    /// Called just before the driver moves a pin.
    void note_access(picoseconds now);
    /// From now on, accesses get no window.
    void drop_accesses();
    /// Replaces the windows of the violations that were given before.
    void set_violations(const std::vector<violation>& all);
    /// Nothing will be asked about a time before this.
    void forget_before(picoseconds time);

    /// Of those that end after `time`, the one that begins first; `never` to `never` if there is none.
    span next(picoseconds time) const;
    /// The middle of frame 0, once that has come.
    std::optional<picoseconds> middle() const { return middle_; }
    /// What the user should know of a run that has ended at `now`.
    std::vector<std::string> notes(picoseconds now) const;

private:
    void place_frame_windows(picoseconds now, const std::optional<raster_position>& place);
    void place_middle(picoseconds middle);

    const board::imager_board& source_;
    trace_options options_;
    picoseconds pixel_;
    picoseconds line_;
    picoseconds access_hold_;
    const board::net* serial_select_ = nullptr;

    std::vector<span> placed_;
    std::deque<span> accesses_;
    std::vector<span> violations_;
    std::optional<picoseconds> middle_;
    std::int64_t last_frame_ = -1;
    bool in_whole_frame_ = false; ///< The last of `placed_` is open.
    bool takes_accesses_ = true;
    bool has_dropped_accesses_ = false;
};

} // namespace afesim::probe
