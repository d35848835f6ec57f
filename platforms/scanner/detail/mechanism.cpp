#include "platforms/scanner/detail/mechanism.hpp"

namespace afesim::board {

mechanism::mechanism(timing_generator& generator) : generator_(generator) {
    const timing_parameters& timing = generator.parameters();
    for (const pulse& each : timing.pulses) {
        const window pixels = each.pixels.value_or(window{0, timing.line_pixels});
        if (each.name == "step") pulses_.push_back({each.name, role::step, pixels});
        if (each.name == "home") pulses_.push_back({each.name, role::home, pixels});
        if (each.name == "lamp" || each.name.rfind("led_", 0) == 0) pulses_.push_back({each.name, role::light, pixels});
    }
    prepare_line(false);
}

void mechanism::prepare_line(bool begins_exposure) {
    const bool steps = begins_exposure && position_ < destination_;
    const bool returns = begins_exposure && position_ > destination_;
    if (steps) ++position_;
    if (returns) position_ = white_strip;
    for (const switched_pulse& each : pulses_) {
        const bool on = each.purpose == role::light ? lit_ : each.purpose == role::step ? steps : returns;
        generator_.set_pixels(each.name, on ? each.pixels : window{});
    }
}

} // namespace afesim::board
