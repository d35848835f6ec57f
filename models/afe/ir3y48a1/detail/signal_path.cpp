#include <afesim/afe/ir3y48a1/detail/signal_path.hpp>

#include <afesim/afe/ir3y48a1/detail/registers.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail::ir3y48a1 {
namespace {

// The absolute gains of the GAIN table.
constexpr double cds_loss_db = -0.9;
constexpr double adin_loss_db = -0.3;

double ratio_of(double gain_db) { return std::pow(10, gain_db / 20); }

/// What is left, at the input, of the noise power that arises after it.
double later_noise_share(double cds, double pga) { return (0.25 + 0.75 / (pga * pga)) / (cds * cds); }

double input_noise_v(const ir3y48a1_parameters& values, bool through_cds, double cds, double pga) {
    const double most = values.noise_at_min_gain_v * values.noise_at_min_gain_v;
    const double least = values.noise_at_max_gain_v * values.noise_at_max_gain_v;
    const double share_at_max = later_noise_share(ratio_of(cds_gain_db(2)), ratio_of(pga_gain_db(511)));
    const double later = std::clamp((most - least) / (1 - share_at_max), 0.0, most);
    return std::sqrt((through_cds ? most - later : 0) + later * later_noise_share(cds, pga));
}

} // namespace

signal_path::signal_path(const register_file& settings, const ir3y48a1_parameters& values)
    : from(static_cast<route>(std::min(settings.get(adin_path), 2U))), noise_lsb(values.adc_noise_lsb) {
    const bool through_cds = from == route::ccd;
    if (!through_cds && settings.is_set(adin_ac)) centre_lsb = 512;
    if (from == route::adin_to_adc) return;

    const double cds = through_cds ? ratio_of(cds_gain_db(settings.get(cds_gain))) : 1;
    const double pga = ratio_of(pga_gain_db(settings.get(pga_gain)));
    offset_v = values.offset_v * signed_uniform_at(source_key(values.seed, "ir3y48a1 offset"), through_cds ? 0 : 1);
    input_gain = cds * ratio_of(through_cds ? cds_loss_db : adin_loss_db) * (1 + values.gain_shift);
    pga_lsb_per_v = adc_lsb_per_v * pga;
    amplifier_noise_lsb = input_noise_v(values, through_cds, cds, pga) * input_gain * pga_lsb_per_v;
    noise_lsb = std::hypot(amplifier_noise_lsb, values.adc_noise_lsb);
    largest_signal_v = cds < 1 ? 1.25 : 1.1;
    latency += through_cds ? static_cast<std::size_t>(values.cds_latency) : 2;
}

} // namespace afesim::detail::ir3y48a1
