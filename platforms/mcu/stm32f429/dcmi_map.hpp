#pragma once

#include "platforms/mcu/stm32f429/block.hpp"

namespace afesim::mcu::stm32::dcmi_map {

inline constexpr reg cr{0x00, 0, 0x4fff}, sr{0x04}, ris{0x08}, ier{0x0c, 0, 0x1f}, mis{0x10}, icr{0x14};
inline constexpr reg escr{0x18, 0, ~0U}, esur{0x1c, 0, ~0U}, cwstrt{0x20, 0, 0x1fff'3fff}, cwsize{0x24, 0, 0x3fff'3fff};
inline constexpr reg dr{0x28, 0, 0, reading::live};
inline constexpr reg registers[] = {cr, sr, ris, ier, mis, icr, escr, esur, cwstrt, cwsize, dr};

inline constexpr field capture{cr, bit(0)}, snapshot{cr, bit(1)}, crop{cr, bit(2)}, jpeg{cr, bit(3)}, ess{cr, bit(4)};
inline constexpr field pckpol{cr, bit(5)}, hspol{cr, bit(6)}, vspol{cr, bit(7)}, fcrc{cr, bits(9, 8)};
inline constexpr field edm{cr, bits(11, 10)}, enable{cr, bit(14)};
inline constexpr field between_lines{sr, bit(0)}, between_frames{sr, bit(1)}, fne{sr, bit(2)};
inline constexpr field frame_ris{ris, bit(0)}, ovr_ris{ris, bit(1)}, vsync_ris{ris, bit(3)}, line_ris{ris, bit(4)};
inline constexpr field hoffcnt{cwstrt, bits(13, 0)}, vst{cwstrt, bits(28, 16)};
inline constexpr field capcnt{cwsize, bits(13, 0)}, vline{cwsize, bits(29, 16)};

} // namespace afesim::mcu::stm32::dcmi_map
