#include <afesim/sensor/detail/amplifier_noise.hpp>

#include <cmath>

namespace afesim::detail {

double amplifier_noise::rms_v(picoseconds since_reference, double filter_tau_s) {
    if (since_reference == 0) return 0;
    // With jitter no two intervals are alike, so those within half a percent share an integral.
    constexpr double bins_per_neper = 200;
    const double bin =
        since_reference == never ? HUGE_VAL : std::round(bins_per_neper * std::log(to_seconds(since_reference)));
    const auto [known, is_new] = known_rms_v_.try_emplace({bin, filter_tau_s});
    if (is_new) known->second = std::sqrt(variance_v2(std::exp(bin / bins_per_neper), filter_tau_s));
    return known->second;
}

double amplifier_noise::variance_v2(double interval_s, double filter_tau_s) const {
    constexpr int decades = 14;
    constexpr int bands_per_decade = 200;
    const double ratio = std::pow(10, 1.0 / bands_per_decade);
    double sum_hz = 0;
    double from_hz = 1;
    for (int band = 0; band < decades * bands_per_decade; ++band, from_hz *= ratio) {
        const double width_hz = from_hz * (ratio - 1);
        const double middle_hz = from_hz + width_hz / 2;
        const double filtered = filter_tau_s / time_constant_s(middle_hz);
        double gain = response_.power_gain(middle_hz) / (1 + filtered * filtered);
        if (std::isfinite(interval_s)) {
            // The difference of two samples passes 2 - 2 cos(2 pi f T), which is averaged over the band.
            const double half_turn = interval_s / time_constant_s(width_hz / 2);
            gain *= 2 - 2 * std::cos(interval_s / time_constant_s(middle_hz)) * std::sin(half_turn) / half_turn;
        }
        sum_hz += gain * (1 + path_.noise_corner_hz / middle_hz) * width_hz;
    }
    return path_.noise_density_v * path_.noise_density_v * sum_hz;
}

} // namespace afesim::detail
