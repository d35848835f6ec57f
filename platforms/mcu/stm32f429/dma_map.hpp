#pragma once

#include "platforms/mcu/stm32f429/block.hpp"

namespace afesim::mcu::stm32::dma_map {

inline constexpr reg lisr{0x00}, hisr{0x04}, lifcr{0x08}, hifcr{0x0c};
inline constexpr reg flag_registers[] = {lisr, hisr, lifcr, hifcr};
/// A stream's flags, and where those of each of four streams lie in a register.
inline constexpr std::uint32_t feif = 1U << 0, teif = 1U << 3, htif = 1U << 4, tcif = 1U << 5, all_flags = 0x3d;
inline constexpr unsigned flag_shifts[] = {0, 6, 16, 22};

inline constexpr reg cr{0x00, 0, 0x0fef'ffff}, ndtr{0x04, 0, 0xffff, reading::live}, par{0x08, 0, ~0U};
inline constexpr reg m0ar{0x0c, 0, ~0U}, m1ar{0x10, 0, ~0U}, fcr{0x14, 0x21, 0x87};
inline constexpr reg stream_registers[] = {cr, ndtr, par, m0ar, m1ar, fcr};

inline constexpr field en{cr, bit(0)}, interrupt_enables{cr, bits(4, 1)}, pfctrl{cr, bit(5)}, dir{cr, bits(7, 6)};
inline constexpr field circ{cr, bit(8)}, pinc{cr, bit(9)}, minc{cr, bit(10)}, psize{cr, bits(12, 11)};
inline constexpr field msize{cr, bits(14, 13)}, pincos{cr, bit(15)}, dbm{cr, bit(18)}, ct{cr, bit(19)};
inline constexpr field pburst{cr, bits(22, 21)}, mburst{cr, bits(24, 23)}, chsel{cr, bits(27, 25)};
inline constexpr field fth{fcr, bits(1, 0)}, dmdis{fcr, bit(2)}, feie{fcr, bit(7)};

/// The values of DIR.
inline constexpr std::uint32_t to_memory = 0, to_peripheral = 1, memory_to_memory = 2;

struct route {
    std::string_view request;
    unsigned controller; ///< 1 or 2.
    unsigned stream;
    unsigned channel;
};

/// Of the requests that are modelled.
inline constexpr route routes[] = {
    {"DCMI", 2, 1, 1},      {"DCMI", 2, 7, 1},      {"SPI1_RX", 2, 0, 3},   {"SPI1_RX", 2, 2, 3},
    {"SPI1_TX", 2, 3, 3},   {"SPI1_TX", 2, 5, 3},   {"SPI2_RX", 1, 3, 0},   {"SPI2_TX", 1, 4, 0},
    {"SPI3_RX", 1, 0, 0},   {"SPI3_RX", 1, 2, 0},   {"SPI3_TX", 1, 5, 0},   {"SPI3_TX", 1, 7, 0},
    {"SPI4_RX", 2, 0, 4},   {"SPI4_RX", 2, 3, 5},   {"SPI4_TX", 2, 1, 4},   {"SPI4_TX", 2, 4, 5},
    {"SPI5_RX", 2, 3, 2},   {"SPI5_RX", 2, 5, 7},   {"SPI5_TX", 2, 4, 2},   {"SPI5_TX", 2, 6, 7},
    {"SPI6_RX", 2, 6, 1},   {"SPI6_TX", 2, 5, 1},   {"USART1_TX", 2, 7, 4}, {"USART2_TX", 1, 6, 4},
    {"USART3_TX", 1, 3, 4}, {"USART3_TX", 1, 4, 7}, {"UART4_TX", 1, 4, 4},  {"UART5_TX", 1, 7, 4},
    {"USART6_TX", 2, 6, 5}, {"USART6_TX", 2, 7, 5}, {"UART7_TX", 1, 1, 5},  {"UART8_TX", 1, 0, 5},
    {"TIM1_UP", 2, 5, 6},   {"TIM2_UP", 1, 1, 3},   {"TIM2_UP", 1, 7, 3},   {"TIM3_UP", 1, 2, 5},
    {"TIM4_UP", 1, 6, 2},   {"TIM5_UP", 1, 0, 6},   {"TIM5_UP", 1, 6, 6},   {"TIM6_UP", 1, 1, 7},
    {"TIM7_UP", 1, 2, 1},   {"TIM7_UP", 1, 4, 1},   {"TIM8_UP", 2, 1, 7}};

} // namespace afesim::mcu::stm32::dma_map
