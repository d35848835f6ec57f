#pragma once

#include <afesim_fw/hal.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {
class settings;
}

namespace afesim::board {

/// A pin of the STM32F429: 16 for each port from A, plus its number.
using mcu_pin = int;
inline constexpr mcu_pin no_pin = -1;
inline constexpr int mcu_pin_count = 11 * 16;

/// "PB12", in either case.
std::optional<mcu_pin> parse_mcu_pin(std::string_view name);
std::string mcu_pin_name(mcu_pin pin);

/// The table [firmware.pins]: the pin to which each of the board's signals is wired, or no_pin.
struct firmware_pins {
    std::array<mcu_pin, AFE_LINE_BUS0 + 8> lines{}; ///< The chip's control pins, by afe_line.
    mcu_pin data_from_chip = no_pin;
    mcu_pin hsync = no_pin, vsync = no_pin, pixel_clock = no_pin;
    std::vector<mcu_pin> data; ///< From the chip's lowest bit.
};

firmware_pins read_firmware_pins(io::settings& config);

} // namespace afesim::board
