#include "platforms/imager/detail/control/gpio.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"

namespace afesim::detail {

gpio::gpio(const sc_core::sc_module_name& name) : peripheral(name) {
    const auto plain = [this](const mmio_register& place, std::uint32_t& target) {
        implement(
            place, [&target] { return target; }, [this, &target](std::uint32_t value) { set(target, value); });
    };
    plain(gpio_map::out, own_.levels);
    plain(gpio_map::drive, own_.driven);
    plain(gpio_map::controller, handed_over_);
    implement(gpio_map::set, {}, [this](std::uint32_t lines) { set(own_.levels, own_.levels | lines); });
    implement(gpio_map::clear, {}, [this](std::uint32_t lines) { set(own_.levels, own_.levels & ~lines); });
    implement(gpio_map::in, [this] { return read_pins(); });

    SC_METHOD(update_pads);
    sensitive << changed_;
}

void gpio::connect(connection wire) {
    wired_lines_ |= wire.lines;
    wires_.push_back({std::move(wire), {}});
}

void gpio::set(std::uint32_t& target, std::uint32_t value) {
    target = value;
    if (on_change) on_change({own_, controlled_, outside_, handed_over_});
    // The pads are first updated when the simulation starts.
    if (updated_) changed_.notify();
}

void gpio::control(std::uint32_t lines, line_state state) {
    set(controlled_.levels, (controlled_.levels & ~lines) | (state.levels & lines));
    set(controlled_.driven, (controlled_.driven & ~lines) | (state.driven & lines));
}

void gpio::drive_from_outside(line_state state) {
    outside_.levels = state.levels;
    set(outside_.driven, state.driven);
}

std::uint32_t gpio::read_pins() const {
    std::uint32_t levels = 0;
    for (const wire_state& each : wires_) levels |= each.wire.read() & each.wire.lines;
    return levels;
}

void gpio::update_pads() {
    const std::uint32_t by_controller = handed_over_ & ~outside_.driven, by_block = ~handed_over_ & ~outside_.driven;
    const std::uint32_t driven = (own_.driven & by_block) | (controlled_.driven & by_controller) | outside_.driven;
    const std::uint32_t levels =
        ((own_.levels & by_block) | (controlled_.levels & by_controller) | outside_.levels) & driven;
    for (wire_state& each : wires_) {
        const line_state now{levels & each.wire.lines, driven & each.wire.lines};
        if (updated_ && now == each.last) continue;
        each.last = now;
        each.wire.drive(now);
    }
    updated_ = true;
}

} // namespace afesim::detail
