#include <afesim/core/analog_signal.hpp>

#include <afesim/core/detail/processes.hpp>

#include <algorithm>
#include <cmath>

namespace afesim {

analog_signal::analog_signal(const char* name, double initial_v)
    : sc_core::sc_signal<double>(name, initial_v), history_(initial_v) {}

void analog_signal::settle_to(double target_v, double time_constant_s) {
    if (!clock_ && sc_core::sc_time_stamp().value() != 0) clock_.emplace();
    history_.settle_to(clock_ ? clock_->now() : 0, target_v, time_constant_s);
    sc_core::sc_signal<double>::write(target_v);
    if (sampler_) sampler_->due.notify(sc_core::SC_ZERO_TIME);
}

const double& analog_signal::read() const {
    if (history_.has_stand_in()) return present_v_ = history_.at(detail::time_now());
    if (history_.latest().tau_s == 0) return sc_core::sc_signal<double>::read();
    present_v_ = history_.latest().at(detail::time_now());
    return present_v_;
}

void analog_signal::update() {
    sc_core::sc_signal<double>::update();
    // A trace through a plain sc_in keeps whichever reference read() gave it, and must not go flat.
    present_v_ = history_.latest().target_v;
}

void analog_signal::add_trace(sc_core::sc_trace_file* file, const std::string& name) const {
    if (file == nullptr) return;
    if (!sampler_) {
        sampler_ = std::make_unique<sampler>();
        sampler_->voltage_v = read();
        detail::spawn_method("analog_trace", [this] { take_sample(); });
    }
    sc_core::sc_trace(file, sampler_->voltage_v, name);
}

/// Four samples to a time constant, until less than a microvolt is left.
void analog_signal::take_sample() const {
    const picoseconds now = detail::time_now();
    const auto [curve, end] = history_.piece_at(now);
    const double voltage_v = curve.tau_s == 0 ? curve.target_v : curve.at(now);
    const bool is_settling = std::abs(voltage_v - curve.target_v) > 1e-6;
    sampler_->voltage_v = is_settling ? voltage_v : curve.target_v;

    const picoseconds step = from_seconds(std::clamp(curve.tau_s / 4, 1e-12, 1.0));
    const picoseconds next = is_settling ? std::min(end, now + step) : end;
    if (next == never) return sc_core::next_trigger(sampler_->due);
    sc_core::next_trigger(detail::kernel_time(std::max<picoseconds>(next - now, 1)), sampler_->due);
}

} // namespace afesim
