#pragma once

#include "platforms/command/replay/event_cursor.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::replay {

/// What the chip remembered after each gap in one of the product's own traces. Other captures have none of this.
class recorded_memory {
public:
    recorded_memory(detail::chip_logic& chip, const surveyed_capture& capture, picoseconds origin);

    static bool is_cell(const io::capture_signal& signal);
    static bool is_in(const surveyed_capture& capture);

    /// The trace begins after power-up, which is as good as a gap.
    bool begins_late() const { return begins_late_; }
    /// Gives the chip the values that were recorded at `now`.
    void restore(picoseconds now);

private:
    std::vector<detail::memory_cell> cells_;
    std::vector<std::uint32_t> channels_; ///< One for each cell.
    std::optional<event_cursor> cursor_;
    bool begins_late_ = false;
};

} // namespace afesim::replay
