#pragma once

#include "platforms/imager/detail/board/word_bus.hpp"

#include <afesim/core/analog_signal.hpp>
#include <afesim/core/detail/pin.hpp>

#include <deque>

namespace afesim::board {

/// A wire of the board, named as the pins that it joins. Exactly one of its three signals exists.
struct net {
    std::string name;
    unsigned width = 1;
    std::vector<std::string_view> tied_pins; ///< Pins of other names that it joins too.
    const sc_core::sc_signal_in_if<bool>* logic = nullptr;
    std::unique_ptr<analog_signal> analog;
    std::unique_ptr<detail::bus_wires> bus; ///< Writing to it is the pads' drive.

    bool is_foreign = false; ///< The signal is the user's, who drives it in the board's place.
    std::unique_ptr<sc_core::sc_signal<bool>> own_logic; ///< Otherwise, what `logic` points to.
    /// Set where the pads share a logic net with the timing generator: they drive this instead.
    sc_core::sc_signal<bool>* pads_side = nullptr;

    /// Binds a port of any of the library's kinds that suits the signal.
    void bind(sc_core::sc_object& port) const;
};

/// A board's wires. They become children of the module that is being built when they are first asked for.
class netlist {
public:
    /// The net for pins like this one. A logic net starts at the pin's rest level, and a bus floats.
    net& net_for(const detail::pin& like);
    /// Adds a net that has no signal yet, for the user's.
    net& add_foreign(std::string_view name, unsigned width);
    /// Binds the module's port of the pin's name to that net.
    net& connect(const sc_core::sc_object& module, const detail::pin& pin);

    /// Null if there is none.
    const net* find(std::string_view name) const;
    const std::deque<net>& nets() const { return nets_; }

private:
    std::vector<std::unique_ptr<word_bus>> buses_;
    std::deque<net> nets_;
};

} // namespace afesim::board
