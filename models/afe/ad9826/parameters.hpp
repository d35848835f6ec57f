#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

/// docs/reference/ad9826.md gives each one's range, and says which are assumptions.
struct ad9826_parameters : die {
    // The board.
    double avdd_v = 5;
    double drvdd_v = 5;
    double temperature_c = 25;
    double coupling_f = 0.1e-6;
    double source_ohm = 0;
    double offset_pin_v = 0;         ///< While the pin is unbound.
    double external_reference_v = 0; ///< CAPT - CAPB; 0 if the board has no reference of its own.

    // From the datasheet.
    double clamp_ohm = 5000;
    double leakage_a = 10e-9;
    picoseconds aperture_delay = 2_ns;
    picoseconds output_delay = 6_ns;
    picoseconds enable_delay = 10_ns;
    picoseconds release_delay = 10_ns;
    double dnl_lsb = 0.5;
    double inl_lsb = 16;
    double input_noise_v = 84e-6; ///< With the next, between the table's figures and the plot's.
    double adc_noise_lsb = 2.45;
    double fast_crosstalk = 316e-6;  ///< 70 dB, at 15 MSPS.
    double slow_crosstalk = 31.6e-6; ///< 90 dB, at 6 MSPS.

    // Assumed.
    picoseconds output_hold = 6_ns;
    double offset_v = 5e-3;
    double gain_error = 0.005;
};

} // namespace afesim
