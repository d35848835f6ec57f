#include <afesim/afe/ad9826/detail/logic.hpp>

#include <utility>

namespace afesim::detail::ad9826 {
namespace {

ad9826_parameters as_simulated(const ad9826_parameters& given) {
    ad9826_parameters values = checked(description.name, given, list_parameters);
    if (values.ideal)
        values.dnl_lsb = values.inl_lsb = values.input_noise_v = values.adc_noise_lsb = values.fast_crosstalk =
            values.slow_crosstalk = values.leakage_a = values.offset_v = values.gain_error = 0;
    return values;
}

} // namespace

logic::logic(const ad9826_parameters& values)
    : colour_logic(ad9826::description,
                   {values.output_hold, values.output_delay, values.release_delay, values.enable_delay}, {},
                   values.seed),
      values_(as_simulated(values)), adc_(ad9826::description.adc_bits, values_.dnl_lsb, values_.inl_lsb,
                                          source_key(values.seed, "ad9826 adc"), 0, typical_inl),
      held_offset_v_(values_.offset_pin_v) {
    check_range(supply_range, 0, "AVDD", values_.avdd_v, 4.75, 5.25, unit::volt);
    check_range(supply_range, 0, "DRVDD", values_.drvdd_v, 3, 5.25, unit::volt);
    check_range(temperature_range, 0, "The temperature", values_.temperature_c, -40, 85, unit::celsius);
    on_registers(0, nullptr);
}

void logic::on_restart(picoseconds now) {
    forget_clock();
    clocks_ = 0;
    past_clocks_ = {};
    move_clamp(now);
    drivers().set_enabled(now, !is_high(oeb));
}

void logic::on_pins(picoseconds now, pin_change change) {
    if (change.changed(oeb)) {
        drivers().set_enabled(now, !is_high(oeb));
        disturb(now);
    }
    if (change.fell(adcclk)) start_conversion(now);
    if (change.fell(cdsclk1)) sample_reference(now);
    if (change.changed(cdsclk1)) move_clamp(now);
    if (change.rose(cdsclk2)) {
        judge_clock_count(now);
        next_channel_ = 0;
    }
    if (change.fell(cdsclk2)) sample_data(now);
    if (change.rose(adcclk)) step_multiplexer(now);
}

void logic::sample_reference(picoseconds now) {
    if (!has_cds()) return report_cdsclk1_in_sha(now);
    if (!std::exchange(coupled_, true)) {
        // The capacitors start charged to this level, as on a board whose power-up has died away.
        set_circuits(now);
        clamp_inputs(now, true);
    }
    sample_inputs(hold::reference, now + values_.aperture_delay);
}

void logic::sample_data(picoseconds now) {
    sample_inputs(hold::signal, now + values_.aperture_delay);
    if (reads_offset_pin()) input(offset_pin).sample(hold::signal, now + values_.aperture_delay);
    if (!has_pixel_ && (coupled_ || !has_cds())) {
        has_pixel_ = true;
        update_paths(now);
    }
    if (!is_awake()) return;
    judge_pulse_end(now);
    judge_set_up(now);
}

void logic::step_multiplexer(picoseconds now) {
    clock_rose(now);
    clocks_ = std::min(clocks_ + 1, most_clocks);
    if (const bool fast = now - clock_edge(2) < slow_period; fast != std::exchange(is_fast_, fast)) update_paths(now);
    if (next_channel_ >= channels_.size()) next_channel_ = 0;
    select(channels_.empty() ? no_colour : channels_[next_channel_++], adc_);
}

void logic::start_conversion(picoseconds now) {
    const sampled_input& offset = input(offset_pin);
    if (reads_offset_pin() && offset.held().signal_v != held_offset_v_) {
        held_offset_v_ = offset.held().signal_v;
        update_paths(now);
        select(selected(), adc_); // CDSCLK2 may have fallen after the multiplexer's step.
    }
    clock_fell(now, pipeline_clocks);
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    if (reads_offset_pin()) {
        // A run ends before OFFSET moves.
        const picoseconds end = input(offset_pin).steady_until(now - 3 * period);
        if (end <= now) return 0;
        count = std::min(count, static_cast<std::size_t>((end - 1 - now) / period));
    }
    const bool counts_idle_clocks =
        clocks_ < most_clocks && clock_edge(0) > now - period && !timer(rise(cdsclk2)).came_in(now, period);
    if (counts_idle_clocks) return 0;
    return repeat_clocks(now, period, periods_at_one_rate(now, period, count, slow_period), pipeline_clocks);
}

std::vector<memory_cell> logic::memory() {
    std::vector<memory_cell> cells = chip_logic::memory();
    cells.push_back(cell_for("next_channel", next_channel_, colour_count));
    return cells;
}

} // namespace afesim::detail::ad9826
