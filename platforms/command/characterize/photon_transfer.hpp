#pragma once

#include "platforms/command/characterize/light_series.hpp"

#include <limits>

namespace afesim::characterize {

inline constexpr double unmeasured = std::numeric_limits<double>::quiet_NaN();

/// One bright pair, less its dark pair.
struct transfer_point {
    double photons = 0;
    double mean_dn = 0;
    double variance_dn2 = 0;
    double snr = unmeasured;
    double linearity_error = unmeasured; ///< As a share, from 5 % to 95 % of saturation.
};

/// The figures of EMVA 1288's linear model. One that the images do not give is NaN.
struct photon_transfer {
    explicit photon_transfer(const dataset& taken);

    std::vector<transfer_point> points;
    std::size_t saturation = 0; ///< The point with the most temporal noise.
    double dn_per_photon = unmeasured;
    double system_gain_dn_per_e = unmeasured;
    double quantum_efficiency = unmeasured;
    double read_noise_e = unmeasured;
    bool read_noise_is_bound = false; ///< The codes are too coarse, and the noise is at most that.
    double saturation_e = unmeasured;
    double dynamic_range_db = unmeasured;
    double linearity_error = unmeasured;
    double prnu = unmeasured;
    double dsnu_e = unmeasured;
    double dark_current_e_per_s = unmeasured;
};

/// Of the steps at which every pixel is saturated, keeps only the first and the last. Tools that look for saturation
/// from the bright end would stop at a ripple among them.
void drop_flat_tail(dataset& taken);

} // namespace afesim::characterize
