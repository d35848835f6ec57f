#include <afesim/sensor/detail/contact_sensor_logic.hpp>

#include <algorithm>

namespace afesim::detail {
namespace {

constexpr pin read_clock = logic_input("CP", 0, rests::low, "As it rises, the next pixel reaches the output");
constexpr pin start_pulse =
    logic_input("SP", transfer_bit, rests::low, "As it rises, the exposure is held for reading");
constexpr pin red_led = logic_input("LED_R", first_light_bit, rests::low, "High lights the red LED");
constexpr pin green_led = logic_input("LED_G", first_light_bit + 1, rests::low, "High lights the green LED");
constexpr pin blue_led = logic_input("LED_B", first_light_bit + 2, rests::low, "High lights the blue LED");
constexpr pin contact_video{"VOUT", pin_kind::analog_out, 0, 1, rests::low, "Video"};
constexpr pin contact_pins[] = {read_clock, start_pulse, carriage_step, carriage_home,
                                red_led,    green_led,   blue_led,      contact_video};

} // namespace

parameter_list list_contact_sensor_parameters(contact_sensor_parameters& values) {
    const parameter_list own = {
        {"reference_clocks", &values.reference_clocks, unit::none, 0, 1024, "Clocks from SP to the first dummy pixel"},
        {"segments", &values.segments, unit::none, 1, 256, "Chips that are butted together across the page"},
        {"segment_gain", &values.segment_gain_spread, unit::share, 0, 0.3, "Rms spread of the segments' sensitivity"},
        {"segment_offset", &values.segment_offset_v, unit::volt, 0, 0.5, "Rms spread of the segments' dark level"},
        {"reference", &values.reference_v, unit::volt, 0, 5, "Level on which the video stands"},
        {"conversion", &values.volts_per_e, unit::volt, 1e-9, 1e-3, "Output for one electron"},
        {"noise", &values.noise_v, unit::volt, 0, 0.1, "Rms noise of the output in the dark"},
        {"bandwidth", &values.bandwidth_hz, unit::hertz, 1e4, 1e11, "First-order bandwidth of the output amplifier"},
    };
    return list_line_sensor_parameters(values, own);
}

contact_sensor_logic::contact_sensor_logic(const contact_sensor_parameters& values)
    : line_sensor_logic(values, {red_led, green_led, blue_led}, 0), values_(values),
      video_(values.reference_v, values.bandwidth_hz, values.video, values),
      noise_(source_key(values.seed, "contact sensor noise")) {
    if (values_.ideal) values_.segment_gain_spread = values_.segment_offset_v = values_.noise_v = 0;
    const noise_key gain_key = source_key(values.seed, "segment gain");
    const noise_key offset_key = source_key(values.seed, "segment offset");
    const auto offset_v = [&](std::size_t segment) {
        return static_cast<float>(values_.segment_offset_v * gaussian_at(offset_key, segment) +
                                  values_.video.pedestal_v);
    };

    offsets_v_.resize(static_cast<std::size_t>(values.reference_clocks));
    // The dummy pixels are on the first segment.
    offsets_v_.insert(offsets_v_.end(), static_cast<std::size_t>(values.dummy_pixels), offset_v(0));
    std::vector<float>& response = add_row(0, 0, {1, 1, 1}).response;
    for (std::size_t x = 0; x < response.size(); ++x) {
        const std::size_t segment = x * static_cast<std::size_t>(values.segments) / response.size();
        response[x] *=
            static_cast<float>(std::max(0.0, 1 + values_.segment_gain_spread * gaussian_at(gain_key, segment)));
        offsets_v_.push_back(offset_v(segment));
    }
}

table<pin> contact_sensor_logic::all_pins() { return contact_pins; }

void contact_sensor_logic::begin_line(const line_transfer& line) { video_.begin_line(line, {{read_clock.name, true}}); }

void contact_sensor_logic::take_charges(std::size_t /*row*/, const float* charge_e, std::size_t count) {
    const std::size_t length = offsets_v_.size();
    held_v_.resize(length);
    weighted_sum({{offsets_v_.data(), 1}, {noise_.run(levels_held_, length), values_.noise_v}}, {}, length,
                 held_v_.data());
    float* active = held_v_.data() + length - count;
    weighted_sum({{active, 1}, {charge_e, values_.volts_per_e}}, {}, count, active);
    levels_held_ += length;
    next_ = 0;
}

void contact_sensor_logic::take_levels(std::size_t count, float* out) {
    const std::size_t held = std::min(count, held_v_.size() - next_);
    std::fill_n(std::copy_n(held_v_.data() + next_, held, out), count - held, 0.0F);
    next_ += held;
}

void contact_sensor_logic::clock_out(picoseconds now, pin_change change) {
    if (!change.rose(read_clock)) return;
    clock_.mark(now);
    float level_v = 0;
    take_levels(1, &level_v);
    video_.step(now, video_.dc_v() + level_v);
}

bool contact_sensor_logic::clock_out_run(picoseconds now, const cadence& period, std::size_t count) {
    periodic_video* line = video_.arrays();
    if (line == nullptr || !clock_.is_periodic_or_idle(now, period)) return false;
    if (!clock_.came_in(now, period)) return true;

    // The clock's edge begins the last slot. If there is one before it, the previous pixel is still held there.
    const std::size_t pixel = line->claim(now + 1, count);
    const std::size_t last_slot = line->layout().slots - 1;
    float* targets = line->targets(last_slot) + pixel;
    take_levels(count, targets);
    if (last_slot != 0) std::copy_n(targets - 1, count, line->targets(0) + pixel);
    video_.set_target(video_.dc_v() + targets[count - 1]);
    clock_.repeat(now, period, count);
    return true;
}

} // namespace afesim::detail
