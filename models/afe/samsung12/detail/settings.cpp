#include <afesim/afe/samsung12/detail/logic.hpp>

namespace afesim::detail::samsung12 {
namespace {

constexpr double diode_v = 0.3;
constexpr double least_reference_v = 1e-3;
constexpr double rounding_v = 1e-3;

} // namespace

void logic::on_registers(picoseconds now, const register_write* write) {
    if (write != nullptr) check_reserved_bits(*write);
    if (write != nullptr && write->address == cis_clamp.address) last_cis_clamp_ = write->bank;
    if (write != nullptr && write->address == configuration) {
        for (const field& part : {clamp_mode, colour_pointer}) {
            if (acting().get(part) != 3) continue;
            log().report(reserved_value, now, [&] {
                return "The write of " + hex_text(write->value) + " to configuration set " + std::string(part.name) +
                       " to 3, which is reserved";
            });
        }
        if (acting().is_set(external_reference)) {
            check_range(reference_range, now, "The external REFT", values_.reft_v, values_.refb_v + least_reference_v,
                        values_.vdda_v, unit::volt);
        }
    }
    // A change between CDS and sample-and-hold stands for another sensor, with a black level of its own.
    if (coupled_ && (!uses_cds1() || has_cds() != coupled_for_cds_)) coupled_ = has_sample_ = false;
    set_circuits(now);
    clamp_inputs(now, clamps_during_cds1(levels()));
    update_paths(now);
    drive_bus(now);
}

void logic::check_reserved_bits(const register_write& write) {
    const register_map& map = description().registers;
    const std::uint32_t reserved = write.value & ~map.field_mask(write.address);
    if (reserved == 0) return;
    log().report(reserved_bits, write.time, [&] {
        return "The write of " + hex_text(write.value) + " to " + std::string(map.find(write.address)->name) +
               " set bits " + hex_text(reserved) + ", which are reserved";
    });
}

void logic::set_circuits(picoseconds now) {
    for (const pin& video : {r_vin, g_vin, b_vin}) {
        const double level_v =
            has_cds() ? values_.cds_clamp_v : cis_clamp_v(acting().get(cis_clamp, cis_clamp_bank(video.index)));
        input_circuit circuit{coupled_ ? values_.coupling_f : 0, values_.clamp_ohm + values_.source_ohm, level_v,
                              values_.leakage_a};
        circuit.source_ohm = values_.source_ohm;
        input(video).set_circuit(now, circuit);
    }
    if (coupled_ && values_.coupling_f < least_coupling_f &&
        log().find(small_coupling.name, {}, small_coupling.level) == nullptr)
        check_range(small_coupling, now, "The coupling capacitor", values_.coupling_f, least_coupling_f, 1,
                    unit::farad);
}

void logic::update_paths(picoseconds now) {
    set_paths(now, {path_of(0), path_of(1), path_of(2)});
    vetted_colours_ = 0;
    const unsigned channels = acting().is_set(single_channel) ? one_channel : three_channels;
    const unsigned modes = awake | (is_in_use() ? channels : 0) | (uses_cds1() ? using_cds1 : 0);
    checker().set_modes(always | (is_high(stby) ? 0 : modes));
    const pixel_pulses each_pixel{has_cds() ? fall(cds1_clk) : edges{}, fall(cds2_clk), fall(adcclk), 0};
    expect_pulses(is_high(stby) ? pixel_pulses{} : each_pixel);
    if (is_high(stby))
        set_power(now, "standby", values_.standby_power_w);
    else
        set_power(now, "active", active_power_w);
}

colour_path logic::path_of(unsigned colour) const {
    colour_path path;
    path.converts = !is_high(stby);
    path.input = colour;
    path.rails = {-diode_v, values_.vdda_v + diode_v};
    if (has_cds()) {
        path.of_reference = 1;
        path.of_signal = -1;
    } else {
        path.base_v = -cis_clamp_v(acting().get(cis_clamp, cis_clamp_bank(colour)));
    }
    if (is_in_use() && has_sample_ && (coupled_ || !has_cds())) {
        path.allowed_pin = {-rounding_v, values_.vdda_v + rounding_v};
        path.allowed_signal.high_v = full_scale_v + rounding_v;
    }

    const double reference_v = acting().is_set(external_reference)
                                   ? std::max(values_.reft_v - values_.refb_v, least_reference_v)
                                   : internal_reference_v;
    path.offset_v = offset_mv(acting().get(input_offset, colour)) / 1000 +
                    values_.offset_v * seeded_error("offset", colour) + values_.offset_shift_v;
    path.lsb_per_v = 4096 / (2 * reference_v) * gain_of(acting().get(pga_gain, colour)) *
                     (acting().is_set(boost) ? boost_gain : 1) *
                     (1 + values_.gain_shift + values_.gain_error * seeded_error("gain", colour));
    path.noise_lsb = std::hypot(values_.input_noise_v * path.lsb_per_v, values_.adc_noise_lsb);
    return path;
}

} // namespace afesim::detail::samsung12
