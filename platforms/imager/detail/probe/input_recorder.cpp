#include "platforms/imager/detail/probe/input_recorder.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <utility>

namespace afesim::probe {

input_recorder::input_recorder(const sc_core::sc_module_name& name, board::imager_board& source,
                               detail::table<detail::pin> sensor_pins, board_inputs& inputs)
    : sc_module(name), source_(source), inputs_(inputs) {
    source.wires().on_line = [this](const detail::line_transfer& line) { inputs_.add(line); };
    detail::chip_wiring& chip = detail::chip_wiring::of(source.afe());
    chip.on_pins = [this](picoseconds now, detail::pin_mask levels, detail::pin_mask undriven) {
        inputs_.add({now, chip_levels{levels, undriven}});
    };

    SC_METHOD(note_nets);
    const std::deque<board::net>& nets = source.wires().nets().nets();
    for (std::size_t index = 0; index < nets.size(); ++index) {
        const board::net& wire = nets[index];
        if (wire.analog) continue;
        sensitive << (wire.logic != nullptr ? wire.logic->value_changed_event() : wire.bus->changed());
        watched_net& added = nets_.emplace_back(watched_net{index, &wire, 0});
        for (const detail::pin& each : sensor_pins)
            if (detail::same_name(each.name, wire.name)) added.sensor_pin = each.mask();
    }
}

void input_recorder::stop() {
    source_.wires().on_line = nullptr;
    detail::chip_wiring::of(source_.afe()).on_pins = nullptr;
    nets_.clear();
}

void input_recorder::note_nets() {
    if (nets_.empty()) return;
    const picoseconds now = detail::time_now();
    if (std::exchange(last_noted_, now) != now && inputs_.is_full()) on_full();
    detail::pin_mask at_sensor = 0;
    for (watched_net& each : nets_) {
        const board::net& wire = *each.wire;
        const detail::bus_word word = wire.logic != nullptr ? detail::bus_word{wire.logic->read()} : wire.bus->read();
        if (std::exchange(each.noted, word) != word) inputs_.add({now, net_level{each.index, word}});
        if (word == 1) at_sensor |= each.sensor_pin;
    }
    if (source_.wires().has_all_nets() && std::exchange(sensor_levels_, at_sensor) != at_sensor)
        inputs_.add({now, sensor_levels{at_sensor}});
}

} // namespace afesim::probe
