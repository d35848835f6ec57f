#pragma once

#include "platforms/replay/event_cursor.hpp"

#include <afesim/afe/detail/chip_logic.hpp>

namespace afesim::replay {

/// What the chip remembered after each gap in one of the product's own traces. Other captures have none of this.
class recorded_memory {
public:
    recorded_memory(detail::chip_logic& chip, const surveyed_capture& capture, picoseconds origin);

    static bool is_in(const surveyed_capture& capture);

    /// Gives the chip the values that were recorded at `now`.
    void restore(picoseconds now);

private:
    std::vector<detail::memory_cell> cells_;
    std::vector<std::uint32_t> channels_; ///< One for each cell.
    std::optional<event_cursor> cursor_;
    bool starts_at_power_up_ = false;
};

} // namespace afesim::replay
