#include <afesim/sensor/detail/photosites.hpp>

#include <afesim/core/detail/vector_math.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail {

parameter_list list_photosite_parameters(photosite_parameters& values) {
    return {
        {"white_photons", &values.white_photons_per_s, unit::none, 0, 1e12,
         "Photons a second on one pixel, in one colour band, where the scene is white"},
        {"red_efficiency", &values.red_efficiency, unit::share, 0, 1, "Quantum efficiency in red"},
        {"green_efficiency", &values.green_efficiency, unit::share, 0, 1,
         "Quantum efficiency in green, or in monochrome"},
        {"blue_efficiency", &values.blue_efficiency, unit::share, 0, 1, "Quantum efficiency in blue"},
        {"full_well", &values.full_well_e, unit::none, 10, 1e7, "Electrons that a pixel holds"},
        {"prnu", &values.prnu, unit::share, 0, 0.3, "Rms spread of the pixels' sensitivity"},
        {"temperature", &values.temperature_c, unit::celsius, -100, 150, "Temperature of the sensor"},
        {"dark_current", &values.dark_e_per_s, unit::none, 0, 1e8, "Electrons a second in one pixel at 25 degC"},
        {"dark_doubling", &values.dark_doubling_c, unit::celsius, 3, 100, "Warming that doubles the dark current"},
        {"dsnu", &values.dsnu, unit::share, 0, 5, "Rms spread of the pixels' dark current"},
        {"hot_pixels", &values.hot_share, unit::share, 0, 1, "Share of the pixels that are hot"},
        {"hot_factor", &values.hot_factor, unit::none, 1, 1e6, "A hot pixel's dark current over a normal one's"},
    };
}

photosites::photosites(const photosite_parameters& values, const die& specimen)
    : values_(values), ideal_(specimen.ideal), response_(source_key(specimen.seed, "prnu")),
      dark_(source_key(specimen.seed, "dsnu")), shot_(source_key(specimen.seed, "shot noise")),
      hot_key_(source_key(specimen.seed, "hot pixels")), count_key_(source_key(specimen.seed, "small counts")) {
    if (ideal_) values_.prnu = values_.dark_e_per_s = 0;
}

double photosites::white_e_per_s(std::size_t channel) const {
    const double efficiencies[] = {values_.red_efficiency, values_.green_efficiency, values_.blue_efficiency};
    return values_.white_photons_per_s * efficiencies[channel];
}

void photosites::fill_response(std::uint64_t first_site, std::size_t count, float* out) {
    const float* spread = response_.run(first_site, count);
    const auto prnu = static_cast<float>(values_.prnu);
    for (std::size_t i = 0; i < count; ++i) out[i] = std::max(0.0F, 1 + prnu * spread[i]);
}

void photosites::fill_dark_e_per_s(std::uint64_t first_site, std::size_t count, float* out) {
    const double mean = values_.dark_e_per_s * std::exp2((values_.temperature_c - 25) / values_.dark_doubling_c);
    // Log-normal, so that a wide spread keeps its mean and stays positive.
    const auto sigma = static_cast<float>(std::sqrt(std::log1p(values_.dsnu * values_.dsnu)));
    const auto median = static_cast<float>(mean) * std::exp(-sigma * sigma / 2);
    const float* spread = dark_.run(first_site, count);
    for (std::size_t i = 0; i < count; ++i) {
        out[i] = median * std::exp(sigma * spread[i]);
        if (uniform_at(hot_key_, first_site + i) < values_.hot_share) out[i] *= static_cast<float>(values_.hot_factor);
    }
}

void photosites::collect(const float* mean_e, std::uint64_t position, std::size_t count, float* charge_e,
                         double wells) {
    const auto full_well_e = static_cast<float>(wells * values_.full_well_e);
    if (ideal_)
        std::transform(mean_e, mean_e + count, charge_e, [=](float mean) { return std::min(mean, full_well_e); });
    else
        draw_poisson(derive(count_key_, position), mean_e, shot_.run(position, count), full_well_e, count, charge_e);
}

std::size_t photosites::count_saturated(const float* mean_e, std::size_t count) const {
    const double linear_e = linear_limit_e();
    if (all_within(mean_e, count, 0, linear_e)) return 0;
    return static_cast<std::size_t>(std::count_if(mean_e, mean_e + count, [=](float mean) { return mean > linear_e; }));
}

} // namespace afesim::detail
