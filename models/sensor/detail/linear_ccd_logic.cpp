#include <afesim/sensor/detail/linear_ccd_logic.hpp>

namespace afesim::detail {
namespace {

constexpr pin shift_gate = logic_input("SH", transfer_bit, rests::low, "As it rises, the photodiodes are read out");
constexpr pin tube = logic_input("LAMP", first_light_bit, rests::low, "High lights the lamp");

constexpr pin ccd_video(std::string_view name, unsigned index) {
    return {name, pin_kind::analog_out, index, 1, rests::low, "Video"};
}

constexpr pin monochrome_pins[] = {reset_gate,    shift_clock, shift_gate,          carriage_step,
                                   carriage_home, tube,        ccd_video("VOUT", 0)};
constexpr pin trilinear_pins[] = {reset_gate,
                                  shift_clock,
                                  shift_gate,
                                  carriage_step,
                                  carriage_home,
                                  tube,
                                  ccd_video("VOUT_R", 0),
                                  ccd_video("VOUT_G", 1),
                                  ccd_video("VOUT_B", 2)};

/// A monochrome pixel sees luminance, at the efficiency given for green.
line_sensor_parameters as_seen_by_rows(const linear_ccd_parameters& values) {
    line_sensor_parameters common = static_cast<const line_sensor_parameters&>(values);
    if (!values.trilinear) common.pixel.red_efficiency = common.pixel.blue_efficiency = values.pixel.green_efficiency;
    return common;
}

} // namespace

parameter_list list_linear_ccd_parameters(linear_ccd_parameters& values) {
    parameter_list own = list_output_parameters(values.output);
    own.insert(
        own.begin(),
        {
            {"black_pixels", &values.black_pixels, unit::none, 0, 1024, "Shielded pixels before the active ones"},
            {"row_spacing", &values.row_spacing, unit::none, 0, 256, "Steps from one colour's row to the next"},
            {"odd_even", &values.odd_even_imbalance, unit::share, -0.5, 0.5, "Odd pixels' response less even pixels'"},
        });
    return list_line_sensor_parameters(values, own);
}

linear_ccd_logic::linear_ccd_logic(const linear_ccd_parameters& values)
    : line_sensor_logic(as_seen_by_rows(values), {tube, tube, tube}, 2 * static_cast<std::size_t>(values.row_spacing)),
      dummy_pixels_(static_cast<std::size_t>(values.dummy_pixels)) {
    const auto black_pixels = static_cast<std::size_t>(values.black_pixels);
    const auto half_imbalance = static_cast<float>(values.ideal ? 0 : values.odd_even_imbalance / 2);
    for (unsigned channel = 0; channel < (values.trilinear ? 3U : 1U); ++channel) {
        by_colour shares{0.2126, 0.7152, 0.0722};
        if (values.trilinear) (shares = {})[channel] = 1;
        photodiode_row& row = add_row(black_pixels, channel * static_cast<std::size_t>(values.row_spacing), shares);
        for (std::size_t x = 0; x < row.response.size(); ++x)
            row.response[x] *= x % 2 != 0 ? 1 + half_imbalance : 1 - half_imbalance;
        registers_.emplace_back(values.output, values, dummy_pixels_ + row.dark_e_per_s.size(), channel, values.video);
    }
}

table<pin> linear_ccd_logic::pins_of(bool trilinear) {
    return trilinear ? table<pin>(trilinear_pins) : table<pin>(monochrome_pins);
}

void linear_ccd_logic::begin_line(const line_transfer& line) {
    for (ccd_register& each : registers_) each.begin_line(line);
}

void linear_ccd_logic::take_charges(std::size_t row, const float* charge_e, std::size_t count) {
    registers_[row].load(dummy_pixels_, charge_e, count);
}

void linear_ccd_logic::clock_out(picoseconds now, pin_change change) {
    for (ccd_register& each : registers_) each.set_pins(now, change);
}

bool linear_ccd_logic::clock_out_run(picoseconds now, const cadence& period, std::size_t count) {
    // The registers share their clocks, so one answers for all.
    if (!registers_.front().can_repeat(now, period)) return false;
    for (ccd_register& each : registers_) each.repeat(now, period, count);
    return true;
}

} // namespace afesim::detail
