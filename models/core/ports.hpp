#pragma once

#include <afesim/core/analog_signal.hpp>
#include <afesim/core/detail/bus_port.hpp>

#include <systemc>

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace afesim {

/// What a model's inputs and outputs share: they read and trace like an sc_in, and may be left unbound. An unbound pin
/// reads as its rest level, and has no events.
template <class Value, class Interface>
class optional_port : public sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
    using port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
    using readable = sc_core::sc_signal_in_if<Value>;

public:
    using port::port;

    const Value& read() const { return is_open() ? rest_ : (*this)->read(); }
    operator const Value&() const { return read(); }
    bool event() const { return !is_open() && (*this)->event(); }
    const sc_core::sc_event& value_changed_event() const { return event_of(&readable::value_changed_event); }
    const sc_core::sc_event& default_event() const { return value_changed_event(); }
    sc_core::sc_event_finder& value_changed() const { return finder(on_change_, &readable::value_changed_event); }

    // For logic pins.
    bool posedge() const { return !is_open() && (*this)->posedge(); }
    bool negedge() const { return !is_open() && (*this)->negedge(); }
    const sc_core::sc_event& posedge_event() const { return event_of(&readable::posedge_event); }
    const sc_core::sc_event& negedge_event() const { return event_of(&readable::negedge_event); }
    sc_core::sc_event_finder& pos() const { return finder(on_rise_, &readable::posedge_event); }
    sc_core::sc_event_finder& neg() const { return finder(on_fall_, &readable::negedge_event); }

    /// Called by the model that the pin belongs to.
    void rest_at(const Value& level) { rest_ = level; }
    /// What sc_trace calls. It may come before the pin is bound.
    void add_trace(sc_core::sc_trace_file* file, const std::string& name) const {
        if (is_binding())
            waiting_traces_.emplace_back(file, name);
        else if (is_open())
            sc_trace(file, rest_, name);
        else if (const auto* continuous = dynamic_cast<const analog_signal*>(this->get_interface()))
            continuous->add_trace(file, name);
        else
            sc_trace(file, read(), name);
    }

protected:
    bool is_open() const { return this->size() == 0 && !is_binding(); }
    void end_of_elaboration() override {
        for (const auto& [file, name] : std::exchange(waiting_traces_, {})) add_trace(file, name);
    }

private:
    using event_getter = const sc_core::sc_event& (readable::*)() const;
    using finder_slot = std::unique_ptr<sc_core::sc_event_finder>;

    static bool is_binding() {
        return (sc_core::sc_get_status() & (sc_core::SC_ELABORATION | sc_core::SC_BEFORE_END_OF_ELABORATION)) != 0;
    }
    const sc_core::sc_event& event_of(event_getter get) const {
        if (!is_open()) return (this->operator->()->*get)();
        if (!silence_) silence_ = std::make_unique<sc_core::sc_event>();
        return *silence_;
    }
    sc_core::sc_event_finder& finder(finder_slot& slot, event_getter get) const {
        if (!slot) slot = std::make_unique<sc_core::sc_event_finder_t<readable>>(*this, get);
        return *slot;
    }

    Value rest_{};
    mutable finder_slot on_change_;
    mutable finder_slot on_rise_;
    mutable finder_slot on_fall_;
    mutable std::unique_ptr<sc_core::sc_event> silence_;
    mutable std::vector<std::pair<sc_core::sc_trace_file*, std::string>> waiting_traces_;
};

/// Works like an sc_in, and may be left unbound: the pin then rests at its inactive level.
template <class Value>
class input : public optional_port<Value, sc_core::sc_signal_in_if<Value>> {
    using port = optional_port<Value, sc_core::sc_signal_in_if<Value>>;

public:
    explicit input(const char* name) : port(name) {}

    using port::bind;
    using port::operator();
    void bind(sc_core::sc_port_b<sc_core::sc_signal_inout_if<Value>>& parent) { sc_core::sc_port_base::bind(parent); }
    void operator()(sc_core::sc_port_b<sc_core::sc_signal_inout_if<Value>>& parent) { bind(parent); }
};

/// Works like an sc_out, and may be left unbound.
template <class Value>
class output : public optional_port<Value, sc_core::sc_signal_inout_if<Value>> {
    using port = optional_port<Value, sc_core::sc_signal_inout_if<Value>>;

public:
    using port::port;

    void write(const Value& value) {
        if (!this->is_open()) (*this)->write(value);
    }
};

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

namespace sc_core {

template <class Value, class Interface>
void sc_trace(sc_trace_file* file, const afesim::optional_port<Value, Interface>& pin, const std::string& name) {
    pin.add_trace(file, name);
}

} // namespace sc_core
