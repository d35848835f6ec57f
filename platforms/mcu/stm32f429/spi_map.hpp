#pragma once

#include "platforms/mcu/stm32f429/block.hpp"

namespace afesim::mcu::stm32::spi_map {

inline constexpr reg cr1{0x00, 0, 0xffff}, cr2{0x04, 0, 0xf7}, sr{0x08, 2}, dr{0x0c, 0, 0, reading::live};
inline constexpr reg crcpr{0x10, 7, 0xffff}, rxcrcr{0x14}, txcrcr{0x18}, i2scfgr{0x1c, 0, 0xfbf}, i2spr{0x20, 2, 0x3ff};
inline constexpr reg registers[] = {cr1, cr2, sr, dr, crcpr, rxcrcr, txcrcr, i2scfgr, i2spr};

inline constexpr field cpha{cr1, bit(0)}, cpol{cr1, bit(1)}, mstr{cr1, bit(2)}, br{cr1, bits(5, 3)}, spe{cr1, bit(6)};
inline constexpr field lsbfirst{cr1, bit(7)}, ssi{cr1, bit(8)}, ssm{cr1, bit(9)}, rxonly{cr1, bit(10)};
inline constexpr field dff{cr1, bit(11)}, crcen{cr1, bit(13)}, bidioe{cr1, bit(14)}, bidimode{cr1, bit(15)};
inline constexpr field rxdmaen{cr2, bit(0)}, txdmaen{cr2, bit(1)}, ssoe{cr2, bit(2)}, frf{cr2, bit(4)};
inline constexpr field errie{cr2, bit(5)}, rxneie{cr2, bit(6)}, txeie{cr2, bit(7)};
inline constexpr field rxne{sr, bit(0)}, txe{sr, bit(1)}, modf{sr, bit(5)}, ovr{sr, bit(6)}, bsy{sr, bit(7)};
inline constexpr field i2smod{i2scfgr, bit(11)};

} // namespace afesim::mcu::stm32::spi_map
