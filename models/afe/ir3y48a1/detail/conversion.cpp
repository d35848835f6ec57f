#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim::detail::ir3y48a1 {
namespace {

constexpr double rounding_v = 1e-6;
constexpr double top_code = 1023;
/// How quickly a pixel above full scale comes to count double. A step would let rounding part the two accuracies.
constexpr double overrange_steepness = 16;

picoseconds nth_edge(const edge_timer& timer, std::size_t index, const cadence& period) {
    return period.moved(timer.last(), index + 1);
}

} // namespace

double logic::within_rails(picoseconds now, const pin& analog, double pin_v) {
    if (powered_) check_sample(input_voltage, now, analog, pin_v, -0.3, values_.avdd_v + 0.3);
    return std::clamp(pin_v, 0.0, values_.avdd_v);
}

double logic::cds_v(picoseconds now, const pin& analog, pixel_sample pixel) {
    const double reference_v = within_rails(now, analog, pixel.reference_v);
    return reference_v - within_rails(now, analog, pixel.signal_v);
}

double logic::adin_v(picoseconds now, double held_v) {
    return within_rails(now, adin, is_adin_direct() ? held_v : held_v + adin_zero_v_) - adin_zero_v_;
}

double logic::held_signal_v(picoseconds now) {
    if (!is_from_ccd()) return adin_v(now, input(adin).held().signal_v);
    const double signal_v = cds_v(now, ccdin, input(ccdin).held());
    return uses_refin() ? signal_v - cds_v(now, refin, input(refin).held()) : signal_v;
}

bounds logic::cds_run(picoseconds now, const cadence& period, std::size_t count, const pin& analog, float* signals_v) {
    const pixel_samples pixels = input(analog).repeat(now, period, count, sampling().last());
    if (pixels.lie_within(0, values_.avdd_v))
        return weighted_sum({{pixels.reference_v, 1}, {pixels.signal_v, -1}}, {}, count, signals_v);
    for (std::size_t i = 0; i < count; ++i)
        signals_v[i] = static_cast<float>(
            cds_v(nth_edge(sampling(), i, period), analog, {pixels.reference_v[i], pixels.signal_v[i]}));
    return bounds_of(signals_v, count);
}

/// What held_signal_v would give at each of the sampling edges to come.
bounds logic::signal_run(picoseconds now, const cadence& period, std::size_t count, float* signals_v) {
    if (is_from_ccd()) {
        const bounds range = cds_run(now, period, count, ccdin, signals_v);
        if (!uses_refin()) return range;
        float* common_v = refin_signals_.take(count);
        cds_run(now, period, count, refin, common_v);
        return weighted_sum({{signals_v, 1}, {common_v, -1}}, {}, count, signals_v);
    }
    const float* held_v = input(adin).repeat(now, period, count, sampling().last()).signal_v;
    const double bias_v = is_adin_direct() ? 0 : adin_zero_v_;
    if (all_within(held_v, count, -bias_v, values_.avdd_v - bias_v))
        return weighted_sum({{held_v, 1}}, {bias_v - adin_zero_v_}, count, signals_v);
    for (std::size_t i = 0; i < count; ++i)
        signals_v[i] = static_cast<float>(adin_v(nth_edge(sampling(), i, period), held_v[i]));
    return bounds_of(signals_v, count);
}

/// Leaves the ADC's input in adc_input_lsb_.
void logic::amplify(picoseconds now, picoseconds clock_period, double signal_v) {
    if (!black_.take_due_step())
        log().report(black_range, now, [this] {
            return "The black loop cannot reach the black level: the pixels under " + std::string(black_pulse().name) +
                   " are more than " + quantity_text(values_.black_range_v, unit::volt) +
                   " from the reference level, or the loop oscillates";
        });
    if (is_from_ccd())
        check_range(input_signal, now, "A pixel's signal", signal_v - rounding_v, -2 * values_.avdd_v - 1,
                    path_.largest_signal_v, unit::volt);

    const double level_lsb = path_.level_lsb(signal_v, path_.from == route::adin_to_adc ? 0 : black_.correction_v());
    const double deviate = noise_.at(conversions_++);
    signal_v_ = signal_v;
    amplified_lsb_ = level_lsb + path_.amplifier_noise_lsb * deviate;
    adc_input_lsb_ = level_lsb + path_.noise_lsb * deviate;
    if (is_loop_closed()) close_black_loop(now, clock_period);
}

