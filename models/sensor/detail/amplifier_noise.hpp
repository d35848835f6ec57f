#pragma once

#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/waveform.hpp>
#include <afesim/sensor/detail/video_response.hpp>

#include <map>

namespace afesim::detail {

/// White and 1/f noise from 1 Hz up, as it is left by the video's response, the chip's filter and the chip's sampling.
class amplifier_noise final : public sampling_noise {
public:
    amplifier_noise(video_response response, const video_path_parameters& path, noise_key key)
        : response_(std::move(response)), path_(path), normals_(key) {}

    double rms_v(picoseconds since_reference, double filter_tau_s) override;
    const float* normals(std::uint64_t position, std::size_t count) override { return normals_.run(position, count); }

private:
    /// An infinite interval stands for a sample without a reference.
    double variance_v2(double interval_s, double filter_tau_s) const;

    video_response response_;
    video_path_parameters path_;
    gaussian_stream normals_;
    std::map<std::pair<double, double>, double> known_rms_v_;
};

} // namespace afesim::detail
