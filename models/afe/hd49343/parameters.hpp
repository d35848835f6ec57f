#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>

namespace afesim {

enum class hd49343_grade { hnp, np };
/// What starts the offset calibration: the release of a software reset, a write with calb = 1, or the two in turn.
enum class hd49343_calibration_start { reset_and_calb, reset, calb };

/// docs/reference/hd49343.md gives each one's range, and says which are assumptions.
struct hd49343_parameters : die {
    // The board.
    hd49343_grade grade = hd49343_grade::hnp;
    double avdd_v = 3;
    double dvdd_v = 3;
    double temperature_c = 25;
    double coupling_f = 0.1e-6;
    double c3_f = 0.1e-6;
    double external_vrt_v = 2;
    double external_span_v = 1;
    bool calibrated = false; ///< For a simulation or a capture that begins after the offset calibration.

    // From the datasheet.
    picoseconds sampling_delay = 1.5_ns;
    picoseconds output_hold = 7_ns;
    picoseconds output_delay = 16_ns;
    picoseconds adc_in_sampling_delay = 6_ns;
    picoseconds adc_in_output_hold = 14.5_ns;
    picoseconds adc_in_output_delay = 23.5_ns;
    double adc_in_bias_v = 1;
    double black_range_v = 0.15;
    double dnl_lsb = 0.6;
    double inl_lsb = 8;

    // Assumed.
    double lpf_ratio = 2;
    double bias_ohm = 400;
    double leakage_a = 0.1e-6;
    double black_error_limit_lsb = 512;
    double cpdm_step_lsb = 32;
    bool cpdm_from_pblk_start = false;
    bool reset_clears_registers = true;
    hd49343_calibration_start calibration_start = hd49343_calibration_start::reset_and_calb;
    bool serial_msb_first = false;
    int pblk_latency = 10;
    int test_word = 0x555;
    double offset_v = 2e-3;
    double uncalibrated_offset_lsb = 48;
    double input_noise_v = 120e-6;
    double adc_noise_lsb = 0.5;

    // From typical; a corner sets it.
    double gain_shift = 0;
};

} // namespace afesim
