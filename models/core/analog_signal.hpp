#pragma once

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <optional>

namespace afesim {

/// A voltage that settles continuously between its changes. It binds wherever an sc_signal<double> does; the models
/// then sample the curve at their apertures, at no cost in events.
class analog_signal : public sc_core::sc_signal<double> {
public:
    explicit analog_signal(const char* name = sc_core::sc_gen_unique_name("analog"), double initial_v = 0);

    /// Starts to settle from the present voltage. Events and sc_trace see the target.
    void settle_to(double target_v, double time_constant_s);
    /// An instant step.
    void write(const double& voltage_v) override { settle_to(voltage_v, 0); }
    analog_signal& operator=(double voltage_v) {
        write(voltage_v);
        return *this;
    }

    /// The voltage now.
    const double& read() const override;
    const char* kind() const override { return "analog_signal"; }

    const detail::waveform& curve() const { return history_; }
    detail::segment_history& curve() { return history_; }

private:
    detail::segment_history history_;
    std::optional<detail::kernel_clock> clock_; ///< Made once time has passed, when the resolution is settled.
    mutable double present_v_ = 0;
};

} // namespace afesim
