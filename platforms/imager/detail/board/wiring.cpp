#include "platforms/imager/detail/board/wiring.hpp"

#include "platforms/imager/detail/board/glue.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/letter_case.hpp"

#include <afesim/core/detail/module_pins.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace afesim::board {
namespace {

using detail::pin;
using detail::pin_kind;

net_access access_to_net(net& wire) {
    if (wire.own_logic) return access_to(wire.pads_side != nullptr ? *wire.pads_side : *wire.own_logic);
    if (wire.logic != nullptr) return {[](detail::line_state) {}, [logic = wire.logic] { return logic->read(); }};
    detail::bus_wires* bus = wire.bus.get();
    const auto drive = [bus, is_foreign = wire.is_foreign](detail::line_state state) {
        if (!is_foreign) bus->write((state.levels & state.driven) | ~state.driven << 16);
    };
    return {drive, [bus] { return bus->read() & ~(bus->read() >> 16) & 0xffff; }};
}

std::vector<const pin*> pins_of_kind(detail::table<pin> pins, pin_kind kind) {
    std::vector<const pin*> found;
    for (const pin& each : pins)
        if (each.kind == kind) found.push_back(&each);
    return found;
}

bool is_bus(const pin& each) { return each.kind != pin_kind::logic_in; }

} // namespace

wiring::wiring(const plan& planned, accuracy mode, timing_generator& timing, front_end& afe)
    : plan_(planned), mode_(mode), timing_(timing), afe_(afe) {}

const pin* wiring::find_control_pin(std::string_view name) const {
    for (const pin* each : control_pins(*plan_.afe.description))
        if (detail::same_name(each->name, name)) return each;
    return nullptr;
}

/// `bus_width` is 0 for a logic signal.
net& wiring::foreign_net(const std::string& name, unsigned bus_width) {
    const auto refuse = [&](const std::string& why) { throw io::input_error("take_over(\"" + name + "\"): " + why); };
    const pin* control = find_control_pin(name);
    const bool is_pulse = line_edges(plan_.timing).find(name) != nullptr;
    if (connected_) refuse("the board has been wired; call it before the simulation starts");
    if (nets_.find(name) != nullptr) refuse("that net has been taken over already");
    if (control == nullptr && !is_pulse) {
        std::vector<std::string> names;
        for (const pin* each : control_pins(*plan_.afe.description)) names.push_back(io::lower_case(each->name));
        for (const pulse& each : plan_.timing.pulses)
            if (find_control_pin(each.name) == nullptr) names.push_back(each.name);
        refuse(fmt::format("it must be a control pin or a pulse: {}{}", fmt::join(names, ", "),
                           io::did_you_mean(name, names)));
    }
    const bool on_bus = control != nullptr && (is_bus(*control) || (control->is_two_way() && bus_width != 0));
    const unsigned width = on_bus ? control->width : 0;
    if (width != bus_width)
        refuse(width == 0 ? "it needs an sc_signal<bool>" : fmt::format("it needs an sc_signal_rv<{}>", width));

    // A pin that the generator drives too stays shared with it.
    has_foreign_control_pins_ |= control != nullptr;
    if (control == nullptr) {
        mode_ = accuracy::pin;
        is_exposed_ = has_foreign_pulses_ = true;
        has_foreign_syncs_ |= detail::same_name(name, "hd") || detail::same_name(name, "vd");
    }
    return nets_.add_foreign(control != nullptr ? std::string(control->name) : io::upper_case(name),
                             std::max(width, 1U));
}

void wiring::take_over(const std::string& name, const sc_core::sc_signal_in_if<bool>& signal) {
    foreign_net(name, 0).logic = &signal;
}

void wiring::take_over(const std::string& name, unsigned width, std::unique_ptr<detail::bus_wires> bus) {
    foreign_net(name, width).bus = std::move(bus);
}

std::optional<unsigned> wiring::video_source(const pin& input) const {
    if (input.kind != pin_kind::analog_in) return std::nullopt;
    const auto inputs = pins_of_kind(plan_.afe.description->pins, pin_kind::analog_in);
    const auto is_that = [&](const pin* each) { return each->index == input.index; };
    const auto place = static_cast<unsigned>(std::find_if(inputs.begin(), inputs.end(), is_that) - inputs.begin());
    if (place < sensor_outputs_) return place;
    return spare_ == spare_inputs::tied_to_first ? std::optional(0U) : std::nullopt;
}

