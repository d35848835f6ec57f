#pragma once

#include <afesim/afe/detail/colour_run.hpp>

#include <bitset>

namespace afesim::detail {

using held_pixels = std::array<pixel_sample, colour_count>;
/// The inputs that have a source. The others cause no crosstalk.
using fed_inputs = std::bitset<colour_count>;

/// The arithmetic of a colour_path, from held samples to a code: once for a single conversion, once on vectors.
class colour_converter {
public:
    explicit colour_converter(noise_key key) : noise_(key) {}

    std::uint16_t convert(const colour_path& path, const adc* quantiser, const held_pixels& held, fed_inputs fed);
    /// Fills each lane's codes. Converts nothing and returns false if a sample has to be clipped or reported.
    bool convert(const colour_run& run, fed_inputs fed);

    /// Of the last conversion.
    double signal_v() const { return signal_v_; }
    double adc_input_lsb() const { return adc_input_lsb_; }

private:
    const float* noise_by_lane(const colour_run& run);

    gaussian_stream noise_;
    std::uint64_t conversions_ = 0; ///< Idle ones too, so that no write shifts the noise of later pixels.
    double signal_v_ = 0;
    double adc_input_lsb_ = 0;
    scratch<float> levels_;
    scratch<float> lane_noise_;
};

} // namespace afesim::detail
