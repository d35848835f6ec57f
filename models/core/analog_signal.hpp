#pragma once

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <memory>
#include <optional>
#include <string>

namespace afesim {

/// A voltage that settles continuously between its changes. It binds wherever an sc_signal<double> does; the models
/// then sample the curve at their apertures, at no cost in events.
class analog_signal : public sc_core::sc_signal<double> {
public:
    explicit analog_signal(const char* name = sc_core::sc_gen_unique_name("analog"), double initial_v = 0);

    /// Starts to settle from the present voltage. Events see the target.
    void settle_to(double target_v, double time_constant_s);
    void settle_to(double target_v, const sc_core::sc_time& time_constant) {
        settle_to(target_v, time_constant.to_seconds());
    }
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
    /// What sc_trace calls. From then on the curve is sampled while it settles.
    void add_trace(sc_core::sc_trace_file* file, const std::string& name) const;

protected:
    void update() override;

private:
    struct sampler {
        double voltage_v = 0;
        sc_core::sc_event due;
    };

    void take_sample() const;

    detail::segment_history history_;
    std::optional<detail::kernel_clock> clock_; ///< Made once time has passed, when the resolution is settled.
    mutable double present_v_ = 0;
    mutable std::unique_ptr<sampler> sampler_;
};

} // namespace afesim

namespace sc_core {

inline void sc_trace(sc_trace_file* file, const afesim::analog_signal& signal, const std::string& name) {
    signal.add_trace(file, name);
}
inline void sc_trace(sc_trace_file* file, const afesim::analog_signal& signal, const char* name) {
    signal.add_trace(file, name);
}

} // namespace sc_core
