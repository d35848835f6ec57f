#pragma once

#include <afesim/core/analog_signal.hpp>
#include <afesim/core/detail/pin.hpp>
#include <afesim/core/detail/table.hpp>
#include <afesim/core/diagnostics.hpp>
#include <afesim/core/ports.hpp>

namespace afesim::detail {

/// The port of a module that is named like a pin, or null.
template <class Port>
Port* find_port(const sc_core::sc_object& module, std::string_view name) {
    for (sc_core::sc_object* child : module.get_child_objects())
        if (same_name(child->basename(), name)) return dynamic_cast<Port*>(child);
    return nullptr;
}

/// All of a module's single logic inputs, read as one word. One process that reads them together sees the edges of a
/// delta cycle as one change, whatever the order of the processes that made them.
class logic_inputs {
public:
    /// To be made at the end of elaboration.
    logic_inputs(const sc_core::sc_object& module, table<pin> pins);

    pin_mask read() const {
        pin_mask levels = unbound_levels_;
        for (const auto& [level, mask] : plain_) levels |= mask * pin_mask{*level};
        for (const auto& [signal, mask] : custom_) levels |= mask * pin_mask{signal->read()};
        return levels;
    }
    pin_mask connected() const { return connected_; }
    void add_to(sc_core::sc_sensitive& sensitivity) const;

private:
    std::vector<std::pair<const sc_core::sc_signal_in_if<bool>*, pin_mask>> bound_;
    /// The kernel's own signals keep their value in one place, which saves a virtual call for each pin at each edge.
    std::vector<std::pair<const bool*, pin_mask>> plain_;
    std::vector<std::pair<const sc_core::sc_signal_in_if<bool>*, pin_mask>> custom_;
    pin_mask connected_ = 0;
    pin_mask unbound_levels_ = 0;
};

/// An analog output, which keeps its settling where the signal can carry it.
class analog_driver {
public:
    explicit analog_driver(analog_out* port);

    bool is_bound() const { return signal_ != nullptr; }
    /// Does nothing if the target is the one already driven.
    void drive(double target_v, double tau_s);

private:
    sc_core::sc_signal_inout_if<double>* signal_;
    analog_signal* continuous_;
    double target_v_ = std::numeric_limits<double>::quiet_NaN();
};

/// Passes a violation to sc_report. It is always an SC_WARNING, because an SC_ERROR would end the simulation; the
/// message type, "/afesim/error/RULE" or "/afesim/warning/RULE", carries the severity.
void announce(const sc_core::sc_object& module, const violation& broken);

} // namespace afesim::detail
