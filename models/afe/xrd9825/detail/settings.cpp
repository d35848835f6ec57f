#include <afesim/afe/xrd9825/detail/logic.hpp>

namespace afesim::detail::xrd9825 {

void logic::check_supplies() {
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, 0, 70, unit::celsius);
    check_range(supply_range, 0, "AVDD", values_.avdd_v, 3, 5.5, unit::volt);
    check_range(supply_range, 0, "DVDD", values_.dvdd_v, 3, std::clamp(values_.avdd_v, 3.0, 5.5), unit::volt);
    for (const double supply_v : {values_.avdd_v, values_.dvdd_v}) {
        if (supply_v <= 3.6 || supply_v >= 4.4) continue;
        log().report(supply_gap, 0, [&] {
            return "A supply is " + quantity_text(supply_v, unit::volt) + "; 3.6 V to 4.4 V is not recommended";
        });
    }
}

/// Below 3.5 V, the table's AVDD - 2.5 V would lie under its low level.
chip_description logic::description_at_supplies() const {
    chip_description chip = description();
    chip.input_high_v = std::max(values_.avdd_v - 2.5, chip.input_low_v);
    return chip;
}

void logic::on_registers(picoseconds now, const register_write* write) {
    if (write != nullptr && write->address == mode_register) {
        if (acting().is_set(digital_reset)) {
            registers().reset();
            starting().begin_again();
        }
        const bool wakes = mode_has(power_down) && !acting().is_set(power_down);
        mode_ = wakes && !values_.waking_write_sets_mode ? 0 : acting().value(mode_register);
        set_mode(now);
    } else if (write == nullptr && mode_ != acting().value(mode_register)) {
        mode_ = acting().value(mode_register);
        set_mode(now);
    }
    for (const field& test : {buffer_on_blu, pga_on_vdcext, adc_on_grn}) {
        if (write == nullptr || write->address != test.address || !acting().is_set(test)) continue;
        log().report(test_mode, now, [&] {
            return "The test mode " + std::string(test.name) + " is on: " + std::string(test.meaning);
        });
    }
    update_paths(now);
    drive_bus(now);
}

void logic::set_mode(picoseconds now) {
    colour_ = configured() == configuration::by_line ? static_cast<unsigned>(values_.colour_after_mode_write) : 0;
    judged_from_ = acting().was_stored(mode_register) ? never : now + values_.start_up_time;
    clocks_under_synch_ = 0;
    clamp_reported_ = false;
    choose_rules();

    input_circuit circuit{mode_has(ac_coupled) ? values_.coupling_f : 0, values_.clamp_ohm + values_.source_ohm, 0,
                          values_.leakage_a, time_constant_s(values_.bandwidth_hz)};
    circuit.source_ohm = values_.source_ohm;
    for (const pin& video : {red, grn, blu}) input(video).set_circuit(now, circuit);
    clamp_inputs(now, is_high(clamp));
    if (mode_has(external_vrt)) {
        check_range(reference_range, now, "The external VRT", values_.external_vrt_v, bottom_v() + 0.3, values_.avdd_v,
                    unit::volt);
    }
    if (mode_has(power_down))
        set_power(now, "power-down", values_.avdd_v * power_down_current_a);
    else
        set_power(now, "active", values_.avdd_v * active_current_a);
}

bool logic::reads_vdcext_pin() const {
    return mode_has(external_dc) && !acting().is_set(cis_reference) && !acting().is_set(pga_on_vdcext) &&
           input(vdcext).is_connected();
}

double logic::vdcext_v(picoseconds now) const {
    if (reads_vdcext_pin()) return input(vdcext).source_v(now);
    return acting().is_set(cis_reference) ? cis_reference_v : values_.vdcext_v;
}

double logic::span_v() const {
    constexpr double least_v = 1e-3;
    return std::max(mode_has(external_vrt) ? values_.external_vrt_v - bottom_v() : span_share * values_.avdd_v,
                    least_v);
}

double logic::reference_v() const {
    return mode_has(external_dc) ? vdcext_v_ : mode_has(inverted) ? bottom_v() + span_v() : 0;
}

/// At each sample, for what changes without a write.
void logic::follow_references(picoseconds now) {
    const bool start_up_ends = now >= judged_from_;
    if (start_up_ends) judged_from_ = never;
    if (start_up_ends || (mode_has(external_dc) && vdcext_v(now) != vdcext_v_)) update_paths(now);
    if (!mode_has(external_dc) || mode_has(inverted) || mode_has(ac_coupled) || vdcext_judged_) return;

    // The table's limits are for a DC-coupled contact sensor.
    vdcext_judged_ = true;
    check_range(vdcext_range, now, "VDCEXT", vdcext_v_, 0.3, values_.avdd_v / 2, unit::volt);
}

void logic::update_paths(picoseconds now) {
    vdcext_v_ = vdcext_v(now);
    vdcext_judged_ = false;
    set_paths(now, {path_of(0), path_of(1), path_of(2)});
}

/// The rows VIN and VINPP. A swing has no lower limit, or noise on black would break it.
voltage_range logic::allowed_signal() const {
    if (judged_from_ != never) return {};
    double highest_v = values_.avdd_v - buffer_headroom_v;
    if (mode_has(inverted))
        highest_v = span_v();
    else if (mode_has(external_dc) && !mode_has(ac_coupled))
        highest_v = std::min(span_v(), values_.avdd_v - vdcext_v_);
    constexpr double rounding_v = 1e-6;
    return {mode_has(ac_coupled) ? voltage_range{}.low_v : lowest_black_v - rounding_v, highest_v + rounding_v};
}

colour_path logic::path_of(unsigned colour) const {
    colour_path path;
    path.converts = !mode_has(power_down);
    path.lsb_per_v = 65536 / span_v();
    const double adc_noise_lsb = values_.adc_noise_v * path.lsb_per_v;
    if (acting().is_set(adc_on_grn)) {
        path.input = grn.index;
        path.base_v = input_origin_v() - bottom_v();
        path.noise_lsb = adc_noise_lsb;
        return path;
    }

    const bool buffer_drives_blu = acting().is_set(buffer_on_blu);
    path.input = configured() == configuration::rotating_gains ? red.index : colour;
    if (buffer_drives_blu && path.input == blu.index) path.input = grn.index;
    path.of_signal = mode_has(inverted) ? -1 : 1;
    path.base_v = mode_has(ac_coupled) ? 0 : -path.of_signal * reference_v();
    if (!mode_has(ac_coupled) && mode_has(external_dc)) {
        path.base_pin = vdcext.name;
        path.base_key = "vdcext";
    }
    path.crosstalk = buffer_drives_blu ? 0 : values_.crosstalk;
    path.allowed_signal = allowed_signal();

    const double dac_mv =
        offset_mv(acting().get(offsets[colour])) + (acting().is_set(low_offset_range) ? low_range_shift_mv : 0);
    path.offset_v = (values_.offset_adds ? dac_mv : -dac_mv) / 1000 +
                    values_.offset_v * seeded_error("offset", colour) + values_.offset_shift_v;
    path.lsb_per_v *= gain_of(acting().get(gains[colour])) *
                      (1 + values_.gain_shift + values_.gain_error * seeded_error("gain", colour));
    path.noise_lsb = std::hypot(values_.input_noise_v * path.lsb_per_v, adc_noise_lsb);
    return path;
}

} // namespace afesim::detail::xrd9825
