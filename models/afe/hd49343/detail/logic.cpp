#include <afesim/afe/hd49343/detail/logic.hpp>

namespace afesim::detail::hd49343 {
namespace {

constexpr clock_window bias_after_obp{1, 8};

hd49343_parameters as_simulated(const hd49343_parameters& given) {
    hd49343_parameters values = checked(description.name, given, list_parameters);
    if (values.ideal)
        values.dnl_lsb = values.inl_lsb = values.offset_v = values.uncalibrated_offset_lsb = values.leakage_a =
            values.input_noise_v = values.adc_noise_lsb = 0;
    return values;
}

/// At least half the bound, so that no seed hides a missing calibration.
double seeded_uncalibrated_lsb(const hd49343_parameters& values) {
    const double draw = signed_uniform_at(source_key(values.seed, "hd49343 offset"), 1);
    return values.uncalibrated_offset_lsb * (draw + std::copysign(1, draw)) / 2;
}

} // namespace

logic::logic(const hd49343_parameters& values)
    : chip_logic(values.serial_msb_first ? msb_first_description : hd49343::description), values_(as_simulated(values)),
      adc_(hd49343::description.adc_bits, values_.dnl_lsb, values_.inl_lsb, source_key(values.seed, "hd49343 adc")),
      noise_(source_key(values.seed, "hd49343 noise")),
      offset_v_(values_.offset_v * signed_uniform_at(source_key(values.seed, "hd49343 offset"), 0)),
      uncalibrated_lsb_(seeded_uncalibrated_lsb(values_)), calibration_(values.calibrated, values.calibration_start),
      place_(values.cpdm_from_pblk_start), black_loop_(values_, log()) {
    check_range(supply_range, 0, "AVDD", values_.avdd_v, 2.7, 3.45, unit::volt);
    check_range(supply_range, 0, "DVDD", values_.dvdd_v, 2.7, 3.45, unit::volt);
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, -20, 85, unit::celsius);
    output().drive(0, 0);
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds) {
    set_polarities();
    pixel_ = {};
    obp_at_clock_fall_ = !is_high(obp);
    place_.restart(!is_high(obp), is_blanking());
    black_filter_.forget();
}

bool logic::is_paused() const {
    if (!running_) return true;
    if (!is_blanking()) return false;
    const bool measuring_black = !is_high(obp) || place_.since_obp() < black_loop::full_window.first ||
                                 black_loop::full_window.holds(place_.since_obp() + 1);
    return !(measuring_black && acting().is_set(pblk_act));
}

bool logic::is_biasing() const {
    if (is_high(sp1) || direct_ || !running_ || is_blanking()) return false;
    // The capacitor's first charge is that of the first black sample, wherever in a pixel the video begins.
    if (input(cds_in).last_aperture(hold::reference) == long_ago) return false;
    switch (acting().get(bias_sel)) {
    case 0: return true;
    case 1: return black_loop_.dummy().pulse().holds(place_.since_pblk());
    default: return bias_after_obp.holds(place_.since_obp());
    }
}

void logic::on_pins(picoseconds now, pin_change change) {
    if (change.fell(adclk)) obp_at_clock_fall_ = !is_high(obp);
    if (change.rose(adclk)) clock_pixel(now);
    sample_video(now, change);
    input(cds_in).set_clamp(now, is_biasing());
}

void logic::sample_video(picoseconds now, pin_change change) {
    if (direct_) return;

    sampled_input& video = input(cds_in);
    if (change.rose(sp1) && !is_paused()) {
        video.sample(hold::reference, now + values_.sampling_delay);
        black_filter_.set_settling(black_sample_filter::sampling_switch, now - timer(fall(sp1)).last());
    }
    if (!change.rose(sp2)) return;
    pixel_ = {true, is_blanking(), !is_paused()};
    // A signal level means nothing until there is a black level to take it from.
    const bool has_black = video.last_aperture(hold::reference) != long_ago || video.next_aperture() != never;
    if (!pixel_.sampled || !has_black) return;
    video.sample(hold::signal, now + values_.sampling_delay);
    black_filter_.set_settling(black_sample_filter::buffer, now - timer(rise(sp1)).last());
}

