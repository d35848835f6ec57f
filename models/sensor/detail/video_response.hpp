#pragma once

#include <afesim/core/detail/parameter.hpp>
#include <afesim/sensor/video_path.hpp>

#include <complex>

namespace afesim::detail {

parameter_list list_video_path_parameters(video_path_parameters& values);

/// A sensor's first-order amplifier followed by the path's second-order low-pass, without the path's delay.
class video_response {
public:
    /// A time t after a step of 1, the real part of weight * exp(-rate * t) is still to come.
    struct mode {
        std::complex<double> rate;
        std::complex<double> weight;
    };

    explicit video_response(double bandwidth_hz = 1e9, const video_path_parameters& path = {});

    /// At most three, with the amplifier's first.
    const std::vector<mode>& modes() const { return modes_; }
    /// The share of a step that is still to come; negative in an overshoot.
    double left_after(double time_s) const;
    /// From when on the output stays within this share of a step.
    double settling_time_s(double share) const;
    /// The square of the gain.
    double power_gain(double frequency_hz) const;

private:
    std::vector<std::complex<double>> rates_; ///< The poles, negated.
    std::vector<mode> modes_;
};

} // namespace afesim::detail
