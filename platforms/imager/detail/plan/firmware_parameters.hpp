#pragma once

#include "platforms/imager/detail/plan/firmware_pins.hpp"

#include <afesim/core/units.hpp>

namespace afesim::board {

enum class mcu_kind { by_image, generic, stm32f429 };
enum class endlessness { by_mcu, endless, ending };

/// The table [firmware] of a platform file.
struct firmware_parameters {
    mcu_kind mcu = mcu_kind::by_image;
    endlessness endless = endlessness::by_mcu;
    double clock_hz = 100e6;
    double crystal_hz = 8e6;
    picoseconds quantum = 10_us;
    picoseconds time_limit = 0;
    picoseconds hang_limit = 5000_ms;
    int argument = 0;
    firmware_pins pins;
};

firmware_parameters read_firmware(io::settings& config);

} // namespace afesim::board
