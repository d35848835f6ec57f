#pragma once

#include <afesim/core/units.hpp>

#include <functional>
#include <optional>
#include <string>

namespace afesim::mcu {

struct crash {
    std::string cause;
    const void* code = nullptr; ///< Where it happened, if this machine's registers are known.
};

/// Calls native firmware, and returns early if that crashes or spins for `hang_limit` of processor time, so that the
/// run's results can still be written. Signals belong to the process: only one such call may be under way.
std::optional<crash> call_guarded(const std::function<void()>& firmware, picoseconds hang_limit);

/// Marks the passage between the firmware's code and the simulator's, whose own crashes must not be caught.
void set_in_firmware(bool inside);

/// Gives the signals back, after a guarded call that will never return.
void end_guard();

} // namespace afesim::mcu
