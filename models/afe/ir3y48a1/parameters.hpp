#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

/// docs/reference/ir3y48a1.md gives each one's range, and says which are assumptions.
struct ir3y48a1_parameters : die {
    // The board.
    double avdd_v = 3;
    double dvdd_v = 3;
    double temperature_c = 25;
    double coupling_f = 0.1e-6;
    double adin_coupling_f = 0.1e-6;
    double adin_bias_ohm = 50e3;
    double obcap_f = 0.1e-6;

    // From the datasheet.
    picoseconds output_hold = 2_ns;
    picoseconds output_delay = 35_ns;
    picoseconds disable_delay = 20_ns;
    picoseconds enable_delay = 20_ns;
    double ccd_clamp_v = 1.8;
    double adin_clamp_v = 1.3;
    double vcom_v = 1.1;
    double black_range_v = 0.2;
    double noise_at_min_gain_v = 200e-6;
    double noise_at_max_gain_v = 50e-6;
    double dnl_lsb = 0.6;

    // Fitted to the datasheet's SNR, SINAD and table of capacitors.
    double adc_noise_lsb = 0.227;
    double inl_lsb = 1.4;
    picoseconds black_loop_time = 1.67_us; ///< With 0.1 uF on OBCAP.

    // Assumed.
    picoseconds sampling_delay = 2_ns;
    double boost = 2;
    int cds_latency = 2;
    bool serial_msb_first = false;
    bool sampling_active_high = false;
    bool enables_active_high = false;
    bool inverted_adck_falls = true;
    bool blank_to_zero = false;
    double clamp_ohm = 200;
    double leakage_a = 10e-9;
    double offset_v = 2e-3;

    // From typical; a corner sets it.
    double gain_shift = 0;
};

} // namespace afesim
