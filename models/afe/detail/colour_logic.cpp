#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail {

colour_logic::colour_logic(const chip_description& chip, const output_delays& delays, const bus_schedule& schedule,
                           std::uint64_t seed)
    : chip_logic(chip), key_(source_key(seed, chip.name)), converter_(source_key(key_, "noise")),
      output_stage_(output(), delays, schedule) {
    for (const pin& each : chip.pins)
        if (each.kind == pin_kind::analog_in && each.index < colour_count) input_pins_[each.index] = each;
}

void colour_logic::set_paths(picoseconds now, const std::array<colour_path, colour_count>& paths) {
    std::copy(paths.begin(), paths.end(), paths_.begin());
    next_path_.allowed_pin = next_path_.allowed_signal = {};
    disturb(now);
}

void colour_logic::select(unsigned colour, const adc& quantiser) {
    next_ = {colour, &quantiser};
    next_path_ = paths_[colour];
    clock_.latest().selected = colour;
}

void colour_logic::sample_inputs(hold which, picoseconds aperture) {
    for (unsigned index = 0; index < colour_count; ++index)
        if (is_fed(index)) colour_input(index).sample(which, aperture);
}

void colour_logic::clamp_inputs(picoseconds now, bool closed) {
    for (unsigned index = 0; index < colour_count; ++index)
        if (is_fed(index)) colour_input(index).set_clamp(now, closed);
}

std::uint16_t colour_logic::convert(picoseconds now, const colour_path& path, const adc* quantiser,
                                    const held_pixels& held) {
    const std::uint16_t code = converter_.convert(path, quantiser, held, all_fed());
    if (!path.converts) return code;

    const pin& video = input_pins_[path.input];
    const auto judge_pin = [&](double voltage_v) {
        check_sample(pin_voltage_check, now, video, voltage_v, path.allowed_pin.low_v, path.allowed_pin.high_v);
    };
    judge_pin(held[path.input].signal_v);
    if (path.of_reference != 0) judge_pin(held[path.input].reference_v);
    if (!path.allowed_signal.contains(signal_v())) {
        const std::string from = path.base_pin.empty() ? "" : ", measured from " + std::string(path.base_pin) + ",";
        check_range(signal_range_check, now, "The signal on " + std::string(video.name) + from, signal_v(),
                    path.allowed_signal.low_v, path.allowed_signal.high_v, unit::volt);
    }
    return code;
}

void colour_logic::clock_fell(picoseconds now, std::size_t latency) {
    const std::vector<sampled_input>& inputs = analog_inputs();
    const held_pixels held{inputs[0].held(), inputs[1].held(), inputs[2].held()};
    output_stage_.clock_fell(now, convert(now, next_path_, next_.quantiser, held), latency);
    latency_ = latency;
    clock_.add({now, true, next_});
}

void colour_logic::clock_rose(picoseconds now) {
    clock_.add({now, false, {}});
    output_stage_.clock_rose(now);
}

bus_format colour_logic::output_format() const {
    bus_format format;
    if (const bus_schedule& schedule = output_stage_.schedule(); schedule.has_two_bytes())
        format.high_byte = schedule.starts_on_fall() ? high_byte_edge::falling : high_byte_edge::rising;
    return format;
}

conversion_path colour_logic::last_conversion(picoseconds clock_period) const {
    const std::size_t age = clock_.at(0).falling ? 0 : 1;
    const converter_edge& fall = clock_.at(age);
    const picoseconds rise = clock_edge(1 - age);
    if (fall.time == long_ago || rise == long_ago) return {};

    const bus_schedule& schedule = output_stage_.schedule();
    const picoseconds rise_after_fall = rise + (age == 0 ? clock_period : 0);
    const picoseconds launched =
        (schedule.starts_on_fall() ? fall.time : rise_after_fall) + static_cast<picoseconds>(latency_) * clock_period;
    return {
        fall.time, launched + output_stage_.drivers().delay(), {}, {}, fall.converted.colour, schedule.has_two_bytes()};
}

std::vector<node_probe> colour_logic::probes() const {
    const auto clamped = [this](unsigned index) {
        return node_probe{"clamped_" + std::string(colour_names[index]) + "_v", [this, index](picoseconds now) {
                              return analog_inputs()[index].pin_v(now) + input_origin_v();
                          }};
    };
    return {
        clamped(0),
        clamped(1),
        clamped(2),
        {"mux_colour", [this](picoseconds) { return next_.colour; }},
        {"pga_input_v", [this](picoseconds) { return signal_v(); }},
        {"adc_input_lsb", [this](picoseconds) { return adc_input_lsb(); }},
    };
}

} // namespace afesim::detail
