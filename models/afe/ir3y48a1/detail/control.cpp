#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim::detail::ir3y48a1 {
namespace {

constexpr unsigned past_any_boost = 8;

ir3y48a1_parameters as_simulated(const ir3y48a1_parameters& given) {
    ir3y48a1_parameters values = checked(description.name, given, list_parameters);
    if (values.ideal)
        values.dnl_lsb = values.inl_lsb = values.offset_v = values.leakage_a = values.noise_at_min_gain_v =
            values.noise_at_max_gain_v = values.adc_noise_lsb = 0;
    return values;
}

} // namespace

logic::logic(const ir3y48a1_parameters& values)
    : chip_logic(values.serial_msb_first ? msb_first_description : ir3y48a1::description),
      values_(as_simulated(values)),
      adc_(ir3y48a1::description.adc_bits, values_.dnl_lsb, values_.inl_lsb, source_key(values.seed, "ir3y48a1 adc")),
      noise_(source_key(values.seed, "ir3y48a1 noise")),
      bus_(output(), {values.output_hold, values.output_delay, values.disable_delay, values.enable_delay}),
      ringing_period_(from_seconds(1 / lowest_steady_clock_hz(values_.obcap_f))), path_(acting(), values_),
      adin_zero_v_(values.adin_clamp_v), pulses_since_access_(past_any_boost) {
    check_range(supply_range, 0, "AVDD", values_.avdd_v, 2.7, 3.6, unit::volt);
    check_range(supply_range, 0, "DVDD", values_.dvdd_v, 2.7, std::max(values_.avdd_v, 2.7), unit::volt);
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, -30, 85, unit::celsius);
    input(adin).set_circuit(0, {values_.adin_coupling_f, values_.clamp_ohm, 0, values_.leakage_a});
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds now) {
    if (!is_high(resetn)) registers().reset();
    on_registers(now, nullptr);
}

void logic::on_written(picoseconds /*now*/, picoseconds /*began*/) { pulses_since_access_ = 0; }

/// For any change but those of the clocks and the sampling pulses.
void logic::on_control_pins(picoseconds now, pin_change change) {
    if (change.fell(resetn)) {
        registers().reset();
        starting().begin_again();
    }
    if (change.changed(resetn) || change.changed(stbyn)) on_registers(now, nullptr);

    if (change.rose(csn) && takes_writes()) pulses_since_access_ = 0;
    if (change.fell(black_pulse())) pulses_since_access_ = std::min(pulses_since_access_ + 1, past_any_boost);
}

void logic::on_registers(picoseconds now, const register_write* write) {
    if (write != nullptr) check_write(*write);
    disturb(now);
    path_ = {acting(), values_};
    set_power_state(now);
    set_polarities();
    set_input_circuits(now);
    set_rule_modes();

    loop_enabled_ = powered_ && is_high(resetn) && !acting().is_set(black_reset);
    if (!loop_enabled_) black_.discharge();
    if (path_.from == route::adin_to_adc) loop_enabled_ = false;
    const double pedestal_v = (acting().get(black_level) - path_.centre_lsb) / path_.pga_lsb_per_v;
    const double reach_v = values_.black_range_v * path_.input_gain;
    if (loop_enabled_) black_.set_range(std::min(pedestal_v - reach_v, 0.0), std::max(pedestal_v + reach_v, 0.0));
}

void logic::check_write(const register_write& write) {
    const auto report = [&](const check& broken, const std::string& message) {
        log().report(broken, write.time, [&] { return message; });
    };
    if (write.address == black_level.address) {
        const unsigned level = acting().get(black_level);
        if (level == 0)
            report(forbidden_black, "The black level was set to 0, which is forbidden");
        else if (level < 16)
            report(low_black, "The black level was set to " + std::to_string(level) +
                                  "; below 16 the black loop's settling time is not guaranteed");
    }
    if (write.address != low_power.address) return;
    if (!acting().is_set(low_power))
        report(power_control, "The write of " + hex_text(write.value) +
                                  " to mode1 cleared D3, which must be 1 for the chip to meet its specification");
    // A capture of the serial port alone has neither clock.
    if (acting().is_set(use_outck) && is_connected(adck) && !is_connected(outck))
        report(no_outck, "mode1 D8 selects OUTCK, which nothing drives, so DO no longer changes");
}

