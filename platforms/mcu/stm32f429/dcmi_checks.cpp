// What reaches the DCMI through its pins, and the mistakes that spoil a capture.
#include "platforms/mcu/stm32f429/dcmi.hpp"

#include "platforms/mcu/stm32f429/clock_limits.hpp"
#include "platforms/mcu/stm32f429/dcmi_map.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::mcu::stm32 {
namespace {

constexpr double max_pixel_clock_hz = 54e6, max_share_of_hclk = 0.4;

} // namespace

bool dcmi::has_syncs_and_clock() const {
    const board::firmware_pins& wired = pins_.wiring();
    return pins_.carries(wired.hsync, hsync_pin_) && pins_.carries(wired.vsync, vsync_pin_) &&
           pins_.carries(wired.pixel_clock, clock_pin_);
}

bool dcmi::pixel_clock_is_too_fast() const {
    const double limit_hz = std::min(max_pixel_clock_hz, max_share_of_hclk * shared_.clocks.hclk_hz);
    // The period is rounded to a picosecond.
    return to_seconds(video_.word_period() + 1) * limit_hz < 1;
}

void dcmi::trace_data_lines() {
    const std::vector<mcu_pin>& wired = pins_.wiring().data;
    const std::size_t chip_bits = std::min<std::size_t>(video_.bus_width(), wired.size());
    sources_.fill(0);
    std::uint16_t mask = 0;
    bool is_straight = true;
    for (unsigned line = 0; line < data_width(); ++line) {
        for (std::size_t chip_bit = 0; chip_bit < chip_bits; ++chip_bit) {
            if (!pins_.carries(wired[chip_bit], *data_pins_[line])) continue;
            sources_[line] = static_cast<std::uint16_t>(1U << chip_bit);
            mask |= sources_[line];
            is_straight &= chip_bit == line;
        }
    }
    straight_mask_ = is_straight ? std::optional(mask) : std::nullopt;
}

/// Called as a frame begins on the wires, while CAPTURE is set.
void dcmi::check_setup() const {
    using namespace dcmi_map;
    if (!was_enabled_) report(rules::dcmi_setup, "captures nothing, as CAPTURE is set but ENABLE is not", "ENABLE");
    if (!has(enable)) return;
    if (has(ess)) report(rules::dcmi_setup, "captures nothing, as ESS is set and the data has no sync codes", "ESS");

    const auto check_pin = [this](mcu_pin pin, const pin_function& signal, std::string_view what) {
        if (!pins_.carries(pin, signal))
            report(rules::pin_function, fmt::format("gets no {}: {}", what, pins_.why_not(pin, signal)), what);
    };
    check_pin(pins_.wiring().hsync, hsync_pin_, "HSYNC");
    check_pin(pins_.wiring().vsync, vsync_pin_, "VSYNC");
    check_pin(pins_.wiring().pixel_clock, clock_pin_, "pixel clock");
    check_data_pins();

    if (!has(vspol))
        report(rules::dcmi_polarity, "looks for lines between the frames: VSYNC is high there, so set VSPOL", "VSPOL");
    if (!has(hspol))
        report(rules::dcmi_polarity, "captures between the lines: HSYNC is high there, so set HSPOL", "HSPOL");
    if (!has(pckpol))
        report(rules::dcmi_polarity, "samples as the data changes: it is valid at the rising edge, so set PCKPOL",
               "PCKPOL");

    if (pixel_clock_is_too_fast())
        report(
            rules::dcmi_pixel_clock,
            fmt::format("cannot follow a pixel clock of {}: it takes up to 54 MHz, and up to 0.4 of HCLK, which is {}",
                        hertz_text(1 / to_seconds(video_.word_period())), hertz_text(shared_.clocks.hclk_hz)));

    const std::size_t right = get(hoffcnt) + get(capcnt) + 1, bottom = get(vst) + get(vline) + 1;
    if (crops() && (right > video_.words_in_line() || bottom > video_.lines()))
        report(rules::dcmi_window,
               fmt::format("crops up to clock {} and line {} of a frame of {} by {}; CWSIZE holds each size less one",
                           right, bottom, video_.words_in_line(), video_.lines()),
               "crop");
}

void dcmi::check_data_pins() const {
    const std::vector<mcu_pin>& wired = pins_.wiring().data;
    for (std::size_t chip_bit = 0; chip_bit < std::min<std::size_t>(video_.bus_width(), wired.size()); ++chip_bit) {
        const mcu_pin pin = wired[chip_bit];
        if (pin == no_pin) continue;
        const auto found = std::find_if(data_pins_.begin(), data_pins_.end(),
                                        [pin](const pin_function* each) { return each->on(pin) != nullptr; });
        const pin_function& signal = found != data_pins_.end() ? **found : *data_pins_.at(chip_bit);
        if (found != data_pins_.end() && found - data_pins_.begin() >= data_width())
            report(rules::dcmi_window,
                   fmt::format("takes {} bits, and so loses the chip's bit {} on {}: see EDM", data_width(), chip_bit,
                               signal.name),
                   "EDM");
        else if (!pins_.carries(pin, signal))
            report(rules::pin_function,
                   fmt::format("reads the chip's bit {} as 0: {}", chip_bit, pins_.why_not(pin, signal)), "data");
    }
}

void dcmi::report_overrun() const {
    std::string cause = "no stream is enabled for it; it needs " + routes_text(request_.name);
    for (const dma_stream* each : streams_)
        if (std::string fate = each->fate(request_); !fate.empty()) cause = std::move(fate);
    report(rules::dcmi_overrun,
           fmt::format("overruns in line {} and loses the rest of the frame, as {}", line_number_, cause));
}

} // namespace afesim::mcu::stm32
