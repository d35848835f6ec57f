#include <afesim/afe/samsung12/detail/logic.hpp>

#include <utility>

namespace afesim::detail::samsung12 {
namespace {

samsung12_parameters as_simulated(const samsung12_parameters& given) {
    samsung12_parameters values = checked(description.name, given, list_parameters);
    if (values.ideal)
        values.dnl_lsb = values.inl_lsb = values.leakage_a = values.offset_v = values.offset_shift_v =
            values.gain_error = values.input_noise_v = values.adc_noise_lsb = 0;
    return values;
}

} // namespace

logic::logic(const samsung12_parameters& values)
    : colour_logic(samsung12::description, {values.output_hold, values.output_delay}, bus_schedule{}, values.seed),
      values_(as_simulated(values)), adc_(samsung12::description.adc_bits, values_.dnl_lsb, values_.inl_lsb,
                                          source_key(values.seed, "samsung12 adc")) {
    check_range(supply_range, 0, "VDDA", values_.vdda_v, 4.75, 5.25, unit::volt);
    check_range(supply_range, 0, "VDDD", values_.vddd_v, 4.75, 5.25, unit::volt);
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, 0, 70, unit::celsius);
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds now) {
    forget_clock();
    strobe_fell_ = long_ago;
    address_slipped_ = select_slipped_ = never;
    if (now == 0) has_put_out_ = false;
    on_registers(now, nullptr);
}

void logic::on_pins(picoseconds now, pin_change change) {
    if (now > unknown_since_) vet_bus(now);
    constexpr pin_mask port_pins = csb.mask() | wrb.mask() | rdb.mask() | oeb.mask() | ad.mask() | d.mask();
    if (((change.before ^ change.after) & port_pins) != 0) watch_port(now, change);
    if (change.changed(stby)) update_paths(now);

    if (change.changed(cds1_clk) || change.changed(cds2_clk) || change.changed(strtln)) move_clamp(now, change);
    if (change.fell(cds1_clk) && has_cds()) sample_inputs(hold::reference, now + values_.aperture_delay);
    if (change.fell(cds2_clk)) {
        judge_late_pulse(now);
        sample_inputs(hold::signal, now + values_.aperture_delay);
        if (!std::exchange(has_sample_, true)) update_paths(now);
    }
    if (change.fell(adcclk)) clock_fell(now, latency());
    if (change.rose(adcclk)) {
        clock_rose(now);
        step_multiplexer(now);
    }
}

/// A pulse of CDS2_CLK that lies wholly within a high phase of ADCCLK began after the edge that it should lead.
void logic::judge_late_pulse(picoseconds now) {
    const picoseconds clock_rose = timer(rise(adcclk)).last();
    const picoseconds lead = clock_rose - timer(rise(cds2_clk)).last();
    if (is_high(adcclk) && !is_high(stby) && lead < 0 && now - clock_rose < timer(fall(cds2_clk)).pace())
        checker().judge("tC2ADA", now, lead);
}

bool logic::clamps_during_cds1(pin_mask levels) const {
    return cds1_clk.value_in(levels) != 0 &&
           (clamped() == clamping::pixel || (clamped() == clamping::line && strtln.value_in(levels) == 0));
}

void logic::move_clamp(picoseconds now, pin_change change) {
    const bool was_closed = clamps_during_cds1(change.before);
    const bool closed = clamps_during_cds1(change.after);
    if (!coupled_ && (has_cds() ? change.fell(cds1_clk) : was_closed && !closed)) couple_inputs(now);
    clamp_inputs(now, closed);

    const bool overlapped = was_closed && change.was_high(cds2_clk);
    if (!closed || !is_high(cds2_clk) || overlapped || !is_in_use()) return;
    log().report(clamp_overlap, now,
                 [] { return "CDS2_CLK was high while the clamp was closed, so video was taken for black"; });
    disturb(now);
}

/// The capacitors start charged to the black level, as on a board whose power-up has died away.
void logic::couple_inputs(picoseconds now) {
    coupled_ = true;
    coupled_for_cds_ = has_cds();
    has_sample_ = false;
    set_circuits(now);
    clamp_inputs(now, true);
    update_paths(now);
}

void logic::step_multiplexer(picoseconds now) {
    const bool follows_strtln = std::exchange(line_starts_, !is_high(strtln)) && values_.red_after_strtln;
    if (follows_strtln && !line_starts_) disturb(now);
    unsigned colour = selected() + 1 >= colour_count || line_starts_ || follows_strtln ? 0 : selected() + 1;
    if (acting().is_set(single_channel)) colour = acting().get(colour_pointer);
    if (!is_high(ext_mctl)) {
        colour = mctl2.value_in(levels()) << 1 | mctl1.value_in(levels());
        if (colour == no_colour) {
            log().report(reserved_value, now, [] { return "MCTL1 and MCTL2 were both high, which selects no colour"; });
            disturb(now);
        }
    }
    select(colour, adc_);
    if (has_sample_ && colour != no_colour && ((vetted_colours_ >> colour) & 1U) == 0) vet_first_use(now, colour);
}

void logic::vet_first_use(picoseconds now, unsigned colour) {
    if (is_high(stby) || (shown_ && is_connected(oeb))) return;
    vetted_colours_ |= 1U << colour;
    if (shown_) {
        log().report(outputs_off, now, [] {
            return "Nothing drives OEB, which rests high, so D floats; drive it low, except during an access over D";
        });
        return;
    }
    for (const register_info& each : samsung12::registers) {
        const bool is_cis_clamp = each.address == cis_clamp.address;
        const unsigned bank = each.banks == 1 ? 0 : is_cis_clamp ? cis_clamp_bank(colour) : colour;
        if (acting().was_stored(each.address, bank) || (is_cis_clamp && has_cds())) continue;
        log().report(never_written, now, [&] {
            return "Pixels were put out before the " + (each.banks == 1 ? "" : std::string(colour_names[bank]) + " ") +
                   std::string(each.name) + " register was written; the core has no reset, so write every register";
        });
    }
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    return repeat_clocks(now, period, count, latency());
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    cells.push_back({"selected_colour", [this](picoseconds) { return selected(); },
                     [this](picoseconds, double colour) {
                         select(static_cast<unsigned>(std::clamp<double>(colour, 0, no_colour)), adc_);
                     }});
    return cells;
}

} // namespace afesim::detail::samsung12