std::uint16_t logic::convert(picoseconds now, picoseconds clock_period, double signal_v) {
    amplify(now, clock_period, signal_v);
    return is_blanked() ? blank_code() : adc_.convert(adc_input_lsb_);
}

void logic::close_black_loop(picoseconds now, picoseconds clock_period) {
    if (clock_period > ringing_period_ && sampling().is_running())
        log().report(black_rings, now, [&] {
            const auto clock_text = [](picoseconds period) {
                return quantity_text(1 / to_seconds(period), unit::hertz);
            };
            return "At " + clock_text(clock_period) +
                   " the black loop rings: " + quantity_text(values_.obcap_f, unit::farad) +
                   " on OBCAP needs at least " + clock_text(ringing_period_) + ". Use a larger capacitor";
        });
    const unsigned pulses = acting().get(boost_pulses);
    const bool boosted = acting().is_set(always_boost) || (pulses != 0 && pulses_since_access_ <= pulses);
    const double gain = (boosted ? values_.boost : 1) * static_cast<double>(clock_period) * 0.1e-6 /
                        (static_cast<double>(values_.black_loop_time) * values_.obcap_f);
    // Unrounded, so that the last bit of a float cannot part the two accuracies.
    double code = std::max(adc_.bent(static_cast<float>(adc_input_lsb_)), 0.0F);
    if (code > top_code) code = std::min(top_code + overrange_steepness * (code - top_code), 2 * top_code);
    black_.send_step(gain * (acting().get(black_level) - code) / path_.pga_lsb_per_v);
}

void logic::convert_run(const recurring& first, float* signals_v, bounds range, std::size_t count,
                        std::uint16_t* codes) {
    if (!powered_) {
        conversions_ += count;
        std::fill_n(codes, count, 0);
        return;
    }
    const auto amplify_one = [&](std::size_t i) {
        const recurring edge = first.later(i);
        amplify(edge.time, edge.offsets == nullptr ? edge.period : edge.pace(), signals_v[i]);
        signals_v[i] = static_cast<float>(adc_input_lsb_);
    };
    const bool one_by_one = is_loop_closed() || (is_from_ccd() && range.high > path_.largest_signal_v);
    std::size_t done = 0;
    for (; done < count && (one_by_one || !black_.is_idle()); ++done) amplify_one(done);
    if (done != count) {
        const std::size_t steady = count - 1 - done;
        float* levels = signals_v + done;
        const double dark_lsb = path_.level_lsb(0, path_.from == route::adin_to_adc ? 0 : black_.correction_v());
        if (steady != 0 && !is_blanked())
            weighted_sum(
                {{levels, path_.input_gain * path_.pga_lsb_per_v}, {noise_.run(conversions_, steady), path_.noise_lsb}},
                {dark_lsb}, steady, levels);
        conversions_ += steady;
        amplify_one(count - 1); // Leaves the monitor and the probes up to date.
    }
    if (is_blanked())
        std::fill_n(codes, count, blank_code());
    else
        adc_.convert(signals_v, count, codes);
}

std::optional<double> logic::analog_output(unsigned /*index*/) const {
    switch (powered_ ? acting().get(monitor_source) : 0) {
    case 1: return values_.vcom_v + (is_from_ccd() ? signal_v_ : 0);
    case 2:
        return std::clamp(values_.vcom_v + (path_.from == route::adin_to_adc ? 0 : amplified_lsb_ / adc_lsb_per_v), 0.0,
                          values_.avdd_v);
    case 3: return monitored_pin_v_;
    default: return std::nullopt;
    }
}

std::vector<node_probe> logic::probes() const {
    return {
        {"clamped_input_v",
         [this](picoseconds now) {
             return is_from_ccd() ? input(ccdin).pin_v(now)
                                  : input(adin).pin_v(now) + (is_adin_direct() ? 0 : adin_zero_v_);
         }},
        {"cds_v", [this](picoseconds) { return is_from_ccd() ? signal_v_ : 0; }},
        {"black_correction_v", [this](picoseconds) { return black_.correction_v(); }},
        {"adc_input_lsb", [this](picoseconds) { return adc_input_lsb_; }},
    };
}

} // namespace afesim::detail::ir3y48a1
