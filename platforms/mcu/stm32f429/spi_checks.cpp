// The mistakes that keep a word from reaching the chip.
#include "platforms/mcu/stm32f429/spi.hpp"

#include "platforms/mcu/stm32f429/spi_map.hpp"

#include <afesim/core/detail/parameter.hpp>
#include <fmt/core.h>

namespace afesim::mcu::stm32 {

void spi::check_control() {
    using namespace spi_map;
    if (has(i2smod)) report_not_modelled("I2S");
    if (!has(spe)) {
        if (has(bsy) && !only_receives() && word_.samples < word_.length)
            report(rules::spi_setup, "is disabled in the middle of a word: wait for TXE, and then for BSY to clear",
                   "SPE");
        return;
    }
    if (has(crcen)) report_not_modelled("a CRC");
    if (has(frf)) report_not_modelled("TI frames");
    if (!has(mstr)) return report_not_modelled("slave mode");

    const bool nss_is_high = has(ssm) ? has(ssi) : has(ssoe) || pins_.read(pins_.pin_of(nss_));
    if (nss_is_high) return;
    set(modf);
    clear(spe);
    clear(mstr);
    report(rules::spi_setup, "stops with a mode fault, as its NSS input is low: set SSM and SSI, or SSOE", "MODF");
}

/// Words may be meant for another device, so this speaks only where they cannot be.
void spi::check_pins() {
    if (pins_.serial_port() == nullptr) return;
    const auto& lines = pins_.wiring().lines;
    const mcu_pin select = lines[AFE_LINE_SELECT], clock = lines[AFE_LINE_CLOCK], data = lines[AFE_LINE_DATA];
    const bool is_selected = pins_.drive_of(select) == false;
    if (!pins_.carries(clock, sck_)) {
        const bool is_for_chip = is_selected ? sck_.on(clock) != nullptr || !pins_.drive_of(clock)
                                             : sck_.on(clock) != nullptr && pins_.pin_of(sck_) == no_pin;
        if (is_for_chip)
            report(rules::pin_function, "does not reach the chip's serial clock: " + pins_.why_not(clock, sck_), "SCK");
        return;
    }
    if (!pins_.drive_of(select) && !pins_.is_output(select))
        report(rules::pin_function, "sends while nothing drives the chip's select: " + pins_.describe(select),
               "select");
    if (is_selected) check_prescaler();
    // After its first word, firmware may let go of the data line for the chip's answer.
    if (is_selected && words_in_select_++ == 0 && !only_receives() && !pins_.carries(data, mosi_))
        report(rules::pin_function, "does not reach the chip's serial data: " + pins_.why_not(data, mosi_), "MOSI");
}

void spi::check_answer_pin() {
    const mcu_pin answer = pins_.wiring().data_from_chip;
    if (pins_.carries(pins_.wiring().lines[AFE_LINE_CLOCK], sck_) && !pins_.carries(answer, miso_))
        report(rules::pin_function, "does not hear the chip's answer: " + pins_.why_not(answer, miso_), "MISO");
}

/// The chip reports its broken rule too, but cannot say what to change.
void spi::check_prescaler() {
    const picoseconds shortest = pins_.serial_port()->min_clock_period;
    if (2 * half_period() >= shortest) return;
    unsigned needed = 2;
    while (needed * bus_period() < shortest) needed *= 2;
    report(rules::spi_prescaler,
           fmt::format("clocks the chip every {}, where it needs {}: BR divides the bus's clock by {}, and must by {}",
                       detail::time_text(2 * half_period()), detail::time_text(shortest), 2U << get(spi_map::br),
                       needed));
}

void spi::check_deselect() {
    words_in_select_ = 0;
    if (!has(spi_map::bsy) || !pins_.carries(pins_.wiring().lines[AFE_LINE_CLOCK], sck_)) return;
    const unsigned bits_left = word_.length - word_.samples + (has(spi_map::txe) ? 0 : word_.length);
    if (bits_left == 0) return;
    report(rules::select_while_busy,
           fmt::format("has {} bits still to send as select is released: wait for TXE, and then for BSY to clear",
                       bits_left));
}

} // namespace afesim::mcu::stm32
