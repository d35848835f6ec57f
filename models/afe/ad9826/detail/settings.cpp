#include <afesim/afe/ad9826/detail/logic.hpp>

#include <utility>

namespace afesim::detail::ad9826 {

void logic::on_registers(picoseconds now, const register_write* write) {
    // A change between CDS and SHA stands for another board: only the first has coupling capacitors.
    if (std::exchange(had_cds_, has_cds()) != has_cds()) coupled_ = has_pixel_ = false;
    if (write == nullptr || write->address <= red_first.address) {
        set_up_judged_ = cdsclk1_reported_ = false;
        past_clocks_ = {};
    }

    choose_channels();
    choose_rules();
    set_circuits(now);
    move_clamp(now);
    update_paths(now);
    set_schedule({word_part::high_byte, acting().is_set(one_byte) ? word_part::nothing : word_part::low_byte});
    if (is_awake())
        set_power(now, "active", active_power_w[channels_.size()]);
    else
        set_power(now, "power-down", values_.avdd_v * power_down_current_a);
}

void logic::choose_channels() {
    channels_.clear();
    for (unsigned colour = 0; colour < colour_count; ++colour)
        if (acting().is_set(three_channels) || acting().is_set(selects[colour])) channels_.push_back(colour);
    if (!acting().is_set(red_first)) std::reverse(channels_.begin(), channels_.end());
}

void logic::choose_rules() {
    const bool several = channels_.size() > 1;
    const unsigned sampling =
        has_cds() ? with_cds | (several ? cds_of_several : cds_of_one) : (several ? sha_of_several : sha_of_one);
    const unsigned converting = awake | sampling | (channels_.size() == colour_count ? converting_three : 0);
    checker().set_modes(always | (is_awake() ? converting : 0));
    const pixel_pulses each_pixel{has_cds() ? fall(cdsclk1) : edges{}, fall(cdsclk2), fall(adcclk), 0};
    expect_pulses(is_awake() ? each_pixel : pixel_pulses{});
}

void logic::set_circuits(picoseconds now) {
    input_circuit circuit{coupled_ ? values_.coupling_f : 0, values_.clamp_ohm + values_.source_ohm, clamp_v(),
                          values_.leakage_a};
    circuit.source_ohm = values_.source_ohm;
    for (const pin& video : {vinr, ving, vinb}) input(video).set_circuit(now, circuit);
}

void logic::update_paths(picoseconds now) { set_paths(now, {path_of(0), path_of(1), path_of(2)}); }

double logic::lsb_per_v() const {
    const bool external = !acting().is_set(internal_reference) && values_.external_reference_v != 0;
    const double span_v =
        (external ? values_.external_reference_v : reference_v) * (acting().is_set(wide_span) ? 2 : 1);
    return 65536 / span_v;
}

colour_path logic::path_of(unsigned colour) const {
    colour_path path;
    path.converts = is_awake();
    path.input = colour;
    path.rails = {-beyond_supplies_v, values_.avdd_v + beyond_supplies_v};
    if (has_cds()) {
        path.of_reference = 1;
        path.of_signal = -1;
    } else {
        path.base_v = -held_offset_v_;
        path.base_pin = "OFFSET";
        path.base_key = "offset_pin";
    }
    if (has_pixel_ && input(pins[colour]).is_connected()) {
        constexpr double rounding_v = 1e-3;
        path.allowed_pin = path.rails;
        path.allowed_signal.high_v = (has_cds() ? clamp_v() : highest_sha_input_v - held_offset_v_) + rounding_v;
    }

    path.crosstalk = is_fast_ ? values_.fast_crosstalk : values_.slow_crosstalk;
    path.offset_v = offset_mv(acting().get(offsets[colour])) / 1000 + values_.offset_v * seeded_error("offset", colour);
    path.lsb_per_v =
        lsb_per_v() * gain_of(acting().get(gains[colour])) * (1 + values_.gain_error * seeded_error("gain", colour));
    path.noise_lsb = std::hypot(values_.input_noise_v * path.lsb_per_v, values_.adc_noise_lsb);
    return path;
}

} // namespace afesim::detail::ad9826
