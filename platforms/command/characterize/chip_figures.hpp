#pragma once

#include "platforms/command/characterize/photon_transfer.hpp"

#include <optional>
#include <string>

namespace afesim::characterize {

struct subject;
struct chip_setup;

struct gain_point {
    unsigned code = 0;
    double lsb_per_v = unmeasured;
    double input_noise_v = unmeasured;
};

/// By code, from `first_code`.
struct code_linearity {
    std::size_t first_code = 0;
    std::vector<double> dnl_lsb;
    std::vector<double> inl_lsb; ///< From the line through the end points.
    double samples_per_code = 0;
};

struct clamp_response {
    std::vector<double> error_lsb;    ///< Line by line after the step, from where black stood before it.
    double lines = unmeasured;        ///< Until it stays there; NaN if it never comes back.
    double pulse_pixels = unmeasured; ///< Those under the black clamp's pulse in that time.
};

/// A chip by itself. A figure that its codes do not give is NaN.
struct chip_figures {
    std::string gain_field;
    std::vector<gain_point> gains;
    unsigned test_gain_code = 0; ///< The lowest with a gain of 1 or more, at which all below is measured.
    code_linearity linearity;
    double sine_hz = unmeasured;
    double snr_db = unmeasured;
    double sinad_db = unmeasured;
    double latency_clocks = unmeasured;
    double latency_pixels = unmeasured;
    clamp_response clamp;
};

/// Empty if the chip is set to a code that cannot be read a line at a time.
std::optional<chip_figures> measure_chip(const subject& lab, const chip_setup& setup);

} // namespace afesim::characterize
