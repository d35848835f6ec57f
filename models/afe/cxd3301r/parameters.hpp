#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

/// docs/reference/cxd3301r.md gives each one's range, and says which are assumptions.
struct cxd3301r_parameters : die {
    // The board.
    double avdd_v = 3.3;
    double dvdd_v = 3.3;
    double temperature_c = 25;
    double coupling_f = 0.1e-6;
    double c1_f = 0.1e-6;

    // From the datasheet.
    picoseconds sampling_delay = 3_ns;
    picoseconds output_delay = 18_ns;
    double dnl_lsb = 0.5;
    double inl_lsb = 1;

    // Assumed.
    picoseconds output_hold = 18_ns;
    double span_v = 1;
    picoseconds black_loop_time = 40.7_us; ///< With 0.1 uF on C1.
    int blanking_latency = 11;
    bool clamps_active_high = false;
    double clamp_v = 1.5;
    double clamp_ohm = 400;
    double leakage_a = 0.1e-6;
    double offset_v = 2e-3;
    double input_noise_v = 80e-6;
    double adc_noise_lsb = 0.2;
};

} // namespace afesim
