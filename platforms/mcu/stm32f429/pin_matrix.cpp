#include "platforms/mcu/stm32f429/pin_matrix.hpp"

#include "platforms/mcu/stm32f429/pin_functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

namespace afesim::mcu::stm32 {
namespace {

bool is_high(detail::line_state lines, afe_line line) { return (lines.levels >> line & 1) != 0; }
bool selects(detail::line_state lines) { return ((lines.driven & ~lines.levels) >> AFE_LINE_SELECT & 1) != 0; }

} // namespace

const pin_function::option* pin_function::on(mcu_pin pin) const {
    for (const option& each : options)
        if (each.pin == pin) return &each;
    return nullptr;
}

pin_matrix::pin_matrix(board::firmware_pins wiring) : wiring_(std::move(wiring)) {
    for (const function_row& row : function_table) {
        if (functions_.empty() || functions_.back().name != row.signal) functions_.emplace_back().name = row.signal;
        std::istringstream names{std::string(row.pins)};
        for (std::string name; names >> name;)
            functions_.back().options.push_back({board::parse_mcu_pin(name).value(), row.number});
    }
}

void pin_matrix::attach(detail::gpio& pads, const detail::serial_format* serial_port) {
    pads_ = &pads;
    serial_port_ = serial_port;
}

pin_function& pin_matrix::function(std::string_view name) {
    return *std::find_if(functions_.begin(), functions_.end(), [&](const auto& each) { return each.name == name; });
}

void pin_matrix::configure(mcu_pin pin, const pin_setting& setting) {
    pin_state& state = pins_.at(static_cast<std::size_t>(pin));
    const pin_setting before = std::exchange(state.setting, setting);
    if (setting.mode == before.mode && setting.function == before.function) return;
    state.carried = nullptr;
    if (setting.mode != pin_mode::alternate) return;
    for (const pin_function& each : functions_)
        if (const auto* option = each.on(pin); option != nullptr && option->number == setting.function)
            state.carried = &each;
}

bool pin_matrix::carries(mcu_pin pin, const pin_function& signal) const {
    return pin != no_pin && state_of(pin).carried == &signal;
}

mcu_pin pin_matrix::pin_of(const pin_function& signal) const {
    for (const pin_function::option& each : signal.options)
        if (carries(each.pin, signal)) return each.pin;
    return no_pin;
}

std::optional<bool> pin_matrix::drive_of(mcu_pin pin) const {
    if (pin == no_pin) return std::nullopt;
    const auto& [setting, carried] = state_of(pin);
    std::optional<bool> level;
    if (setting.mode == pin_mode::output) level = setting.output;
    if (carried != nullptr) level = carried->level;
    return setting.open_drain && level == true ? std::nullopt : level;
}

/// The chip's nets know no strengths, so a pull counts only on an output, and only where the chip never drives.
std::optional<bool> pin_matrix::level_for_chip(unsigned line) const {
    const mcu_pin pin = wiring_.lines[line];
    if (pin == no_pin) return std::nullopt;
    if (const std::optional<bool> level = drive_of(pin)) return level;
    const pin_setting& setting = state_of(pin).setting;
    const bool is_output = setting.mode == pin_mode::output || setting.mode == pin_mode::alternate;
    return is_output && line != AFE_LINE_DATA && line < AFE_LINE_BUS0 ? setting.pull : std::nullopt;
}

/// Follows the serial frame, to stand in for the resistor through which the chip's answer overrides data_to_chip.
bool pin_matrix::chip_answers(detail::line_state lines) {
    if (serial_port_ == nullptr || !selects(lines)) {
        serial_bits_ = 0;
        is_serial_read_ = false;
        return false;
    }
    const bool clock_is_high = is_high(lines, AFE_LINE_CLOCK);
    const unsigned word_bits = serial_port_->word_bits;
    if (clock_is_high && !is_high(to_chip_, AFE_LINE_CLOCK) && serial_bits_ < word_bits) {
        ++serial_bits_;
        is_serial_read_ |= is_high(to_chip_, AFE_LINE_DATA) && serial_port_->is_read(1U << (word_bits - serial_bits_));
    }
    // The chip's first bit follows the fall of the clock after the address.
    const unsigned bits_before_answer = word_bits - serial_port_->value.lsb - serial_port_->value.width;
    return is_serial_read_ && serial_bits_ >= bits_before_answer + (clock_is_high ? 1 : 0);
}

void pin_matrix::update() {
    detail::line_state lines;
    for (unsigned line = 0; line < wiring_.lines.size(); ++line) {
        const std::optional<bool> level = level_for_chip(line);
        if (level) lines.driven |= 1U << line;
        if (level == true) lines.levels |= 1U << line;
    }
    chip_is_answering_ = chip_answers(lines);
    if (chip_is_answering_ && wiring_.data_from_chip != no_pin) {
        lines.driven &= ~(1U << AFE_LINE_DATA);
        lines.levels &= lines.driven;
    }
    const detail::line_state before = std::exchange(to_chip_, lines);
    if (!(lines == before)) pads_->drive_from_outside(lines);
    if (selects(before) && !selects(lines))
        for (const auto& watcher : on_deselect) watcher();
    on_change();
}

void pin_matrix::set_syncs(bool hsync, bool vsync) {
    hsync_ = hsync;
    vsync_ = vsync;
    on_change();
}

std::optional<bool> pin_matrix::level_from_board(mcu_pin pin) const {
    if (pin == wiring_.hsync) return hsync_;
    if (pin == wiring_.vsync) return vsync_;
    auto line = std::find(wiring_.lines.begin(), wiring_.lines.end(), pin) - wiring_.lines.begin();
    if (pin == wiring_.data_from_chip) line = AFE_LINE_DATA;
    if ((pads_->wired_lines() >> line & 1) == 0) return std::nullopt;
    return (pads_->read_pins() >> line & 1) != 0;
}

bool pin_matrix::read(mcu_pin pin) const {
    if (pin == no_pin || pin >= board::mcu_pin_count || state_of(pin).setting.mode == pin_mode::analog) return false;
    if (const std::optional<bool> level = drive_of(pin)) return *level;
    return level_from_board(pin).value_or(state_of(pin).setting.pull.value_or(false));
}

std::string pin_matrix::describe(mcu_pin pin) const {
    if (pin == no_pin) return "[firmware.pins] gives it no pin";
    const pin_setting& setting = state_of(pin).setting;
    const std::string name = board::mcu_pin_name(pin);
    switch (setting.mode) {
    case pin_mode::input: return name + " is an input";
    case pin_mode::output: return name + (setting.open_drain ? " is an open-drain output" : " is a plain output");
    case pin_mode::alternate: return fmt::format("{} is in alternate function {}", name, setting.function);
    default: return name + " is analog";
    }
}

std::string pin_matrix::why_not(mcu_pin pin, const pin_function& signal) const {
    if (pin == no_pin) return describe(pin);
    if (const auto* option = signal.on(pin))
        return fmt::format("{}, and must be in alternate function {} to be {}", describe(pin), option->number,
                           signal.name);
    std::vector<std::string> names;
    for (const pin_function::option& each : signal.options) names.push_back(board::mcu_pin_name(each.pin));
    return fmt::format("it is wired to {}, and {} can only be on {}; see [firmware.pins]", board::mcu_pin_name(pin),
                       signal.name, fmt::join(names, ", "));
}

} // namespace afesim::mcu::stm32
