#include <afesim/afe/hd49343/detail/logic.hpp>

namespace afesim::detail::hd49343 {

/// What goes into the PGA, before offsets and noise.
double logic::input_signal_v(picoseconds now, pixel_sample pixel) {
    const sampled_input& video = input(active_input());
    if (!video.is_connected() || video.last_aperture(hold::signal) == long_ago) return 0;

    const double stray_v = direct_ ? pixel.signal_v : pixel.furthest_from(values_.avdd_v / 2);
    check_sample(input_voltage, now, active_input(), stray_v, -0.3, values_.avdd_v + 0.3);
    const double level_v = std::clamp(pixel.signal_v, 0.0, values_.avdd_v);
    if (direct_) return level_v - values_.adc_in_bias_v;
    return limit_to_range(now, black_filter_.filter(std::clamp(pixel.reference_v, 0.0, values_.avdd_v)) - level_v);
}

double logic::limit_to_range(picoseconds now, double signal_v) {
    constexpr double rounding_v = 1e-6;
    check_range(input_signal, now, "A pixel's signal", signal_v - rounding_v, -endless, signal_range_v_, unit::volt);
    return std::min(signal_v, signal_range_v_);
}

void logic::input_signals(const recurring& first, const pixel_samples& pixels,
                          const std::optional<black_sample_filter::intervals>& settling, std::size_t count,
                          float* out_v) {
    const bool linear =
        direct_ ? pixels.signals.lie_within(0, values_.avdd_v) && input(adc_in).last_aperture(hold::signal) != long_ago
                : pixels.lie_within(0, values_.avdd_v) && black_filter_.has_level();
    std::optional<black_sample_filter::intervals> for_first;
    if (settling) for_first = black_sample_filter::before(*settling, first.time);
    if (!linear) {
        for (std::size_t i = 0; i < count; ++i) {
            if (for_first) black_filter_.set_settling(*for_first, i);
            out_v[i] = static_cast<float>(input_signal_v(first.at(i), {pixels.reference_v[i], pixels.signal_v[i]}));
        }
    } else if (direct_) {
        weighted_sum({{pixels.signal_v, 1}}, {-values_.adc_in_bias_v}, count, out_v);
    } else {
        const double origin_v = black_filter_.filter(pixels.reference_v, for_first, count, out_v);
        if (weighted_sum({{pixels.signal_v, -1}, {out_v, 1}}, {origin_v}, count, out_v).high <= signal_range_v_) return;
        for (std::size_t i = 0; i < count; ++i) out_v[i] = static_cast<float>(limit_to_range(first.at(i), out_v[i]));
    }
}

/// The ADC's input for no signal. The clamp level comes from a DAC after the PGA, and so needs no settling.
double logic::offset_lsb() const {
    const double input_v = direct_ ? 0 : offset_v_ + black_loop_.correction_v();
    return input_v * lsb_per_v_ + level_lsb_ + (calibration_.is_done() ? 0 : uncalibrated_lsb_);
}

std::uint16_t logic::convert(picoseconds now, picoseconds clock_period, double signal_v) {
    signal_v_ = signal_v;
    adc_input_lsb_ = signal_v * lsb_per_v_ + offset_lsb() + noise_lsb_ * noise_.at(conversions_++);
    if (is_loop_closed()) {
        const double seen_lsb = std::clamp<double>(adc_.bent(static_cast<float>(adc_input_lsb_)), 0, top_code);
        black_loop_.take_pixel(now, clock_period, place_, seen_lsb);
    }
    return adc_.convert(adc_input_lsb_);
}

/// Also moves the line counter on. Only the pixels that the black loop looks at are taken one by one.
void logic::convert(const recurring& first, float* signals_v, std::size_t count, std::uint16_t* codes) {
    for (std::size_t done = 0; done < count;) {
        const std::size_t idle =
            is_loop_closed() ? std::min<std::uint64_t>(count - done, black_loop_.idle_clocks(place_)) : count - done;
        float* levels = signals_v + done;
        if (idle == 0) {
            place_.skip(1);
            codes[done] = convert(first.at(done), first.later(done).pace(), *levels);
            ++done;
            continue;
        }
        signal_v_ = levels[idle - 1];
        weighted_sum({{levels, lsb_per_v_}, {noise_.run(conversions_, idle), noise_lsb_}}, {offset_lsb()}, idle,
                     levels);
        adc_.convert(levels, idle, codes + done);
        adc_input_lsb_ = levels[idle - 1];
        conversions_ += idle;
        place_.skip(idle);
        done += idle;
    }
}

} // namespace afesim::detail::hd49343
