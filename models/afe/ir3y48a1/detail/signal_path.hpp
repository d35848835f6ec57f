#pragma once

#include <afesim/afe/ir3y48a1/parameters.hpp>
#include <afesim/core/detail/register_file.hpp>

namespace afesim::detail::ir3y48a1 {

inline constexpr double adc_lsb_per_v = 1024;

enum class route { ccd, adin_to_pga, adin_to_adc };

/// The way from an input to the ADC that the registers select.
struct signal_path {
    signal_path(const register_file& settings, const ir3y48a1_parameters& values);

    /// The ADC's input without noise. `black_v` is what OBCAP adds ahead of the PGA.
    double level_lsb(double signal_v, double black_v) const {
        return ((signal_v + offset_v) * input_gain + black_v) * pga_lsb_per_v + centre_lsb;
    }

    route from = route::ccd;
    double offset_v = 0;
    double input_gain = 1; ///< From the pin to the PGA.
    double pga_lsb_per_v = adc_lsb_per_v;
    double centre_lsb = 0;
    double amplifier_noise_lsb = 0;
    double noise_lsb = 0; ///< With the ADC's own.
    double largest_signal_v = 0;
    std::size_t latency = 5; ///< Whole clocks; the output takes half of one more.
};

} // namespace afesim::detail::ir3y48a1