void logic::clock_pixel(picoseconds now) {
    if (!pixel_.pending || direct_ || !running_) pixel_ = {pixel_.pending, is_blanking(), !is_paused()};
    place_.clock(acting().is_set(adclk_phase) ? obp_at_clock_fall_ : !is_high(obp), pixel_.blanked);
    if (place_.since_obp() == 1 && running_ && !direct_) polarity_.begin_line(now, place_, acting(), log());
    calibration_.count(1);
    note_pixels(now, 1);
    pixel_.pending = false;

    std::uint16_t word =
        pixel_.sampled ? convert(now, clock().pace(), input_signal_v(now, input(active_input()).held())) : 0;
    if (!pixel_.sampled) ++conversions_;
    if (!pixel_.sampled || pixel_.blanked) word = idle_code();
    if (direct_ && running_ && input(adc_in).is_connected())
        input(adc_in).sample(hold::signal, now + values_.adc_in_sampling_delay);

    word = words_.shift(word, pipeline_clocks_);
    blank_early(&word, 1);
    coder_.encode(&word, 1, place_.since_obp());
    output().launch(now, word, output_hold_, output_delay_);
}

/// If PBLK is quicker than the data, it also hides words that were in the pipeline when it began.
void logic::blank_early(std::uint16_t* words, std::size_t count) {
    const auto latency = static_cast<std::size_t>(values_.pblk_latency);
    if (latency < cds_latency)
        early_blanking_.replace(pixel_.blanked, latency + acting().get(difference), words, count, idle_code());
}

/// Reports what is wrong only once the chip is given pixels, as a board's clocks run before it is set up.
void logic::note_pixels(picoseconds first, std::size_t count) {
    const bool sampling = direct_ || timer(rise(sp2)).last() >= std::max(clock().previous(), clock().last() - 10_us);
    if (pixel_.blanked || !sampling) return;
    if (in_reset_) {
        const auto describe = [] { return "Pixels arrived while Reset, D15 of address 2, was 0; it is normally 1"; };
        log().report(held_in_reset, first, describe, count);
    }
    if (!running_) return;
    // With no port in sight, the calibration could not have been seen.
    if (!calibration_.is_done() && (is_connected(cs) || !registers().writes().empty())) {
        const auto describe = [this] { return calibration_.complaint(); };
        log().report(no_calibration, first, describe, count);
    }
    if (!direct_ && clock().is_running() && clock().period() < shortest_filtered_period_) {
        const auto describe = [this] {
            return "LPF_sel is set for " + quantity_text(lpf_mhz(acting().get(lpf_sel)) * 1e6, unit::hertz) +
                   " but ADCLK runs at " + quantity_text(1 / to_seconds(clock().period()), unit::hertz) +
                   ", which loses gain and mixes neighbouring pixels";
        };
        log().report(lpf_too_low, first, describe, count);
    }
}

/// How many of the next `count` periods are like the last one in everything but the video and the black loop.
std::size_t logic::steady_clocks(picoseconds now, const cadence& period, std::size_t count) const {
    const bool obp_taken = place_.obp_active() != is_high(obp) && obp_at_clock_fall_ != is_high(obp);
    const bool pblk_taken = place_.blanked() == is_blanking() && pixel_.sampled != is_paused();
    if (!clock().is_periodic(now, period) || !obp_taken || !pblk_taken) return 0;
    // One stage of the black filter would have jitter, and the other none.
    if (period.jitter != nullptr && timer(rise(sp1)).came_in(now, period) != timer(rise(sp2)).came_in(now, period))
        return 0;

    std::uint64_t steady = count;
    if (calibration_.is_running()) steady = std::min(steady, calibration_.clocks_left() - 1);
    // Where a count of clocks opens and closes a switch, its window and the clocks around it go edge by edge.
    const auto keep_clear_of = [&steady](const clock_window& window, std::uint64_t place) {
        steady = std::min(steady, clock_window{window.first, window.length + 4}.clear_after(place));
    };
    const unsigned bias = acting().get(bias_sel);
    if (bias == 1) keep_clear_of(black_loop_.dummy().pulse(), place_.since_pblk());
    if (bias >= 2) keep_clear_of(bias_after_obp, place_.since_obp());
    if (acting().is_set(pblk_act) && is_blanking())
        keep_clear_of({1, black_loop::full_window.first + black_loop::full_window.length}, place_.since_obp());
    return steady;
}

