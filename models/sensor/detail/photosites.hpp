#pragma once

#include <afesim/core/detail/noise.hpp>
#include <afesim/core/detail/parameter.hpp>
#include <afesim/core/die.hpp>
#include <afesim/sensor/ccd_parameters.hpp>

#include <cmath>

namespace afesim::detail {

parameter_list list_photosite_parameters(photosite_parameters& values);

/// The physics that all the sensors' photodiodes share. A pixel is known by its `site`, a number that is its own.
class photosites {
public:
    photosites(const photosite_parameters& values, const die& specimen);

    /// For a white scene, by channel, before PRNU.
    double white_e_per_s(std::size_t channel) const;
    /// Each pixel's sensitivity, about 1.
    void fill_response(std::uint64_t first_site, std::size_t count, float* out);
    /// Each pixel's dark current at the sensor's temperature, hot pixels included.
    void fill_dark_e_per_s(std::uint64_t first_site, std::size_t count, float* out);

    /// Adds shot noise to mean charges, and clips them at so many full wells. No two calls may share a `position`,
    /// which counts pixels read.
    void collect(const float* mean_e, std::uint64_t position, std::size_t count, float* charge_e, double wells = 1);
    /// Above this mean charge, the full well cuts into the shot noise.
    double linear_limit_e() const { return values_.full_well_e - 3 * std::sqrt(values_.full_well_e); }
    /// How many of these mean charges lie above that.
    std::size_t count_saturated(const float* mean_e, std::size_t count) const;

private:
    photosite_parameters values_;
    bool ideal_;
    gaussian_stream response_;
    gaussian_stream dark_;
    gaussian_stream shot_;
    noise_key hot_key_;
    noise_key count_key_;
};

} // namespace afesim::detail
