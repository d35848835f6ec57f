#include <afesim/core/analog_signal.hpp>

namespace afesim {

analog_signal::analog_signal(const char* name, double initial_v)
    : sc_core::sc_signal<double>(name, initial_v), history_(initial_v) {}

void analog_signal::settle_to(double target_v, double time_constant_s) {
    if (!clock_ && sc_core::sc_time_stamp().value() != 0) clock_.emplace();
    history_.settle_to(clock_ ? clock_->now() : 0, target_v, time_constant_s);
    sc_core::sc_signal<double>::write(target_v);
}

const double& analog_signal::read() const {
    if (history_.has_stand_in()) return present_v_ = history_.at(detail::time_now());
    if (history_.latest().tau_s == 0) return sc_core::sc_signal<double>::read();
    present_v_ = history_.latest().at(detail::time_now());
    return present_v_;
}

} // namespace afesim
