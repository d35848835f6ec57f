#include <afesim/afe/hd49343/detail/logic.hpp>

namespace afesim::detail::hd49343 {
namespace {

/// The signal sample passes the input filter, and the black sample all three.
constexpr double noise_bandwidth_mhz(unsigned lpf, unsigned shsw, unsigned sha) {
    return lpf_mhz(lpf) + 1 / (1 / lpf_mhz(lpf) + 1 / shsw_mhz(shsw) + 1 / sha_mhz(sha));
}

} // namespace

void logic::on_registers(picoseconds now, const register_write* write) {
    const bool was_in_reset = std::exchange(in_reset_, !acting().is_set(not_reset));
    const bool asks_for_reset =
        in_reset_ && (!was_in_reset || (write != nullptr && write->address == not_reset.address));
    if (asks_for_reset) starting().begin_again();
    if (asks_for_reset && values_.reset_clears_registers) restore_defaults();
    const bool powered = !acting().is_set(slp) && !acting().is_set(stby);
    running_ = powered && !in_reset_;
    direct_ = acting().is_set(adc_in_mode);
    calibration_.follow(acting(), write);

    set_polarities();
    set_analog_path(now);
    set_power_mode(now);
    check_settings(now);

    black_loop_.configure(acting(), lsb_per_v_);
    if (!powered) black_loop_.discharge();
    const bool gain_changed = std::exchange(gain_code_, acting().get(pga_gain)) != acting().get(pga_gain);
    if (gain_changed || !powered) black_loop_.begin_lead_in();
    input(cds_in).set_clamp(now, is_biasing());

    coder_.configure(acting(), static_cast<std::uint16_t>(values_.test_word));
    // ADC_IN is sampled just after an edge, so its pixel enters the pipeline at the next.
    pipeline_clocks_ = (direct_ ? adc_in_latency - 1 : cds_latency) + acting().get(difference);
    output_hold_ = direct_ ? values_.adc_in_output_hold : values_.output_hold;
    output_delay_ = direct_ ? values_.adc_in_output_delay : values_.output_delay;
    if (!running_) words_.fill(0);
}

chip_description logic::description_at_supplies() const {
    chip_description chip = description();
    chip.input_low_v *= values_.dvdd_v / 3;
    chip.input_high_v *= values_.dvdd_v / 3;
    return chip;
}

bus_format logic::output_format() const {
    return {coder_.coding(),
            static_cast<int>(pipeline_clocks_) - static_cast<int>(cds_latency),
            obp.name,
            acting().is_set(adclk_phase),
            static_cast<unsigned>(coder_.standard_words().first),
            output_hold_};
}

void logic::restore_defaults() {
    const register_map& map = hd49343::description.registers;
    for (const register_info& each : map.registers)
        if (each.address != not_reset.address) registers().overwrite(each.address, map.reset_value(each.address));
}

void logic::set_polarities() {
    const pin_mask inverted = (acting().is_set(sp_inv) ? sp1.mask() | sp2.mask() : 0) |
                              (acting().is_set(obp_inv) ? obp.mask() : 0) |
                              (acting().is_set(pblk_inv) ? pblk.mask() : 0);
    set_inverted(inverted & connected());
}

void logic::set_analog_path(picoseconds now) {
    const register_file& now_set = acting();
    const bool external = now_set.is_set(vref_off);
    const unsigned gain = direct_ ? std::min(now_set.get(pga_gain), adc_in_top_gain) : now_set.get(pga_gain);
    const double span_v = external ? values_.external_span_v : adc_span_v(now_set.get(vrt_sel));
    lsb_per_v_ = (top_code + 1) / span_v * std::pow(10, gain_db(gain) / 20) * (1 + values_.gain_shift);
    level_lsb_ = direct_ ? adc_in_level_lsb : clamp_level_lsb(now_set.get(clamp_level));
    signal_range_v_ = cds_range_v(now_set.get(vrt_sel));

    const double lpf_hz = lpf_mhz(now_set.get(lpf_sel)) * 1e6;
    const double bias_v = external ? values_.external_vrt_v : vrt_v(now_set.get(vrt_sel));
    input(cds_in).set_circuit(now, {values_.coupling_f, values_.bias_ohm, bias_v, values_.leakage_a,
                                    time_constant_s(lpf_hz * values_.lpf_ratio)});
    black_filter_.set_cut_off(black_sample_filter::sampling_switch, shsw_mhz(now_set.get(shsw_fsel)) * 1e6);
    black_filter_.set_cut_off(black_sample_filter::buffer, sha_mhz(now_set.get(sha_fsel)) * 1e6);
    // The table is coarse, and a clock that jitters or is rounded still belongs to its row.
    shortest_filtered_period_ = from_seconds(0.99 / lpf_hz);

    const double bandwidth_share =
        noise_bandwidth_mhz(now_set.get(lpf_sel), now_set.get(shsw_fsel), now_set.get(sha_fsel)) /
        noise_bandwidth_mhz(lpf_sel.reset, shsw_fsel.reset, sha_fsel.reset);
    const double input_noise_v = values_.input_noise_v * (direct_ ? 1 : std::sqrt(bandwidth_share));
    noise_lsb_ = std::hypot(input_noise_v * lsb_per_v_, values_.adc_noise_lsb);
}

void logic::set_power_mode(picoseconds now) {
    const bool low_power = acting().is_set(lo_pwr);
    const bool slow = low_power || values_.grade == hd49343_grade::np;
    const unsigned modes = (direct_ ? direct_mode : cds_mode) | (slow ? up_to_25_mhz : from_25_mhz) |
                           (acting().is_set(adclk_phase) ? obp_at_fall : obp_at_rise);
    checker().set_modes(modes, !running_);
    checker().set_ignored(direct_ ? pblk.mask() : 0);
    expect_pulses(running_ && !direct_ ? each_pixel : pixel_pulses{});

    const auto draw = [&](std::string_view state, double current_a) {
        set_power(now, state, current_a * values_.avdd_v);
    };
    if (acting().is_set(slp))
        draw("sleep", 10e-6);
    else if (acting().is_set(stby))
        draw("standby", 3e-3);
    else if (direct_)
        draw(low_power ? "ADC_in, low power" : "ADC_in", low_power ? 20e-3 : 30e-3);
    else
        draw(low_power ? "active, low power" : "active", low_power ? 25e-3 : 40e-3);
}

void logic::check_settings(picoseconds now) {
    if (acting().is_set(vrt_sel)) {
        check_range(vrt_supply, now, "With VRT_sel set, AVDD", values_.avdd_v, 3.1, endless, unit::volt);
        if (values_.avdd_v >= 3.1)
            check_range(vrt_dvdd, now, "With VRT_sel set, DVDD", values_.dvdd_v, 3.1, endless, unit::volt);
    }
    if (running_ && acting().get(clamp_level) == 0)
        log().report(lowest_clamp, now, [] { return "The clamp level is 56 LSB, which is not guaranteed"; });
    if (direct_)
        check_range(adc_in_gain, now, "In ADC_in mode the gain code", acting().get(pga_gain), 0, adc_in_top_gain,
                    unit::none);
}

} // namespace afesim::detail::hd49343
