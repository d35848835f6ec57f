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

/// For an sc_signal or sc_signal_rv of sc_lv. Lines that are let go are Z; Z and X read as 0.
template <int Width>
net_access access_to(sc_core::sc_signal_inout_if<sc_dt::sc_lv<Width>>& signal) {
    const auto drive = [&signal](detail::line_state state) {
        sc_dt::sc_lv<Width> value(sc_dt::SC_LOGIC_Z);
        for (int line = 0; line < Width; ++line)
            if (state.driven >> line & 1) value[line] = (state.levels >> line & 1) != 0;
        signal.write(value);
    };
    const auto read = [&signal] { return signal.read().get_word(0) & ~signal.read().get_cword(0); };
    return {drive, read};
}

} // namespace afesim::board
