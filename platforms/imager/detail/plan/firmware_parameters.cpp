#include "platforms/imager/detail/plan/firmware_parameters.hpp"

#include <limits>

namespace afesim::board {

detail::parameter_list parameters_of(firmware_parameters& values) {
    using detail::unit;
    return {
        {"clock", &values.clock_hz, unit::hertz, 1e6, 1e9, "The processor's clock"},
        {"quantum", &values.quantum, unit::second, 1e-8, 1e-2, "How far a Cortex-M may run ahead of the board"},
        {"time_limit", &values.time_limit, unit::second, 0, 1e5,
         "The simulated time by which firmware must end; 0 allows 1 s more than twice what the frames need"},
        {"hang_limit", &values.hang_limit, unit::second, 0.01, 1e5,
         "The real processor time that host-compiled firmware may spend without touching the board"},
        {"argument", &values.argument, unit::none, 0, std::numeric_limits<int>::max(),
         "A number for the firmware, in SYSTEM.ARGUMENT"},
    };
}

} // namespace afesim::board
