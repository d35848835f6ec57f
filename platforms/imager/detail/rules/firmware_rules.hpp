#pragma once

#include <afesim/core/detail/chip_description.hpp>

// The mistakes of firmware that a microcontroller names. A design can switch them off, and so must know them.
namespace afesim::board::firmware_rules {

using detail::check;

inline constexpr check clock_off{
    "clock_off", severity::error,
    "A peripheral is set up, or its status read, while its clock is off or it is held in reset"};
inline constexpr check clock_limit{"clock_limit", severity::error,
                                   "The PLL is out of range or is changed while on, or a bus stays too fast for 50 us"};
inline constexpr check flash_latency{"flash_latency", severity::error,
                                     "There are too few wait states for HCLK, at a supply of 2.7 V or more"};
inline constexpr check pin_function{
    "pin_function", severity::error,
    "A pin of the SPI or the DCMI is not in its alternate function, or select is not an output"};
inline constexpr check usart_setup{"usart_setup", severity::warning,
                                   "A USART has no pin or baud rate, is off, or is written before TXE"};
inline constexpr check select_while_busy{"select_while_busy", severity::error, "Select rises before a word is out"};
inline constexpr check spi_prescaler{"spi_prescaler", severity::error, "The serial clock is too fast for the chip"};
inline constexpr check spi_setup{"spi_setup", severity::error,
                                 "DR is written before TXE, SPE is cleared in a word, or there is a mode fault"};
inline constexpr check dcmi_polarity{"dcmi_polarity", severity::error, "VSPOL, HSPOL or PCKPOL is clear"};
inline constexpr check dcmi_pixel_clock{"dcmi_pixel_clock", severity::error,
                                        "The pixel clock is above 54 MHz, or above 0.4 of HCLK"};
inline constexpr check dcmi_setup{"dcmi_setup", severity::error, "ENABLE is missing, or ESS is set"};
inline constexpr check dcmi_window{"dcmi_window", severity::warning,
                                   "The crop reaches beyond the frame, or EDM leaves out bits that are wired"};
inline constexpr check dcmi_overrun{"dcmi_overrun", severity::error,
                                    "The DCMI's FIFO overflows: no stream serves it, or its stream has ended"};
inline constexpr check dma_setup{
    "dma_setup", severity::error,
    "A stream has the wrong channel, size, alignment, burst or count, has old flags, or is changed while on"};
inline constexpr check dma_transfer_error{
    "dma_transfer_error", severity::error,
    "A stream meets the CCM, flash or no memory, or the buffer in use is given a new address"};
inline constexpr check not_modelled{"not_modelled", severity::warning, "The firmware uses what the model lacks"};

inline constexpr check fault{"fault", severity::warning, "A fault is taken to the firmware's handler"};
inline constexpr check fpu_off{"fpu_off", severity::warning, "The FPU is used without being enabled in CPACR"};
inline constexpr check semihosting{"semihosting", severity::warning, "A semihosting call cannot be served"};

inline constexpr check of_processors[] = {fault, fpu_off, semihosting, not_modelled};
inline constexpr check of_stm32[] = {clock_off,     clock_limit,       flash_latency,      pin_function,
                                     usart_setup,   select_while_busy, spi_prescaler,      spi_setup,
                                     dcmi_polarity, dcmi_pixel_clock,  dcmi_setup,         dcmi_window,
                                     dcmi_overrun,  dma_setup,         dma_transfer_error, not_modelled};

} // namespace afesim::board::firmware_rules
