#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

/// docs/reference/xrd9825.md gives each one's range, and says which are assumptions.
struct xrd9825_parameters : die {
    enum class colour { red, green, blue };

    // The board.
    double avdd_v = 5;
    double dvdd_v = 0; ///< 0 ties it to AVDD.
    double temperature_c = 25;
    double coupling_f = 100e-12; ///< C_EXT
    double source_ohm = 0;       ///< R_EXT
    double external_vrt_v = 2.5;
    double vdcext_v = 1.24; ///< While the pin is unbound.

    // From the datasheet.
    double clamp_ohm = 100; ///< R_INT
    picoseconds aperture_delay = 10_ns;
    picoseconds output_delay = 40_ns;
    double bandwidth_hz = 10e6;
    double crosstalk = 1e-3;
    double dnl_scale = 1;
    double inl_lsb = 6;
    double input_noise_v = 0.479e-3; ///< With the next, 1.5 mV at the input at a gain of 1 and 0.5 mV at 10.
    double adc_noise_v = 1.421e-3;

    // Assumed.
    picoseconds output_hold = 40_ns;
    picoseconds release_delay = 0;
    picoseconds enable_delay = 10_ns;
    bool offset_adds = false;
    colour colour_after_mode_write = colour::red;
    bool waking_write_sets_mode = true;
    double leakage_a = 1e-9;
    double offset_v = 10e-3;
    double gain_error = 0.01;
    picoseconds start_up_time = 10_ms;
    picoseconds turn_off_time = 50_ns;

    // From typical; a corner sets them.
    double gain_shift = 0;
    double offset_shift_v = 0;
};

} // namespace afesim
