#include <afesim/afe/cxd3301r/detail/logic.hpp>

#include <utility>

namespace afesim::detail::cxd3301r {
namespace {

cxd3301r_parameters as_simulated(const cxd3301r_parameters& given) {
    cxd3301r_parameters values = checked(description.name, given, list_parameters);
    if (values.ideal)
        values.dnl_lsb = values.inl_lsb = values.offset_v = values.leakage_a = values.input_noise_v =
            values.adc_noise_lsb = 0;
    return values;
}

} // namespace

logic::logic(const cxd3301r_parameters& values)
    : chip_logic(cxd3301r::description, write_delay_clocks), values_(as_simulated(values)),
      adc_(cxd3301r::description.adc_bits, values_.dnl_lsb, values_.inl_lsb, source_key(values.seed, "cxd3301r adc")),
      noise_(source_key(values.seed, "cxd3301r noise")),
      offset_v_(values_.offset_v * signed_uniform_at(source_key(values.seed, "cxd3301r offset"), 0)),
      black_loop_s_(to_seconds(values_.black_loop_time) * values_.c1_f / 0.1e-6),
      black_offset_lsb_(clamp_level_lsb(clamp_level.reset)) {
    input(ccdin).set_circuit(0, {values_.coupling_f, values_.clamp_ohm, values_.clamp_v, values_.leakage_a});
    check_range(supply_range, 0, "AVDD", values_.avdd_v, 3.0, 3.6, unit::volt);
    check_range(supply_range, 0, "DVDD", values_.dvdd_v, 3.0, 3.6, unit::volt);
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, -20, 75, unit::celsius);
    output().drive(0, 0);
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds now) {
    if (values_.clamps_active_high) set_inverted((clpob.mask() | clpdm.mask()) & connected());
    if (!is_high(xrst))
        begin_reset(now);
    else if (is_connected(xrst) && !powered_up_)
        lose_registers(now);
    // Levels may still change at time 0, and what then holds decides how the chip powers up.
    powered_up_ = now != 0;
    choose_rules(now);
}

void logic::begin_reset(picoseconds now) {
    reset_began_ = now;
    was_undetermined_ = !std::exchange(has_been_reset_, true);
    registers().reset();
    on_registers(now, nullptr);
}

void logic::end_reset(picoseconds now) {
    if (now - reset_began_ < reset_width) return lose_registers(now);
    if (was_undetermined_) starting().take_step(now, "XRST reset the chip");
    choose_rules(now);
}

void logic::lose_registers(picoseconds now) {
    has_been_reset_ = false;
    registers().scramble(source_key(values_.seed, "cxd3301r power-on"));
    on_registers(now, nullptr);
}

void logic::on_registers(picoseconds now, const register_write*) {
    lsb_per_v_ = 1024 / values_.span_v * std::pow(10, gain_db(acting().get(pga_gain)) / 20);
    black_target_lsb_ = clamp_level_lsb(acting().get(clamp_level));
    noise_lsb_ = std::hypot(values_.input_noise_v * lsb_per_v_, values_.adc_noise_lsb);
    if (acting().is_set(standby))
        set_power(now, "standby", standby_power_w);
    else
        set_power(now, "active", active_power_w);
    if (!is_converting()) words_.fill(word_ = 0);
    choose_rules(now);
}

void logic::choose_rules(picoseconds now) {
    // Until the first reset, the standby bit is as good as a guess.
    const bool takes_pixels = is_converting() || (is_high(xrst) && !has_been_reset_);
    checker().set_modes(any_state | (is_high(xrst) ? out_of_reset : 0U) | (takes_pixels ? converting : 0U));
    expect_pulses(takes_pixels ? each_pixel : pixel_pulses{});
    disturb(now);
}

void logic::on_written(picoseconds now, picoseconds began) {
    if (last_active_pixel_ < began) return;
    log().report(write_in_picture, now, [] {
        return "A serial word was sent during active pixels, which can disturb the picture; send it while PBLK is low";
    });
}

void logic::on_pins(picoseconds now, pin_change change) {
    powered_up_ = true;
    if (change.fell(xrst)) begin_reset(now);
    if (change.rose(xrst)) end_reset(now);

    sampled_input& video = input(ccdin);
    video.set_clamp(now, is_clamping(clpdm) && !is_high(xshp));
    if (change.rose(xshp)) video.sample(hold::reference, now + values_.sampling_delay);
    if (change.rose(xshd)) video.sample(hold::signal, now + values_.sampling_delay);
    if (!change.rose(adck)) return;

    if (has_new_pixel()) {
        // XSHD may have risen with the last clock edge but a delta cycle after it, too late to be seen there.
        inhibited_ = data_pulse().last() == clock().previous() || now - data_pulse().last() < inhibit_time;
        note_pixels(now, now, 1);
        word_ = words_.shift(convert(now, clock().pace(), video.held()), data_latency);
    } else {
        ++conversions_;
    }
    const bool blanked = blanking_.shift(!is_high(pblk), static_cast<std::size_t>(values_.blanking_latency));
    output().launch(now, blanked ? 0 : word_, values_.output_hold, values_.output_delay);
}

/// Looks at what kind of pixels the clock's edges from `first` to `last` take.
void logic::note_pixels(picoseconds first, picoseconds last, std::size_t count) {
    if (!is_high(pblk)) return;
    if (is_converting() && !is_clamping(clpob) && !is_clamping(clpdm)) last_active_pixel_ = last;
    if (has_been_reset_) return;
    const auto describe = [] {
        return "Pixels were converted with undetermined registers; hold XRST low for 100 ns after power-on";
    };
    log().report(no_reset, first, describe, count);
}