/// With jitter, how long the black filter's two stages have for each pixel. Otherwise that does not change.
std::optional<black_sample_filter::intervals> logic::black_settling(picoseconds now, const cadence& period) const {
    const bool samples = timer(rise(sp1)).came_in(now, period) && timer(rise(sp2)).came_in(now, period);
    if (period.jitter == nullptr || direct_ || !samples) return std::nullopt;
    const auto interval = [&](const edges& from, const edges& to) {
        const recurring end = period.of(timer(to).last());
        return black_sample_filter::interval{period.of(timer(from).last()).last_until(end.time), end};
    };
    return black_sample_filter::intervals{interval(fall(sp1), rise(sp1)), interval(rise(sp1), rise(sp2))};
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    count = steady_clocks(now, period, count);
    sampled_input& video = input(active_input());
    const bool reads_video = pixel_.sampled && video.is_connected();
    if (count == 0 || (reads_video && !video.can_repeat(now, period))) return 0;

    const picoseconds edge = clock().last();
    count = orderly_periods(now, period, count);
    if (reads_video) count = orderly_periods(now, period, count, video, edge);
    count = periods_on_one_side(period, count, clock().previous(), edge, shortest_filtered_period_);
    if (count == 0) return 0;

    const recurring first = period.of(edge).later(1);
    const std::uint64_t first_clock = place_.since_obp() + 1;
    note_pixels(first.time, count);
    std::uint16_t* codes = codes_.take(count);
    if (pixel_.sampled) {
        float* signals_v = signals_.take(count);
        if (reads_video)
            input_signals(first, video.repeat(now, period, count, edge), black_settling(now, period), count, signals_v);
        else
            std::fill_n(signals_v, count, 0.0F);
        convert(first, signals_v, count, codes);
        if (const auto settling = black_settling(now, period)) black_filter_.set_settling(*settling, count);
    } else {
        place_.skip(count);
        conversions_ += count;
    }
    if (!pixel_.sampled || pixel_.blanked) std::fill_n(codes, count, idle_code());

    words_.shift(codes, count, pipeline_clocks_);
    blank_early(codes, count);
    coder_.encode(codes, count, first_clock);
    output().launch_run(edge, period, codes, count, output_hold_, output_delay_);
    calibration_.count(count);
    return count;
}

bool logic::logic_output(unsigned) const {
    const dummy_clamp& dummy = black_loop_.dummy();
    if (!running_) return false;
    if (!acting().is_set(mon_sel)) return dummy.in_use();
    return (dummy.is_on() || acting().is_set(cpdm_always)) && dummy.pulse().holds(place_.since_pblk());
}

conversion_path logic::last_conversion(picoseconds clock_period) const {
    const edge_timer& data_pulse = timer(rise(sp2));
    if (direct_ || !clock().has_come() || !data_pulse.has_come()) return {};
    const auto clocks = [clock_period](std::uint64_t count) { return static_cast<picoseconds>(count) * clock_period; };
    const picoseconds edge = clock().last();
    const picoseconds obp_read = edge - (acting().is_set(adclk_phase) ? clock_period / 2 : 0);
    const clock_window& window = black_loop_.window();
    return {edge, edge + clocks(pipeline_clocks_) + output_delay_,
            gate(obp, obp_read - clocks(window.first - 1), static_cast<unsigned>(window.length)),
            gate(pblk, data_pulse.last() - (data_pulse.last() >= edge ? clock_period : 0))};
}

std::vector<node_probe> logic::probes() const {
    return {
        {"clamped_input_v", [this](picoseconds now) { return input(cds_in).pin_v(now); }},
        {"cds_v", [this](picoseconds) { return signal_v_; }},
        {"black_correction_v", [this](picoseconds) { return black_loop_.correction_v(); }},
        {"adc_input_lsb", [this](picoseconds) { return adc_input_lsb_; }},
    };
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    calibration_.add_memory(cells);
    black_loop_.add_memory(cells);
    return cells;
}

} // namespace afesim::detail::hd49343
