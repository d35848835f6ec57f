#include <afesim/sensor/detail/video_response.hpp>

#include <afesim/core/detail/waveform.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail {

parameter_list list_video_path_parameters(video_path_parameters& values) {
    return {
        {"delay", &values.delay, unit::second, 0, 1e-6, "From the sensor's output to the chip's input"},
        {"resonance", &values.resonance_hz, unit::hertz, 0, 1e11,
         "Natural frequency of a second-order low-pass; 0 is none"},
        {"damping", &values.damping, unit::none, 0.02, 100, "Its damping ratio; under 1 it rings"},
        {"tone", &values.tone_v, unit::volt, 0, 1, "Peak of an interfering sine"},
        {"tone_frequency", &values.tone_hz, unit::hertz, 1, 1e10, "Its frequency"},
        {"pedestal", &values.pedestal_v, unit::volt, -2, 2, "Added to every pixel, in the direction of light"},
        {"noise_density", &values.noise_density_v, unit::volt, 0, 1e-3,
         "White noise of the output amplifier, per root hertz"},
        {"noise_corner", &values.noise_corner_hz, unit::hertz, 0, 1e10, "Where its 1/f noise equals the white"},
    };
}

video_response::video_response(double bandwidth_hz, const video_path_parameters& path)
    : rates_{1 / time_constant_s(bandwidth_hz)} {
    if (path.resonance_hz > 0) {
        const std::complex<double> spread = std::sqrt(std::complex<double>(path.damping * path.damping - 1));
        for (const double sign : {1, -1})
            rates_.push_back((path.damping + sign * spread) / time_constant_s(path.resonance_hz));
    }
    // Partial fractions need distinct poles, and a few parts in 100,000 do not show in a code.
    constexpr double apart = 1e-5;
    for (auto rate = rates_.begin(); rate != rates_.end(); ++rate) {
        const auto is_too_near = [&](std::complex<double> other) { return std::abs(*rate / other - 1.0) < apart; };
        while (std::any_of(rates_.begin(), rate, is_too_near)) *rate *= 1 + apart;
    }

    const bool rings = rates_.size() == 3 && rates_[2] == std::conj(rates_[1]);
    for (std::size_t i = 0; i < (rings ? 2 : rates_.size()); ++i) {
        // Of a conjugate pair, one mode stands for both.
        std::complex<double> weight = rings && i == 1 ? 2 : 1;
        for (std::size_t other = 0; other < rates_.size(); ++other)
            if (other != i) weight *= rates_[other] / (rates_[other] - rates_[i]);
        modes_.push_back({rates_[i], weight});
    }
}

double video_response::left_after(double time_s) const {
    double left = 0;
    for (const mode& each : modes_) left += (each.weight * std::exp(-each.rate * time_s)).real();
    return left;
}

double video_response::settling_time_s(double share) const {
    double inside_s = 0;
    for (const mode& each : modes_) {
        const double own_share = share / static_cast<double>(modes_.size());
        inside_s = std::max(inside_s, std::log(std::abs(each.weight) / own_share) / each.rate.real());
    }
    if (modes_.size() == 1) return inside_s;

    // By then the envelope is inside. The last swing that is not lies some way back.
    const double step_s = inside_s / 4000;
    while (std::abs(left_after(inside_s - step_s)) <= share) inside_s -= step_s;
    double outside_s = inside_s - step_s;
    for (int halving = 0; halving < 20; ++halving) {
        const double middle_s = (outside_s + inside_s) / 2;
        (std::abs(left_after(middle_s)) <= share ? inside_s : outside_s) = middle_s;
    }
    return inside_s;
}

double video_response::power_gain(double frequency_hz) const {
    const std::complex<double> s(0, 1 / time_constant_s(frequency_hz));
    double gain = 1;
    for (const std::complex<double>& rate : rates_) gain *= std::norm(rate) / std::norm(rate + s);
    return gain;
}

} // namespace afesim::detail
