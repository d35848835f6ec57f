#include <afesim/afe/xrd9825/detail/logic.hpp>

#include <utility>

namespace afesim::detail::xrd9825 {
namespace {

xrd9825_parameters as_simulated(const xrd9825_parameters& given) {
    xrd9825_parameters values = checked(description.name, given, list_parameters);
    if (values.dvdd_v == 0) values.dvdd_v = values.avdd_v;
    if (values.ideal)
        values.dnl_scale = values.inl_lsb = values.crosstalk = values.input_noise_v = values.adc_noise_v =
            values.leakage_a = values.offset_v = values.offset_shift_v = values.gain_error = 0;
    return values;
}

} // namespace

logic::logic(const xrd9825_parameters& values)
    : colour_logic(xrd9825::description,
                   {values.output_hold, values.output_delay, values.release_delay, values.enable_delay},
                   {word_part::low_byte, word_part::high_byte}, values.seed),
      values_(as_simulated(values)), judged_from_(values.start_up_time) {
    quantisers_.reserve(std::size(linearities));
    for (const linearity& row : linearities) {
        quantisers_.emplace_back(xrd9825::description.adc_bits, -row.narrowest_lsb * values_.dnl_scale, values_.inl_lsb,
                                 source_key(values.seed, "xrd9825 adc"),
                                 (row.widest_lsb + row.narrowest_lsb) * values_.dnl_scale);
    }
    check_supplies();
    set_mode(0);
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds now) {
    forget_clock();
    in_frame_ = false;
    handing_over_ = !is_high(synch);
    clocked_in_handover_ = false;
    early_synch_ = never;
    clock_to_synch_.reset();
    if (is_high(synch) && steps_each_clock()) colour_ = 0;
    choose_rules();
    clamp_inputs(now, is_high(clamp));
    drive_bus(now);
}

/// The driver has taken over once LD has been high after the bus turned off, or at the second clock of a frame.
void logic::before_port_change(picoseconds now, pin_change change) {
    if (!handing_over_ || !change.was_high(synch)) return;
    const bool has_turned_off = now - timer(rise(synch)).last() > values_.turn_off_time;
    const bool is_second_clock = change.rose(sclk) && !change.is_high(ld) && std::exchange(clocked_in_handover_, true);
    if (!(has_turned_off && change.was_high(ld)) && !is_second_clock) return;
    handing_over_ = false;
    choose_rules();
}

/// What DB does as SYNCH hands it over is no part of a frame, unless it ends one.
bool logic::serial_port_listens(pin_change change) const {
    return change.was_high(synch) && (change.is_high(synch) || in_frame_) && !(handing_over_ && change.rose(ld));
}

void logic::on_pins(picoseconds now, pin_change change) {
    if (change.changed(db)) watch_frame(change);
    if (change.rose(synch)) begin_synch(now, change);
    if (change.rose(adcclk)) {
        // A clock that had paused is not one that SYNCH was early for.
        const bool running = clock_edge(3) != long_ago && now - clock_edge(1) < 2 * (clock_edge(1) - clock_edge(3));
        if (early_synch_ != never && running) clock_to_synch_ = early_synch_ - now;
        early_synch_ = never;
        clock_rose(now);
    }
    if (change.fell(synch)) end_synch(now);
    if (change.changed(clamp)) clamp_inputs(now, is_high(clamp));
    if (change.rose(clamp) && mode_has(inverted) && !mode_has(ac_coupled) && !std::exchange(clamp_reported_, true)) {
        log().report(ccd_dc_coupled, now, [] {
            return "CLAMP has no effect while the mode is DC-coupled, which is not recommended for a CCD; set bit 3";
        });
    }
    if (change.fell(adcclk)) {
        clock_fell(now, latency());
        take_sample(now);
    }
}

void logic::take_sample(picoseconds now) {
    follow_references(now);
    const bool red_is_due = colour_ == 0 && (!is_high(synch) || clocks_under_synch_ == 0);
    if (red_is_due || !samples_every_third_clock()) sample_inputs(hold::signal, now + values_.aperture_delay);
    clocks_under_synch_ = is_high(synch) && samples_every_third_clock() ? (clocks_under_synch_ + 1) % colour_count : 0;

    std::size_t row = 0;
    while (now - clock_edge(2) < linearities[row].shortest_period) ++row;
    select(colour_, quantisers_[row]);
    if (steps_each_clock() && !is_high(synch)) colour_ = (colour_ + 1) % colour_count;
}

bool logic::samples_every_third_clock() const {
    return configured() == configuration::by_pixel && !acting().is_set(adc_on_grn);
}

bool logic::steps_each_clock() const {
    return configured() == configuration::rotating_gains || configured() == configuration::by_pixel;
}

void logic::begin_synch(picoseconds now, pin_change change) {
    colour_ = configured() == configuration::by_line ? (colour_ + 1) % colour_count : 0;
    synch_has_write_ = false;
    clock_to_synch_.reset();
    if (!change.was_high(adcclk) && clock_edge(0) != now)
        early_synch_ = now;
    else if (change.was_high(adcclk) && clock_edge(0) != long_ago)
        clock_to_synch_ = now - clock_edge(0);
    choose_rules();
    drive_bus(now);
}

/// trars is judged only now, when it is known whether the pulse carried a write.
void logic::end_synch(picoseconds now) {
    if (clock_to_synch_ && !synch_has_write_ && configured() == configuration::by_pixel)
        checker().judge("trars", now, *clock_to_synch_);
    if (std::exchange(in_frame_, false))
        log().report(frame_cut, now, [] { return "SYNCH fell while LD was still low, so the write was lost"; });
    handing_over_ = true;
    clocked_in_handover_ = false;
    choose_rules();
    early_synch_ = never;
    drive_bus(now);
}

void logic::watch_frame(pin_change change) {
    const bool clocked = change.rose(sclk) && change.is_high(synch) && change.was_high(synch) && !handing_over_;
    const bool in_frame = !change.is_high(ld) && (in_frame_ || clocked);
    if (in_frame == in_frame_) return;
    in_frame_ = in_frame;
    synch_has_write_ = true;
    choose_rules();
}

void logic::choose_rules() {
    const bool starts_pixels = configured() == configuration::by_pixel && !synch_has_write_;
    checker().set_modes(always | (handing_over_ ? 0 : host_drives) | (in_frame_ ? within_frame : 0) |
                        (starts_pixels ? starting_pixels : 0));
}

void logic::drive_bus(picoseconds now) {
    drivers().set_enabled(now, !is_high(synch) && !acting().is_set(output_disable));
    disturb(now);
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    const bool three_clocks = clock_edge(std::size_t{2} * colour_count - 1) > now - period;
    if (is_high(synch) && samples_every_third_clock() && !three_clocks) return 0;
    // A run ends before VDCEXT moves, and before the inputs begin to be judged.
    picoseconds end = judged_from_;
    if (reads_vdcext_pin()) end = std::min(end, input(vdcext).steady_until(now - 2 * period));
    if (end <= now) return 0;
    count = std::min(count, static_cast<std::size_t>((end - 1 - now) / period));
    for (const linearity& row : linearities) count = periods_at_one_rate(now, period, count, row.shortest_period);
    const bool rotating = configured() == configuration::rotating_gains && !is_high(synch);
    return repeat_clocks(now, period, count, latency(), rotating);
}

std::optional<double> logic::analog_output(unsigned index) const {
    if (mode_has(power_down)) return std::nullopt;
    if (index == blu.index && acting().is_set(buffer_on_blu))
        return reference_v() + (mode_has(inverted) ? -signal_v() : signal_v());
    if (index != vdcext.index) return std::nullopt;
    if (acting().is_set(pga_on_vdcext))
        return std::clamp(bottom_v() + adc_input_lsb() * span_v() / 65536, 0.0, values_.avdd_v);
    return acting().is_set(cis_reference) ? std::optional(cis_reference_v) : std::nullopt;
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    cells.push_back(cell_for("next_colour", colour_, 2));
    return cells;
}

} // namespace afesim::detail::xrd9825
