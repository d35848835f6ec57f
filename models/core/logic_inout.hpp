#pragma once

#include <afesim/core/ports.hpp>

namespace afesim {

/// A logic pin that its model sometimes drives. On an sc_signal_resolved or an sc_signal_rv<1> it works both ways. On
/// a signal of bool it is a plain input, and what the model drives reaches nobody. May be left unbound.
class logic_inout : public logic_in, public detail::bus_port {
    template <class Value>
    using signal = sc_core::sc_signal_inout_if<Value>;

public:
    explicit logic_inout(const char* name);

    using logic_in::bind;
    void bind(signal<sc_dt::sc_logic>& wire) { scalar_.bind(wire); }
    void bind(signal<sc_dt::sc_lv<1>>& wire) { vector_.bind(wire); }
    void bind(sc_core::sc_port_b<signal<sc_dt::sc_logic>>& parent) { scalar_.bind(parent); }
    void bind(sc_core::sc_port_b<signal<sc_dt::sc_lv<1>>>& parent) { vector_.bind(parent); }
    template <class Target>
    void operator()(Target& target) {
        bind(target);
    }

    std::unique_ptr<detail::bus_wires> wires() override;
    void connect(detail::bus_wires& wire) override { vector_.connect(wire); }

private:
    output<sc_dt::sc_logic> scalar_;
    bus_inout<1> vector_;
};

} // namespace afesim
