#pragma once

#include "platforms/imager/detail/control/gpio.hpp"
#include "platforms/imager/detail/plan/firmware_pins.hpp"

#include <deque>

namespace afesim::mcu::stm32 {

using board::mcu_pin;
using board::no_pin;

enum class pin_mode { input, output, alternate, analog };

struct pin_setting {
    pin_mode mode = pin_mode::input;
    unsigned function = 0;
    bool open_drain = false;
    std::optional<bool> pull;
    bool output = false;
};

/// A peripheral's signal, on its way to or from the pins.
struct pin_function {
    struct option {
        mcu_pin pin;
        unsigned number;
    };

    std::string name;
    std::vector<option> options;
    std::optional<bool> level; ///< What the peripheral drives.

    /// Null if this pin cannot carry it.
    const option* on(mcu_pin pin) const;
};

/// The package's pins: what drives each, and what the board has wired to it.
class pin_matrix {
public:
    explicit pin_matrix(board::firmware_pins wiring);

    /// The pads of the control blocks, through which the chip's control pins are reached.
    void attach(detail::gpio& pads, const detail::serial_format* serial_port);

    const board::firmware_pins& wiring() const { return wiring_; }
    /// The chip's; null if it has none.
    const detail::serial_format* serial_port() const { return serial_port_; }
    bool chip_is_answering() const { return chip_is_answering_; }
    /// One of function_table's.
    pin_function& function(std::string_view name);

    /// update() must follow a change to a setting or to a function's level.
    void configure(mcu_pin pin, const pin_setting& setting);
    void update();
    void set_syncs(bool hsync, bool vsync);

    /// These take no_pin too.
    bool carries(mcu_pin pin, const pin_function& signal) const;
    bool is_output(mcu_pin pin) const { return pin != no_pin && state_of(pin).setting.mode == pin_mode::output; }
    /// Empty if the microcontroller lets the pin go.
    std::optional<bool> drive_of(mcu_pin pin) const;
    /// no_pin if none carries it.
    mcu_pin pin_of(const pin_function& signal) const;
    bool read(mcu_pin pin) const;

    /// "PB13 is an input"
    std::string describe(mcu_pin pin) const;
    /// Why the pin that is wired for this signal does not carry it.
    std::string why_not(mcu_pin pin, const pin_function& signal) const;

    std::function<void()> on_change;
    std::vector<std::function<void()>> on_deselect;

private:
    struct pin_state {
        pin_setting setting;
        const pin_function* carried = nullptr;
    };

    const pin_state& state_of(mcu_pin pin) const { return pins_[static_cast<std::size_t>(pin)]; }
    std::optional<bool> level_for_chip(unsigned line) const;
    bool chip_answers(detail::line_state lines);
    std::optional<bool> level_from_board(mcu_pin pin) const;

    board::firmware_pins wiring_;
    std::deque<pin_function> functions_;
    std::array<pin_state, board::mcu_pin_count> pins_;
    detail::gpio* pads_ = nullptr;
    const detail::serial_format* serial_port_ = nullptr;
    detail::line_state to_chip_;
    unsigned serial_bits_ = 0; ///< Clocked into the chip since it was selected.
    bool is_serial_read_ = false;
    bool chip_is_answering_ = false;
    bool hsync_ = true, vsync_ = true;
};

} // namespace afesim::mcu::stm32
