#include "platforms/imager/detail/plan/firmware_parameters.hpp"

#include "platforms/io/config/settings.hpp"

#include <limits>

namespace afesim::board {
namespace {

detail::parameter_list parameters_of(firmware_parameters& values) {
    using detail::unit;
    return {
        detail::one_of("mcu", values.mcu, {"auto", "generic", "stm32f429"},
                       "The microcontroller; auto takes the STM32 for an image that loads into its flash"),
        detail::one_of("endless", values.endless, {"auto", "true", "false"},
                       "Whether the run ends after its frames, though the firmware goes on; auto is true on the STM32"),
        {"clock", &values.clock_hz, unit::hertz, 1e6, 1e9, "The clock of the generic processor and of the blocks"},
        {"crystal", &values.crystal_hz, unit::hertz, 4e6, 26e6, "The STM32's crystal"},
        {"quantum", &values.quantum, unit::second, 1e-8, 1e-2, "How far a Cortex-M may run ahead of the board"},
        {"time_limit", &values.time_limit, unit::second, 0, 1e5,
         "The simulated time by which firmware must end; 0 allows 1 s more than twice what the frames need"},
        {"hang_limit", &values.hang_limit, unit::second, 0.01, 1e5,
         "The real processor time that firmware in a .so may spend without touching the board"},
        {"argument", &values.argument, unit::none, 0, std::numeric_limits<int>::max(),
         "A number for the firmware, in SYSTEM.ARGUMENT"},
    };
}

} // namespace

firmware_parameters read_firmware(io::settings& config) {
    firmware_parameters values;
    config.read("firmware", parameters_of(values));
    values.pins = read_firmware_pins(config);
    return values;
}

} // namespace afesim::board
