#include <afesim/core/detail/module_pins.hpp>

namespace afesim::detail {

logic_inputs::logic_inputs(const sc_core::sc_object& module, table<pin> pins) {
    for (const pin& each : pins) {
        auto* port = each.kind == pin_kind::logic_in ? find_port<logic_in>(module, each.name) : nullptr;
        if (port != nullptr && port->size() != 0) {
            const sc_core::sc_signal_in_if<bool>& signal = *(*port)[0];
            bound_.emplace_back(&signal, each.mask());
            if (typeid(signal) == typeid(sc_core::sc_signal<bool>) || typeid(signal) == typeid(sc_core::sc_clock))
                plain_.emplace_back(&signal.read(), each.mask());
            else
                custom_.emplace_back(&signal, each.mask());
            connected_ |= each.mask();
        } else if (each.rest == rests::high) {
            unbound_levels_ |= each.mask();
            if (port != nullptr) port->rest_at(true);
        }
    }
}

void logic_inputs::add_to(sc_core::sc_sensitive& sensitivity) const {
    for (const auto& each : bound_) sensitivity << each.first->value_changed_event();
}

analog_driver::analog_driver(analog_out* port)
    : signal_(port != nullptr && port->size() != 0 ? (*port)[0] : nullptr),
      continuous_(dynamic_cast<analog_signal*>(signal_)) {}

void analog_driver::drive(double target_v, double tau_s) {
    if (signal_ == nullptr || target_v == target_v_) return;
    target_v_ = target_v;
    if (continuous_ != nullptr)
        continuous_->settle_to(target_v, tau_s);
    else
        signal_->write(target_v);
}

void announce(const sc_core::sc_object& module, const violation& broken) {
    const std::string type = (broken.level == severity::error ? "/afesim/error/" : "/afesim/warning/") + broken.rule;
    SC_REPORT_WARNING(type.c_str(), (module.name() + (": " + broken.message)).c_str());
}

} // namespace afesim::detail
