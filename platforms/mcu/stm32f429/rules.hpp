#pragma once

#include <afesim/core/detail/chip_description.hpp>

// The mistakes of firmware that the STM32F429 names.
namespace afesim::mcu::stm32::rules {

using detail::check;

inline constexpr check clock_off{"clock_off", severity::error, "A peripheral is used without its clock"};
inline constexpr check clock_limit{"clock_limit", severity::error, "The PLL or a bus is set beyond its limits"};
inline constexpr check flash_latency{"flash_latency", severity::error, "The flash has too few wait states"};
inline constexpr check pin_function{"pin_function", severity::error, "A pin is not in the mode that its signal needs"};
inline constexpr check usart_setup{"usart_setup", severity::warning, "Text would not leave a real board whole"};
inline constexpr check select_while_busy{"select_while_busy", severity::error, "Select rises before a word is out"};
inline constexpr check spi_prescaler{"spi_prescaler", severity::error, "The serial clock is too fast for the chip"};
inline constexpr check spi_setup{"spi_setup", severity::error, "An SPI word is lost or cut short"};
inline constexpr check dcmi_polarity{"dcmi_polarity", severity::error, "A sync or the pixel clock is taken inverted"};
inline constexpr check dcmi_pixel_clock{"dcmi_pixel_clock", severity::error, "The pixel clock is too fast"};
inline constexpr check dcmi_setup{"dcmi_setup", severity::error, "The DCMI cannot capture as it is set"};
inline constexpr check dcmi_window{"dcmi_window", severity::warning, "The crop or the width does not suit the frame"};
inline constexpr check dcmi_overrun{"dcmi_overrun", severity::error, "Nothing empties the DCMI's FIFO in time"};
inline constexpr check dma_setup{"dma_setup", severity::error, "A stream cannot work as it is set"};
inline constexpr check dma_transfer_error{"dma_transfer_error", severity::error, "A stream stops with TEIF"};
inline constexpr check not_modelled{"not_modelled", severity::warning, "The firmware uses what the model lacks"};

} // namespace afesim::mcu::stm32::rules
