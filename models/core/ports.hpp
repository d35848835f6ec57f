#pragma once

#include <afesim/core/detail/bus_port.hpp>

#include <systemc>

namespace afesim {

/// Binds like an sc_in, and may be left unbound: the pin then rests at its inactive level.
template <class Value>
class input : public sc_core::sc_port<sc_core::sc_signal_in_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
    using port = sc_core::sc_port<sc_core::sc_signal_in_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

public:
    explicit input(const char* name) : port(name) {}

    using port::bind;
    using port::operator();
    void bind(sc_core::sc_inout<Value>& parent) { sc_core::sc_port_base::bind(parent); }
    void operator()(sc_core::sc_inout<Value>& parent) { bind(parent); }
};

/// Binds like an sc_out, and may be left unbound.
template <class Value>
using output = sc_core::sc_port<sc_core::sc_signal_inout_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

using logic_in = input<bool>;
using logic_out = output<bool>;

/// Analog pins carry volts, on an analog_signal or a plain sc_signal<double>.
using analog_in = input<double>;
using analog_out = output<double>;

/// A bus that a model reads, on an sc_signal<sc_lv<Width>> or an sc_signal_rv<Width>.
template <int Width>
using bus_in = detail::typed_bus_port<Width, input<sc_dt::sc_lv<Width>>>;

/// A bus that a model drives. One that others drive too needs an sc_signal_rv<Width>.
template <int Width>
using bus_inout = detail::typed_bus_port<Width, output<sc_dt::sc_lv<Width>>>;
template <int Width>
using bus_out = bus_inout<Width>;

} // namespace afesim
