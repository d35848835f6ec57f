#pragma once

#include "platforms/command/characterize/chip_figures.hpp"
#include "platforms/command/characterize/chip_rig.hpp"

namespace afesim::characterize {

/// Pixels at both ends of a line that are left out, as a chip's filters may still remember the step from black.
inline constexpr std::size_t guard_pixels = 8;

/// The straight line from a signal to its code, at one gain.
struct transfer_line {
    double black_lsb = 0;
    double lsb_per_v = 0;
    double top_code = 0;

    /// The signal that gives this share of full scale.
    double signal_v(double share) const { return (share * top_code - black_lsb) / lsb_per_v; }
};

/// A ramp across the line's pixels, which begins `phase` of a step later.
stimulus ramp(double from_v, double to_v, double phase);
/// Fractions that fill 0 to 1 evenly, however many are taken.
double even_fraction(std::size_t index);

/// From the histogram of a ramp that overdrives both ends.
code_linearity measure_linearity(chip_rig& rig, const transfer_line& scale);
/// Fits a sine at 1 dB below full scale, and its harmonics up to the sixth.
void measure_sine(chip_rig& rig, const transfer_line& scale, chip_figures& found);

} // namespace afesim::characterize