/// The loop sees the ADC's input, and moves the offset in it.
inline void logic::clamp_black(picoseconds clock_period, double level_lsb) {
    if (clock_period != black_loop_period_) black_loop_gain_ = 1 - decay_after(clock_period, black_loop_s_);
    black_loop_period_ = clock_period;
    black_offset_lsb_ += black_loop_gain_ * (black_target_lsb_ - adc_.bent(static_cast<float>(level_lsb)));
}

std::uint16_t logic::convert(picoseconds now, picoseconds clock_period, pixel_sample pixel) {
    const std::uint64_t position = conversions_++;
    if (!is_converting()) return 0;

    check_sample(input_voltage, now, ccdin, pixel.furthest_from(values_.avdd_v / 2), -0.3, values_.avdd_v + 0.3);
    const double signal_v =
        std::clamp(pixel.reference_v, 0.0, values_.avdd_v) - std::clamp(pixel.signal_v, 0.0, values_.avdd_v);
    constexpr double rounding_v = 1e-6;
    check_range(input_signal, now, "A pixel's signal", signal_v - rounding_v, -values_.avdd_v - 1, guaranteed_signal_v,
                unit::volt);

    adc_input_lsb_ = (signal_v + offset_v_) * lsb_per_v_ + black_offset_lsb_ + noise_lsb_ * noise_.at(position);
    if (is_clamping(clpob)) clamp_black(clock_period, adc_input_lsb_);
    if (inhibited_) return static_cast<std::uint16_t>(derive(values_.seed, position) & 0x3ff);
    return adc_.convert(adc_input_lsb_);
}

void logic::convert(const recurring& first, const pixel_samples& pixels, std::size_t count, std::uint16_t* codes) {
    float* levels = levels_.take(count);
    const auto largest_signal_v = [&] {
        return weighted_sum({{pixels.reference_v, 1}, {pixels.signal_v, -1}}, {}, count, levels).high;
    };
    const bool linear = is_converting() && !inhibited_ && pixels.lie_within(0, values_.avdd_v) &&
                        (pixels.references.high - pixels.signals.low <= guaranteed_signal_v ||
                         largest_signal_v() <= guaranteed_signal_v);
    if (!linear) {
        for (std::size_t i = 0; i < count; ++i)
            codes[i] = convert(first.at(i), first.later(i).pace(), {pixels.reference_v[i], pixels.signal_v[i]});
        return;
    }

    const bool clamping = is_clamping(clpob);
    weighted_sum({{pixels.reference_v, lsb_per_v_},
                  {pixels.signal_v, -lsb_per_v_},
                  {noise_.run(conversions_, count), noise_lsb_}},
                 {offset_v_ * lsb_per_v_ + (clamping ? 0 : black_offset_lsb_)}, count, levels);
    for (std::size_t i = 0; clamping && i < count; ++i) {
        levels[i] = static_cast<float>(levels[i] + black_offset_lsb_);
        clamp_black(first.offsets == nullptr ? first.period : first.later(i).pace(), levels[i]);
    }
    adc_.convert(levels, count, codes);
    adc_input_lsb_ = levels[count - 1];
    conversions_ += count;
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    sampled_input& video = input(ccdin);
    if (!clock().is_periodic(now, period) || !video.can_repeat(now, period)) return 0;
    const picoseconds edge = clock().last();
    count = orderly_periods(now, period, orderly_periods(now, period, count), video, edge);
    if (period.jitter != nullptr && data_pulse().came_in(now, period))
        count = periods_on_one_side(period, count, period.of(data_pulse().last()).last_until(edge).time, edge,
                                    inhibit_time);
    if (count == 0) return 0;

    const recurring first = period.of(edge).later(1);
    const pixel_samples pixels = video.repeat(now, period, count, edge);
    std::uint16_t* codes = codes_.take(count);
    if (data_pulse().came_in(now, period)) {
        note_pixels(first.time, first.at(count - 1), count);
        convert(first, pixels, count, codes);
        words_.shift(codes, count, data_latency);
        word_ = codes[count - 1];
    } else {
        std::fill_n(codes, count, word_);
        conversions_ += count;
    }
    blanking_.replace(!is_high(pblk), static_cast<std::size_t>(values_.blanking_latency), codes, count, 0);
    output().launch_run(edge, period, codes, count, values_.output_hold, values_.output_delay);
    return count;
}

conversion_path logic::last_conversion(picoseconds clock_period) const {
    if (!clock().has_come() || !has_new_pixel()) return {};
    const picoseconds launched = clock().last() + static_cast<picoseconds>(data_latency) * clock_period;
    return {clock().last(), launched + values_.output_delay, gate(clpob, clock().last()),
            gate(pblk, launched - values_.blanking_latency * clock_period)};
}

std::vector<node_probe> logic::probes() const {
    const sampled_input& video = input(ccdin);
    return {
        {"clamped_input_v", [&video](picoseconds now) { return video.pin_v(now); }},
        {"cds_v", [&video](picoseconds) { return video.held().reference_v - video.held().signal_v; }},
        {"black_offset_lsb", [this](picoseconds) { return black_offset_lsb_; }},
        {"adc_input_lsb", [this](picoseconds) { return adc_input_lsb_; }},
    };
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    cells.push_back(cell_for("black_offset_lsb", black_offset_lsb_));
    cells.push_back(cell_for("has_been_reset", has_been_reset_));
    return cells;
}

} // namespace afesim::detail::cxd3301r
