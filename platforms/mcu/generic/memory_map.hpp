#pragma once

#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/mcu/core_map.hpp"

namespace afesim::mcu {

using detail::mmio_register;
namespace system_map = board::system_map;
namespace timing_map = board::timing_map;
namespace sink_map = board::sink_map;

struct region {
    std::string_view name;
    std::uint32_t base = 0;
    std::uint32_t size = 0;
    std::string_view meaning;
    detail::table<mmio_register> registers = {};
};

inline constexpr region flash_region{"FLASH", 0x0000'0000, 1024 * 1024, "Code and constants; read-only"};
inline constexpr region ram_region{"RAM", 0x2000'0000, 256 * 1024, "Data and stack"};
inline constexpr region system_region{"SYSTEM", 0x4000'0000, 0x1000, "What the board is; console; exit",
                                      system_map::registers};
inline constexpr region gpio_region{"GPIO", 0x4000'1000, 0x1000, "The chip's control pins, one bit each",
                                    detail::gpio_map::registers};
inline constexpr region spi_region{"SPI", 0x4000'2000, 0x1000, "Serial controller", detail::spi_map::registers};
inline constexpr region parallel_region{"PARALLEL", 0x4000'3000, 0x1000, "Parallel-bus controller",
                                        detail::parallel_map::registers};
inline constexpr region timing_region{"TIMING", 0x4000'4000, 0x1000, "Timing generator, lamp and carriage",
                                      timing_map::registers};
inline constexpr region sink_region{"SINK", 0x4000'5000, 0x1000, "Statistics of the picture", sink_map::registers};
inline constexpr region core_region{"CORE", 0xe000'e000, 0x1000, "SysTick and the interrupt controller",
                                    core_map::registers};
inline constexpr region regions[] = {flash_region,    ram_region,    system_region, gpio_region, spi_region,
                                     parallel_region, timing_region, sink_region,   core_region};

} // namespace afesim::mcu
