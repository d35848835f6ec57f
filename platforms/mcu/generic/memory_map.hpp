#pragma once

#include "platforms/mcu/core_map.hpp"
#include "platforms/mcu/memory_bank.hpp"

namespace afesim::mcu {

inline constexpr board::region flash_region{"FLASH", 0x0000'0000, 1024 * 1024, "Code and constants; read-only"};
inline constexpr board::region ram_region{"RAM", 0x2000'0000, 256 * 1024, "Data and stack"};
inline constexpr std::uint32_t control_base = 0x4000'0000; ///< Of board::blocks.
inline constexpr board::region core_region{"CORE", core_map::base, core_map::size,
                                           "SysTick and the interrupt controller", core_map::registers};

} // namespace afesim::mcu
