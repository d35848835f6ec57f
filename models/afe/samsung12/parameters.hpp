#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

/// docs/reference/samsung12.md gives each one's range, and says which are assumptions.
struct samsung12_parameters : die {
    // The board.
    double vdda_v = 5;
    double vddd_v = 5;
    double temperature_c = 25;
    double coupling_f = 0.1e-6;
    double source_ohm = 0;
    double reft_v = 3.5; ///< With the external reference, as is the next.
    double refb_v = 1.5;

    // From the datasheet.
    double clamp_ohm = 1000;
    picoseconds aperture_delay = 2_ns;
    picoseconds output_delay = 20_ns;
    picoseconds read_delay = 40_ns;
    picoseconds release_delay = 10_ns;
    picoseconds enable_delay = 15_ns;
    double dnl_lsb = 0.95;
    double inl_lsb = 2;

    // Assumed.
    picoseconds output_hold = 20_ns;
    int three_channel_latency = 4;
    bool red_after_strtln = false;
    bool cis_clamp_per_colour = true;
    double cds_clamp_v = 4.5;
    double leakage_a = 10e-9;
    double offset_v = 5e-3;
    double gain_error = 0.01;
    double input_noise_v = 0.3e-3;
    double adc_noise_lsb = 1.2;
    double standby_power_w = 0;

    // From typical; a corner sets them.
    double gain_shift = 0;
    double offset_shift_v = 0;
};

} // namespace afesim
