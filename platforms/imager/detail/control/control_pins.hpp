#pragma once

#include "platforms/imager/detail/control/gpio.hpp"
#include <afesim/core/detail/chip_description.hpp>

namespace afesim::board {

/// The pads' hold on the net of one of the chip's pins. Bit 0 is a logic pin, or a bus's lowest line.
struct net_access {
    /// Called from one process only: at time 0, and on each change. A line that is let go has its resting level in
    /// `levels`, for nets that cannot float.
    std::function<void(detail::line_state)> drive;
    std::function<std::uint32_t()> read;
};

using net_lookup = std::function<net_access(const detail::pin&)>;

/// The chip's pins that a driver controls: its register port, reset, standby and multiplexer controls.
std::vector<const detail::pin*> control_pins(const detail::chip_description& chip);

/// The GPIO lines that go to one of those pins.
std::uint32_t lines_to(const detail::pin& target, const detail::chip_description& chip);

/// Connects each GPIO line to the pin that has its role, looking each of control_pins() up once.
void wire_up(detail::gpio& pads, const detail::chip_description& chip, const net_lookup& find_net);

net_access access_to(sc_core::sc_signal_inout_if<bool>& signal);

} // namespace afesim::board
