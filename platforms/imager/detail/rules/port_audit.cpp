#include "platforms/imager/detail/rules/port_audit.hpp"

#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim_fw/hal.h>
#include <fmt/format.h>

#include <utility>

namespace afesim::board {
namespace {

constexpr std::uint32_t select_line = detail::gpio_map::select.mask();
constexpr std::uint32_t clock_line = detail::gpio_map::clock.mask();
constexpr std::uint32_t data_line = detail::gpio_map::data.mask();
constexpr std::uint32_t write_line = detail::gpio_map::write.mask();
constexpr std::uint32_t bus_request_line = 1U << AFE_LINE_BUS_REQUEST;

/// By GPIO.OUT or by a microcontroller's own pins, which prevail.
std::uint32_t driven_by_hand(const detail::gpio::sources& pads) {
    return (pads.own.driven & ~pads.handed_over) | pads.outside.driven;
}

std::uint32_t levels_by_hand(const detail::gpio::sources& pads) {
    return (pads.own.levels & ~pads.outside.driven) | pads.outside.levels;
}

} // namespace

void port_audit::follow(picoseconds now, const detail::gpio::sources& pads, std::uint32_t foreign) {
    ever_driven_ |= driven_by_hand(pads);
    ever_handed_over_ |= pads.handed_over;
    select_has_been_high_ |= (levels_by_hand(pads) & select_line) != 0;
    const auto strobes = [this](detail::line_state before, detail::line_state after) {
        return (chip_.serial != nullptr ? ~before.levels & after.levels & clock_line
                                        : before.levels & ~after.levels & write_line) != 0;
    };
    if (strobes(before_.controlled, pads.controlled)) take_strobe(now, sender::controller, pads, foreign);
    if (strobes(before_.own, pads.own)) take_strobe(now, sender::gpio, pads, foreign);
    if (strobes(before_.outside, pads.outside)) take_strobe(now, sender::outside, pads, foreign);
    before_ = pads;
}

/// A driver may let go of its data lines, as for a read, and may work a parallel controller's address and data by hand.
std::uint32_t port_audit::lines_cut_off(sender from, const detail::gpio::sources& pads) const {
    if (from == sender::outside) return 0;
    const bool is_serial = chip_.serial != nullptr;
    const std::uint32_t strobe = is_serial ? clock_line : write_line;
    const std::uint32_t carried =
        is_serial ? data_line : detail::gpio_map::address.mask() | detail::gpio_map::bus.mask();
    if (from == sender::gpio) return (strobe & ~driven_by_hand(pads)) | (carried & ~ever_driven_);
    if (is_serial) return (strobe & ~pads.handed_over) | (carried & ~ever_handed_over_);
    return (strobe & ~pads.handed_over) | (carried & ~ever_handed_over_ & ~ever_driven_) |
           (select_line & ~pads.handed_over & ~driven_by_hand(pads));
}

void port_audit::take_strobe(picoseconds now, sender from, const detail::gpio::sources& pads, std::uint32_t foreign) {
    const detail::serial_format* serial = chip_.serial;
    const std::uint32_t driven = driven_by_hand(pads);
    const std::uint32_t levels = levels_by_hand(pads);
    std::vector<std::string> causes;
    if (const std::uint32_t lines = lines_cut_off(from, pads) & ~foreign; lines != 0)
        causes.push_back(missing_steps(from, lines, pads));

    // A word with no select may be a spare one, which tells only if no other gets through.
    bool is_meant = true;
    const bool drives_select = (driven & select_line) != 0;
    const bool controller_selects = from == sender::controller && serial == nullptr && !drives_select;
    if (!controller_selects && (foreign & select_line) == 0) {
        is_meant = (levels & select_line) == 0 && (drives_select || (select_has_been_high_ && from != sender::outside));
        if (!drives_select && from != sender::outside) causes.push_back(missing_steps(sender::gpio, select_line, pads));
    }
    lost_in_a_row_ = is_meant && !causes.empty() ? lost_in_a_row_ + 1 : 0;
    if (!is_meant) {
        const bool is_own_pin = from == sender::outside || (pads.outside.driven & select_line) != 0;
        causes.push_back(names_of(select_line) + " is not lowered for the word, " +
                         (is_own_pin ? "on the pin of firmware.pins.select" : "with GPIO.CLEAR"));
    }
    if (serial != nullptr && serial->enable != nullptr && (driven & levels & bus_request_line) == 0)
        causes.push_back(std::string(serial->enable->name) + " is not driven high, which opens the port" +
                         (from == sender::outside ? ", on the pin of firmware.pins.bus_request" : ""));

    if (strobes_++ == 0) first_strobe_ = now;
    if (!causes.empty()) last_cause_ = fmt::format("{}", fmt::join(causes, "; "));
    if (lost_in_a_row_ != strobes_of_a_word() || std::exchange(has_reported_, true)) return;
    log_.report(rules::chip_not_reached, now,
                [this] { return "A word that the driver sends does not reach the chip: " + last_cause_; });
}

std::string port_audit::missing_steps(sender from, std::uint32_t lines, const detail::gpio::sources& pads) const {
    if (from == sender::controller)
        return fmt::format("GPIO.CONTROLLER has not handed {} to the {} controller; set its bits {:#x}",
                           names_of(lines), chip_.serial != nullptr ? "SPI" : "parallel-bus", lines);
    if (const std::uint32_t given_away = lines & pads.handed_over; given_away != 0)
        return fmt::format("GPIO.CONTROLLER keeps {} from GPIO.OUT; clear its bits {:#x}", names_of(given_away),
                           given_away);
    return fmt::format("GPIO.DRIVE does not drive {}; set its bits {:#x}", names_of(lines), lines);
}

std::string port_audit::names_of(std::uint32_t lines) const {
    std::vector<std::string_view> names;
    if (const detail::serial_format* port = chip_.serial) {
        if ((lines & select_line) != 0) names.push_back(port->select.name);
        if ((lines & clock_line) != 0) names.push_back(port->clock.name);
        if ((lines & data_line) != 0) names.push_back(port->data.name);
    } else {
        for (const detail::pin* each : control_pins(chip_))
            if ((lines_to(*each, chip_) & lines) != 0) names.push_back(each->name);
    }
    const std::string_view last = names.back();
    names.pop_back();
    return fmt::format("{}{}{}", fmt::join(names, ", "), names.empty() ? "" : " and ", last);
}

std::optional<violation> port_audit::nothing_arrived() const {
    if (has_reported_ || strobes_ < strobes_of_a_word()) return std::nullopt;
    const detail::check& rule = rules::chip_not_reached;
    const std::string message = "The driver sends words, but none has reached a register of the chip";
    return violation{std::string(rule.name),
                     rule.level,
                     1,
                     first_strobe_,
                     {},
                     {},
                     last_cause_.empty() ? message : message + ": " + last_cause_};
}

} // namespace afesim::board
