#pragma once

#include <afesim/core/die.hpp>
#include <afesim/core/units.hpp>
#include <afesim/sensor/ccd_parameters.hpp>
#include <afesim/sensor/video_path.hpp>

namespace afesim {

/// A scanner's fluorescent tube, or its LEDs and light guide. On an ideal die it is even, and warm from the start.
struct lamp_parameters {
    double fall_off = 0.25;     ///< The share of the centre's light that is missing at both ends.
    double cold_share = 0.8;    ///< Of the warm lamp's light.
    picoseconds warm_up = 2_ms; ///< A time constant. The lamp cools ten times as slowly.
};

struct line_sensor_parameters : die {
    int width = 1240;      ///< Active pixels, which span the page.
    int dummy_pixels = 16; ///< Read first; they hold no charge.
    photosite_parameters pixel;
    lamp_parameters lamp;
    video_path_parameters video;
};

/// A line is read as: dummy, black (shielded), active.
struct linear_ccd_parameters : line_sensor_parameters {
    bool trilinear = true;
    int row_spacing = 8; ///< Steps of the carriage by which green follows red, and blue follows green.
    int black_pixels = 16;
    double odd_even_imbalance = 0.01;
    ccd_output_parameters output;
};

/// A line is read as: reference clocks, dummy, active. The video stands at the reference level outside the pixels.
struct contact_sensor_parameters : line_sensor_parameters {
    int reference_clocks = 82;
    int segments = 12; ///< The chips that are butted together to span the page.
    double segment_gain_spread = 0.04;
    double segment_offset_v = 5e-3; ///< Rms, as is the spread.
    double reference_v = 0.3;
    double volts_per_e = 1.25e-6;
    double noise_v = 0.3e-3;
    double bandwidth_hz = 8e6;
};

} // namespace afesim
