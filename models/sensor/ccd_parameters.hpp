#pragma once

namespace afesim {

/// How photodiodes turn light and heat into electrons.
struct photosite_parameters {
    double white_photons_per_s = 4e6; ///< On one pixel, in one colour band, where the scene is white.
    double red_efficiency = 0.34;
    double green_efficiency = 0.5; ///< A monochrome pixel's too.
    double blue_efficiency = 0.3;
    double full_well_e = 22500;
    double prnu = 0.01;
    double temperature_c = 25;
    double dark_e_per_s = 300; ///< At 25 degC.
    double dark_doubling_c = 7;
    double dsnu = 0.3; ///< Rms, as a share of the dark current.
    double hot_share = 2e-5;
    double hot_factor = 200;
};

/// A CCD's horizontal register, floating diffusion and source follower.
struct ccd_output_parameters {
    double transfer_loss = 2e-6; ///< The share of a packet that one transfer leaves behind.
    double volts_per_e = 20e-6;
    double dc_v = 9;
    double feedthrough_v = 0.3;
    double bandwidth_hz = 110e6;
    double ktc_noise_v = 0.8e-3;
    double read_noise_e = 10; ///< What is left after an ideal CDS.
    double flicker_noise_v = 0.3e-3;
};

} // namespace afesim
