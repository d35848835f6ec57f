#include "platforms/imager/detail/board/netlist.hpp"

#include <afesim/core/detail/module_pins.hpp>

#include <algorithm>
#include <stdexcept>

namespace afesim::board {
namespace {

std::unique_ptr<word_bus> make_bus(const char* name, unsigned width) {
    switch (width) {
    case 1: return std::make_unique<word_signal<1>>(name);
    case 3: return std::make_unique<word_signal<3>>(name);
    case 8: return std::make_unique<word_signal<8>>(name);
    case 10: return std::make_unique<word_signal<10>>(name);
    case 12: return std::make_unique<word_signal<12>>(name);
    default: throw std::logic_error("the board has no bus of " + std::to_string(width) + " lines");
    }
}

bool joins(const net& wire, std::string_view pin_name) {
    const auto is_that = [pin_name](std::string_view name) { return detail::same_name(name, pin_name); };
    return is_that(wire.name) || std::any_of(wire.tied_pins.begin(), wire.tied_pins.end(), is_that);
}

} // namespace

void net::bind(sc_core::sc_object& port) const {
    if (bus) return dynamic_cast<detail::bus_port&>(port).connect(*bus);
    if (auto* reader = dynamic_cast<logic_in*>(&port))
        return reader->bind(const_cast<sc_core::sc_signal_in_if<bool>&>(*logic));
    if (auto* writer = dynamic_cast<logic_out*>(&port)) return writer->bind(*own_logic);
    if (auto* reader = dynamic_cast<analog_in*>(&port)) return reader->bind(*analog);
    dynamic_cast<analog_out&>(port).bind(*analog);
}

const net* netlist::find(std::string_view name) const {
    for (const net& each : nets_)
        if (joins(each, name)) return &each;
    return nullptr;
}

net& netlist::net_for(const detail::pin& like) {
    using detail::pin_kind;
    for (net& each : nets_)
        if (joins(each, like.name)) return each;

    net& made = nets_.emplace_back();
    made.name = like.name;
    made.width = like.width;
    const char* name = made.name.c_str();
    if ((like.kind == pin_kind::logic_in && !like.is_two_way()) || like.kind == pin_kind::logic_out) {
        made.own_logic = std::make_unique<sc_core::sc_signal<bool>>(name, like.rest == detail::rests::high);
        made.logic = made.own_logic.get();
    } else if (like.kind == pin_kind::analog_in || like.kind == pin_kind::analog_out ||
               like.kind == pin_kind::analog_inout) {
        made.analog = std::make_unique<analog_signal>(name);
    } else {
        made.bus = buses_.emplace_back(make_bus(name, like.width))->wires();
    }
    return made;
}

net& netlist::add_foreign(std::string_view name, unsigned width) {
    net& made = nets_.emplace_back();
    made.name = name;
    made.width = width;
    made.is_foreign = true;
    return made;
}

net& netlist::connect(const sc_core::sc_object& module, const detail::pin& pin) {
    net& wire = net_for(pin);
    wire.bind(*detail::find_port<sc_core::sc_object>(module, pin.name));
    return wire;
}

} // namespace afesim::board