void logic::set_polarities() {
    const bool late_output = acting().is_set(adck_inverted);
    pin_mask inverted = 0;
    if (late_output && !values_.inverted_adck_falls) inverted |= adck.mask();
    if (acting().is_set(outck_falling)) inverted |= outck.mask();
    if (acting().is_set(sampling_inverted) != values_.sampling_active_high) inverted |= shr.mask() | shd.mask();
    if (acting().is_set(enables_inverted) != values_.enables_active_high)
        inverted |= obp.mask() | blk.mask() | ccdclp.mask() | adclp.mask();
    // A pin that nothing drives stays inactive.
    set_inverted(inverted & connected());
    launches_ = acting().is_set(use_outck) ? rise(outck) : late_output ? fall(adck) : rise(adck);
}

void logic::set_input_circuits(picoseconds now) {
    const double limit_a = clamp_current_ua(acting().get(fast_clamp)) * 1e-6;
    input_circuit circuit{values_.coupling_f, values_.clamp_ohm, values_.ccd_clamp_v, values_.leakage_a};
    circuit.clamp_limit_a = limit_a;
    input(ccdin).set_circuit(now, circuit);
    input(refin).set_circuit(now, circuit);

    if (!is_from_ccd()) {
        // Behind a capacitor ADIN is kept relative to CLPCAP, so that selecting the board's bias needs no settling.
        const bool biased = acting().is_set(adin_ac);
        circuit.coupling_f = is_adin_direct() ? 0 : values_.adin_coupling_f;
        circuit.clamp_v = 0;
        circuit.clamp_ohm = biased ? values_.adin_bias_ohm : values_.clamp_ohm;
        circuit.clamp_limit_a = biased ? 0 : limit_a;
        input(adin).set_circuit(now, circuit);
        adin_zero_v_ = biased ? values_.vcom_v : values_.adin_clamp_v;
    }
    set_clamps(now);
}

void logic::set_power_state(picoseconds now) {
    powered_ = is_high(stbyn) && !acting().is_set(power_down);
    bus_.set_enabled(now, powered_ && !acting().is_set(high_z));
    const double digital_w = 5e-3 * values_.dvdd_v;
    if (!powered_) {
        set_power(now, "power-down", 0.1e-3 * values_.avdd_v);
        words_.fill(0);
        converted_ = ready_ = 0;
    } else if (acting().is_set(monitor_source)) {
        set_power(now, "active with the monitor", 30e-3 * values_.avdd_v + digital_w);
    } else {
        set_power(now, "active", 28e-3 * values_.avdd_v + digital_w);
    }
}

void logic::set_rule_modes() {
    const bool converts = powered_ && is_high(resetn);
    unsigned modes = any_state | (is_high(resetn) ? out_of_reset : 0U);
    if (converts) {
        modes |= powered | (is_from_ccd() ? from_ccd : from_adin);
        if (acting().is_set(use_outck)) modes |= on_outck;
        if (is_from_ccd() && acting().is_set(boost_pulses) && !acting().is_set(always_boost)) modes |= counting_pulses;
    }
    checker().set_modes(modes);
    expect_pulses(converts && is_from_ccd() ? each_pixel : pixel_pulses{});
}

chip_description logic::description_at_supplies() const {
    chip_description chip = description();
    chip.input_low_v = 0.3 * values_.avdd_v;
    chip.input_high_v = 0.7 * values_.avdd_v;
    return chip;
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    black_.add_memory(cells);
    cells.push_back(cell_for("pulses_since_access", pulses_since_access_));
    return cells;
}

} // namespace afesim::detail::ir3y48a1