/// The net that carries this pulse; null if there is no such pulse.
net* wiring::pulse_net(std::string_view name) {
    const pulse* source = line_edges(plan_.timing).find(name);
    if (source == nullptr) return nullptr;
    net& wire =
        nets_.net_for(detail::logic_input(name, 0, source->active_high ? detail::rests::low : detail::rests::high, ""));
    logic_out& generated = timing_.pin(source->name);
    if (generated.bind_count() != 0) return &wire;
    if (const pin* shared = find_control_pin(name))
        glue_.push_back(std::make_unique<pin_gate>((source->name + "_gate").c_str(), generated, wire, shared->rest));
    else if (!wire.is_foreign)
        wire.bind(generated);
    return &wire;
}

void wiring::connect_pulses(const sc_core::sc_object& module, detail::table<pin> pins) {
    for (const pin* each : pins_of_kind(pins, pin_kind::logic_in))
        if (pulse_net(each->name) != nullptr) nets_.connect(module, *each);
}

void wiring::connect(const sensor_outputs& sensor, bus_receiver& sink) {
    connected_ = true;
    sensor_outputs_ = static_cast<unsigned>(pins_of_kind(sensor.pins, pin_kind::analog_out).size());
    spare_ = sensor.spare;
    if (has_all_nets())
        connect_pins(sensor, sink);
    else
        connect_lines(sensor, sink);
    for (const pin* each : control_pins(*plan_.afe.description))
        if (detail::find_port<sc_core::sc_port_base>(afe_, each->name)->bind_count() == 0) nets_.connect(afe_, *each);
}

void wiring::connect_lines(const sensor_outputs& sensor, bus_receiver& sink) {
    const auto send_off = [this](detail::line_transfer& line) {
        line.edge_by_edge = mode_ == accuracy::pin;
        if (on_line) on_line(line);
    };
    const auto tie_spare_inputs = [this](detail::line_transfer& line) {
        if (spare_ == spare_inputs::tied_to_first)
            std::fill(line.video.begin() + sensor_outputs_, line.video.end(), line.video[0]);
    };
    glue_.push_back(std::make_unique<line_relay>("pulses", timing_.line_out, sensor.module.line_in, send_off));
    glue_.push_back(std::make_unique<line_relay>("video", sensor.module.line_out, afe_.line_in, tie_spare_inputs));
    afe_.line_out.bind(sink.line_in);
}

void wiring::connect_pins(const sensor_outputs& sensor, bus_receiver& sink) {
    const detail::chip_description& chip = *plan_.afe.description;
    const auto outputs = pins_of_kind(sensor.pins, pin_kind::analog_out);
    const auto inputs = pins_of_kind(chip.pins, pin_kind::analog_in);
    for (std::size_t i = 0; i < std::min(outputs.size(), inputs.size()); ++i)
        nets_.connect(afe_, *inputs[i]).bind(*detail::find_port<sc_core::sc_object>(sensor.module, outputs[i]->name));
    for (std::size_t i = outputs.size(); i < inputs.size() && sensor.spare == spare_inputs::tied_to_first; ++i) {
        nets_.net_for(*inputs[0]).tied_pins.push_back(inputs[i]->name);
        nets_.connect(afe_, *inputs[i]);
    }

    connect_pulses(afe_, chip.pins);
    connect_pulses(sensor.module, sensor.pins);
    pulse_net("HD")->bind(sink.hd);
    pulse_net("VD")->bind(sink.vd);
    pulse_net(plan_.layout().latch.clock_pulse)->bind(sink.clk);
    nets_.connect(afe_, chip.data_bus()).bind(*detail::find_port<sc_core::sc_object>(sink, "d"));
}

void wiring::show_pulse(std::string_view name, logic_out& port) {
    if (port.bind_count() == 0) return;
    glue_.push_back(std::make_unique<repeater>((std::string(name) + "_out").c_str(), *pulse_net(name)->logic, port));
}

net_access wiring::pads_access(const pin& control_pin) {
    net_access access = access_to_net(nets_.net_for(control_pin));
    access.drive = [this, drive = std::move(access.drive)](detail::line_state state) {
        if (before_pads_drive) before_pads_drive();
        drive(state);
    };
    return access;
}

} // namespace afesim::board
