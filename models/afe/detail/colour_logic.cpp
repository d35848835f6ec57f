#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail {

colour_logic::colour_logic(const chip_description& chip, const output_delays& delays, std::uint64_t seed)
    : chip_logic(chip), key_(source_key(seed, chip.name)), drivers_(output(), delays),
      noise_(source_key(key_, "noise")) {
    for (const pin& each : chip.pins) {
        if (each.kind == pin_kind::analog_in) input_pins_.at(each.index) = each;
        if (each.kind == pin_kind::bus_inout) in_bytes_ = each.width < chip.adc_bits;
    }
}

void colour_logic::set_paths(picoseconds now, const std::array<colour_path, colour_count>& paths) {
    std::copy(paths.begin(), paths.end(), paths_.begin());
    next_path_.allowed_pin = next_path_.allowed_signal = {};
    disturb(now);
}

void colour_logic::select(unsigned colour, const adc& quantiser) {
    next_ = {colour, &quantiser};
    next_path_ = paths_[colour];
    edges_[(edge_count_ - 1) % edges_.size()].selected = colour;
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
    const std::uint64_t position = conversions_++;
    if (!path.converts) return 0;
    const std::string_view name = input_pins_[path.input].name;
    const auto at_pin = [&](double voltage_v) {
        check_range(pin_voltage_check, now, name, voltage_v, path.allowed_pin.low_v, path.allowed_pin.high_v,
                    unit::volt);
        return std::clamp(voltage_v, path.rails.low_v, path.rails.high_v);
    };
    signal_v_ = path.of_signal * at_pin(held[path.input].signal_v) + path.base_v;
    if (path.of_reference != 0) signal_v_ += path.of_reference * at_pin(held[path.input].reference_v);
    if (const voltage_range& allowed = path.allowed_signal; signal_v_ < allowed.low_v || signal_v_ > allowed.high_v) {
        check_range(signal_range_check, now, "The signal on " + std::string(name), signal_v_, allowed.low_v,
                    allowed.high_v, unit::volt);
    }

    double others_v = 0;
    for (unsigned other = 0; other < colour_count; ++other)
        if (other != path.input && is_fed(other)) others_v += path.of_signal * held[other].signal_v + path.base_v;
    adc_input_lsb_ =
        (signal_v_ + path.crosstalk * others_v + path.offset_v) * path.lsb_per_v + path.noise_lsb * noise_.at(position);
    return quantiser->convert(adc_input_lsb_);
}

void colour_logic::clock_fell(picoseconds now, std::size_t latency) {
    const std::vector<sampled_input>& inputs = analog_inputs();
    const held_pixels held{inputs[0].held(), inputs[1].held(), inputs[2].held()};
    word_ = words_.shift(convert(now, next_path_, next_.quantiser, held), latency);
    latency_ = latency;
    edges_[edge_count_++ % edges_.size()] = {now, true, next_};
    if (in_bytes_) drivers_.launch(now, word_ >> 8);
}

void colour_logic::clock_rose(picoseconds now) {
    edges_[edge_count_++ % edges_.size()] = {now, false, {}};
    drivers_.launch(now, in_bytes_ ? word_ & 0xff : word_);
}

conversion_trace colour_logic::last_conversion(picoseconds clock_period) const {
    const std::size_t age = edge_at(0).falling ? 0 : 1;
    const edge& fall = edge_at(age);
    const picoseconds rise = edge_at(1 - age).time;
    if (fall.time == long_ago || rise == long_ago) return {};
    const picoseconds launched = in_bytes_ ? fall.time : rise + (age == 0 ? clock_period : 0);
    return {fall.time, launched + static_cast<picoseconds>(latency_) * clock_period + drivers_.delay(),
            fall.made.colour, in_bytes_};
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
        {"pga_input_v", [this](picoseconds) { return signal_v_; }},
        {"adc_input_lsb", [this](picoseconds) { return adc_input_lsb_; }},
    };
}

} // namespace afesim::detail
