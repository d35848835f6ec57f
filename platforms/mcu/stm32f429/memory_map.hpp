#pragma once

#include "platforms/imager/detail/control/board_map.hpp"

namespace afesim::mcu::stm32 {

inline constexpr board::region flash_memory{"FLASH", 0x0800'0000, 2048 * 1024, "Also seen at 0"};
inline constexpr board::region core_coupled_memory{"CCM", 0x1000'0000, 64 * 1024, "Out of the DMA's reach"};
inline constexpr board::region system_memory{"SYSTEM", 0x1fff'7000, 4 * 1024, "The device's signature"};
inline constexpr board::region sram{"SRAM", 0x2000'0000, 192 * 1024, "SRAM1 to SRAM3"};
inline constexpr board::region backup_sram{"BKPSRAM", 0x4002'4000, 4 * 1024, "Backup SRAM"};
inline constexpr std::uint32_t control_base = 0x6000'0000; ///< Of board::blocks, as a device on the FMC.

/// The value is the place of the bus's register among RCC's for reset, and among those for enabling.
enum class bus : unsigned { ahb1 = 0, ahb2 = 1, ahb3 = 2, apb1 = 4, apb2 = 5 };

inline constexpr unsigned always_clocked = 32;

/// One instance of a peripheral.
struct place {
    std::string_view name;
    std::uint32_t base = 0;
    bus on = bus::ahb1;
    unsigned clock_bit = always_clocked;
    unsigned irq = 0;
    std::uint32_t size = 0x400;
};

struct timer_place {
    place at;
    unsigned channels = 0;
    std::uint32_t max_count = 0xffff;
    unsigned compare_irq = 0; ///< Only the advanced timers have one, and a repetition counter.
};

namespace places {

inline constexpr place rcc{"RCC", 0x4002'3800, bus::ahb1, always_clocked, 5};
inline constexpr place flash{"FLASH", 0x4002'3c00};
inline constexpr place pwr{"PWR", 0x4000'7000, bus::apb1, 28};
inline constexpr place syscfg{"SYSCFG", 0x4001'3800, bus::apb2, 14};
inline constexpr place exti{"EXTI", 0x4001'3c00, bus::apb2};
inline constexpr place dcmi{"DCMI", 0x5005'0000, bus::ahb2, 0, 78};
inline constexpr place dbgmcu{"DBGMCU", 0xe004'2000};

inline constexpr place gpio[] = {
    {"GPIOA", 0x4002'0000, bus::ahb1, 0}, {"GPIOB", 0x4002'0400, bus::ahb1, 1}, {"GPIOC", 0x4002'0800, bus::ahb1, 2},
    {"GPIOD", 0x4002'0c00, bus::ahb1, 3}, {"GPIOE", 0x4002'1000, bus::ahb1, 4}, {"GPIOF", 0x4002'1400, bus::ahb1, 5},
    {"GPIOG", 0x4002'1800, bus::ahb1, 6}, {"GPIOH", 0x4002'1c00, bus::ahb1, 7}, {"GPIOI", 0x4002'2000, bus::ahb1, 8},
    {"GPIOJ", 0x4002'2400, bus::ahb1, 9}, {"GPIOK", 0x4002'2800, bus::ahb1, 10}};

inline constexpr place spi[] = {{"SPI1", 0x4001'3000, bus::apb2, 12, 35}, {"SPI2", 0x4000'3800, bus::apb1, 14, 36},
                                {"SPI3", 0x4000'3c00, bus::apb1, 15, 51}, {"SPI4", 0x4001'3400, bus::apb2, 13, 84},
                                {"SPI5", 0x4001'5000, bus::apb2, 20, 85}, {"SPI6", 0x4001'5400, bus::apb2, 21, 86}};

inline constexpr place usart[] = {
    {"USART1", 0x4001'1000, bus::apb2, 4, 37},  {"USART2", 0x4000'4400, bus::apb1, 17, 38},
    {"USART3", 0x4000'4800, bus::apb1, 18, 39}, {"UART4", 0x4000'4c00, bus::apb1, 19, 52},
    {"UART5", 0x4000'5000, bus::apb1, 20, 53},  {"USART6", 0x4001'1400, bus::apb2, 5, 71},
    {"UART7", 0x4000'7800, bus::apb1, 30, 82},  {"UART8", 0x4000'7c00, bus::apb1, 31, 83}};

inline constexpr timer_place timers[] = {{{"TIM1", 0x4001'0000, bus::apb2, 0, 25}, 4, 0xffff, 27},
                                         {{"TIM2", 0x4000'0000, bus::apb1, 0, 28}, 4, 0xffff'ffff},
                                         {{"TIM3", 0x4000'0400, bus::apb1, 1, 29}, 4},
                                         {{"TIM4", 0x4000'0800, bus::apb1, 2, 30}, 4},
                                         {{"TIM5", 0x4000'0c00, bus::apb1, 3, 50}, 4, 0xffff'ffff},
                                         {{"TIM6", 0x4000'1000, bus::apb1, 4, 54}, 0},
                                         {{"TIM7", 0x4000'1400, bus::apb1, 5, 55}, 0},
                                         {{"TIM8", 0x4001'0400, bus::apb2, 1, 44}, 4, 0xffff, 46},
                                         {{"TIM9", 0x4001'4000, bus::apb2, 16, 24}, 2},
                                         {{"TIM10", 0x4001'4400, bus::apb2, 17, 25}, 1},
                                         {{"TIM11", 0x4001'4800, bus::apb2, 18, 26}, 1},
                                         {{"TIM12", 0x4000'1800, bus::apb1, 6, 43}, 2},
                                         {{"TIM13", 0x4000'1c00, bus::apb1, 7, 44}, 1},
                                         {{"TIM14", 0x4000'2000, bus::apb1, 8, 45}, 1}};

/// A controller's own place holds its flags, and those of its streams follow.
inline constexpr place dma[] = {{"DMA1", 0x4002'6000, bus::ahb1, 21, 0, 0x10},
                                {"DMA2", 0x4002'6400, bus::ahb1, 22, 0, 0x10}};
inline constexpr std::uint32_t dma_stream_size = 0x18;
inline constexpr unsigned dma_irqs[2][8] = {{11, 12, 13, 14, 15, 16, 17, 47}, {56, 57, 58, 59, 60, 68, 69, 70}};

constexpr place unmodelled_at(std::string_view name, std::uint32_t base, std::uint32_t size = 0x400) {
    return {name, base, bus::ahb1, always_clocked, 0, size};
}

inline constexpr place unmodelled[] = {unmodelled_at("RTC", 0x4000'2800),
                                       unmodelled_at("WWDG", 0x4000'2c00),
                                       unmodelled_at("IWDG", 0x4000'3000),
                                       unmodelled_at("I2S2ext", 0x4000'3400),
                                       unmodelled_at("I2S3ext", 0x4000'4000),
                                       unmodelled_at("I2C1", 0x4000'5400),
                                       unmodelled_at("I2C2", 0x4000'5800),
                                       unmodelled_at("I2C3", 0x4000'5c00),
                                       unmodelled_at("CAN1", 0x4000'6400),
                                       unmodelled_at("CAN2", 0x4000'6800),
                                       unmodelled_at("DAC", 0x4000'7400),
                                       unmodelled_at("ADC", 0x4001'2000),
                                       unmodelled_at("SDIO", 0x4001'2c00),
                                       unmodelled_at("SAI1", 0x4001'5800),
                                       unmodelled_at("LTDC", 0x4001'6800),
                                       unmodelled_at("CRC", 0x4002'3000),
                                       unmodelled_at("ETH", 0x4002'8000, 0x1400),
                                       unmodelled_at("DMA2D", 0x4002'b000, 0xc00),
                                       unmodelled_at("USB_OTG_HS", 0x4004'0000, 0x4'0000),
                                       unmodelled_at("USB_OTG_FS", 0x5000'0000, 0x4'0000),
                                       unmodelled_at("RNG", 0x5006'0800),
                                       unmodelled_at("FMC", 0xa000'0000, 0x1000)};

} // namespace places
} // namespace afesim::mcu::stm32
