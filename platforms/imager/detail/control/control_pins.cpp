#include "platforms/imager/detail/control/control_pins.hpp"

#include "platforms/imager/detail/control/controller_maps.hpp"
#include <afesim_fw/hal.h>

#include <algorithm>

namespace afesim::board {
namespace {

static_assert(detail::gpio_map::select.lsb == AFE_LINE_SELECT && detail::gpio_map::clock.lsb == AFE_LINE_CLOCK &&
              detail::gpio_map::data.lsb == AFE_LINE_DATA && detail::gpio_map::write.lsb == AFE_LINE_WRITE &&
              detail::gpio_map::read.lsb == AFE_LINE_READ && detail::gpio_map::address.lsb == AFE_LINE_ADDRESS0 &&
              detail::gpio_map::bus.lsb == AFE_LINE_BUS0);

using detail::pin_role;

/// The GPIO lines for a pin's role; none if it has no role of that kind.
detail::bit_range lines_for(const detail::pin& target, const detail::chip_description& chip) {
    switch (target.role) {
    case pin_role::reset: return detail::bit(AFE_LINE_RESET);
    case pin_role::standby: return detail::bit(AFE_LINE_STANDBY);
    case pin_role::bus_request:
    case pin_role::line_request: return detail::bit(AFE_LINE_BUS_REQUEST);
    case pin_role::select: return detail::gpio_map::select;
    case pin_role::write: return detail::gpio_map::write;
    case pin_role::read: return detail::gpio_map::read;
    case pin_role::address: return detail::gpio_map::address;
    case pin_role::register_bus: return detail::gpio_map::bus;
    case pin_role::multiplexer: {
        const auto is_earlier = [&](const detail::pin& each) {
            return each.role == target.role && each.index < target.index;
        };
        return detail::bit(AFE_LINE_MUX0 +
                           static_cast<unsigned>(std::count_if(chip.pins.begin(), chip.pins.end(), is_earlier)));
    }
    default: return {};
    }
}

/// One GPIO line, and the bit of a pin to which it goes.
struct track {
    unsigned line;
    unsigned pin_bit;
};

std::vector<track> tracks_to(const detail::pin& target, const detail::chip_description& chip) {
    std::vector<track> tracks;
    if (!target.is_logic_input()) return tracks;
    const detail::bit_range lines = lines_for(target, chip);
    for (unsigned i = 0; i < std::min(lines.width, target.width); ++i) tracks.push_back({lines.lsb + i, i});
    if (!chip.serial) return tracks;

    const auto add = [&](const detail::pin& port_pin, afe_line line) {
        if (port_pin.mask() & target.mask()) tracks.push_back({line, port_pin.index - target.index});
    };
    add(chip.serial->select, AFE_LINE_SELECT);
    add(chip.serial->clock, AFE_LINE_CLOCK);
    add(chip.serial->data, AFE_LINE_DATA);
    return tracks;
}

} // namespace

std::vector<const detail::pin*> control_pins(const detail::chip_description& chip) {
    std::vector<const detail::pin*> pins;
    for (const detail::pin& each : chip.pins)
        if (!tracks_to(each, chip).empty()) pins.push_back(&each);
    return pins;
}

std::uint32_t lines_to(const detail::pin& target, const detail::chip_description& chip) {
    std::uint32_t lines = 0;
    for (const track& each : tracks_to(target, chip)) lines |= 1U << each.line;
    return lines;
}

void wire_up(detail::gpio& pads, const detail::chip_description& chip, const net_lookup& find_net) {
    for (const detail::pin* target : control_pins(chip)) {
        const std::vector<track> tracks = tracks_to(*target, chip);
        net_access net = find_net(*target);
        const std::uint32_t resting = target->rest == detail::rests::high ? target->mask() >> target->index : 0;

        detail::gpio::connection wire;
        wire.lines = lines_to(*target, chip);
        wire.drive = [tracks, resting, drive = std::move(net.drive)](detail::line_state lines) {
            detail::line_state bits;
            for (const track& each : tracks) {
                bits.levels |= (lines.levels >> each.line & 1) << each.pin_bit;
                bits.driven |= (lines.driven >> each.line & 1) << each.pin_bit;
            }
            drive({bits.levels | (resting & ~bits.driven), bits.driven});
        };
        wire.read = [tracks, read = std::move(net.read)] {
            const std::uint32_t bits = read();
            std::uint32_t lines = 0;
            for (const track& each : tracks) lines |= (bits >> each.pin_bit & 1) << each.line;
            return lines;
        };
        pads.connect(std::move(wire));
    }
}

net_access access_to(sc_core::sc_signal_inout_if<bool>& signal) {
    return {[&signal](detail::line_state state) { signal.write(state.levels != 0); },
            [&signal] { return signal.read(); }};
}

} // namespace afesim::board
