#include <afesim/afe/detail/chip_wiring.hpp>

#include <afesim/core/detail/line_wiring.hpp>

namespace afesim::detail {

chip_wiring::chip_wiring(front_end& module, std::unique_ptr<chip_logic> logic)
    : module_(module), logic_(std::move(logic)) {}

void chip_wiring::find_analog_input(const pin& analog) {
    sc_core::sc_signal_in_if<double>* signal = nullptr;
    if (auto* in = find_port<analog_in>(module_, analog.name); in != nullptr && in->size() != 0) signal = (*in)[0];
    const table<pin> pins = logic_->description().pins;
    const auto is_shared = [](const pin& each) { return each.is_borrowed(); };
    if (signal != nullptr && std::any_of(pins.begin(), pins.end(), is_shared)) borrowed_.emplace_back(analog, *signal);

    if (signal == nullptr) {
        if (analog.kind == pin_kind::analog_in) video_inputs_.push_back(analog.index);
    } else if (const auto* continuous = dynamic_cast<const analog_signal*>(signal)) {
        logic_->connect(analog.index, &continuous->curve());
    } else {
        recorded_.push_back({signal, std::make_unique<segment_history>(signal->read())});
        logic_->connect(analog.index, recorded_.back().history.get());
    }
}

void chip_wiring::find_signals() {
    const table<pin> pins = logic_->description().pins;
    bound_pins_ = inputs_.emplace(module_, pins).connected();
    for (const pin& each : pins) {
        if (each.kind == pin_kind::analog_in || each.kind == pin_kind::analog_inout) find_analog_input(each);
        if (each.kind == pin_kind::analog_out) {
            const analog_driver driver(find_port<analog_out>(module_, each.name));
            if (driver.is_bound()) analog_outputs_.emplace_back(each.index, driver);
        }
        auto* flag = each.kind == pin_kind::logic_out ? find_port<logic_out>(module_, each.name) : nullptr;
        if (flag != nullptr && flag->size() != 0) logic_outputs_.emplace_back(each.index, flag);

        auto* bus = find_port<bus_port>(module_, each.name);
        const std::shared_ptr<bus_wires> wires = bus != nullptr ? bus->wires() : nullptr;
        if (!wires) continue;
        bound_pins_ |= each.mask();
        if (each.is_two_way()) {
            two_way_.emplace(each, wires, *logic_->answer());
            continue;
        }
        if (each.kind != pin_kind::bus_in) data_bus_ = wires;
        if (each.kind != pin_kind::bus_out) input_buses_.push_back({each, wires});
        if (each.kind == pin_kind::bus_inout) contention_.emplace(each, *logic_);
    }
    logic_->add_connected(bound_pins_);
    if (module_.line_in.is_bound()) player_.emplace(pins, *listener_);
    has_other_outputs_ = !logic_outputs_.empty() || !analog_outputs_.empty() || !borrowed_.empty() || two_way_;
    clock_.emplace();
    warn_if_no_lines(module_, module_.line_in, module_.line_out);
    if (player_) warn_of_still_outputs();
}

void chip_wiring::warn_of_still_outputs() const {
    for (const pin& each : logic_->description().pins) {
        const auto* port = find_port<sc_core::sc_port_base>(module_, each.name);
        if (port == nullptr || port->get_interface() == nullptr) continue;
        const std::string subject = "line_in is bound, so " + std::string(each.name);
        if (each.kind == pin_kind::logic_out || each.kind == pin_kind::analog_out)
            warn_of_line_mode(module_, subject + " follows the chip only once a line");
        else if (each.kind == pin_kind::bus_out || (each.kind == pin_kind::bus_inout && !module_.line_out.is_bound()))
            warn_of_line_mode(module_, subject + " carries no pixels; they leave through line_out");
        // A bus that is the register port too has a use. The library's own boards know that it has no other.
        else if (each.kind == pin_kind::bus_inout && dynamic_cast<const wire_source*>(port->get_interface()) == nullptr)
            SC_REPORT_INFO("/afesim/line_mode",
                           (module_.name() + (": " + subject) + " carries register accesses, but no pixels").c_str());
    }
}

std::vector<pulse_end> chip_wiring::pulse_pins() const {
    std::vector<pulse_end> pins = pulse_pins_of(module_);
    const serial_format* serial = logic_->description().serial;
    if (serial == nullptr) return pins;
    for (pulse_end& each : pins)
        for (const pin& of_port : {serial->select, serial->clock, serial->data})
            if (same_name(each.name, of_port.name)) each.may_be_alone = true;
    return pins;
}

void chip_wiring::add_inputs_to(sc_core::sc_sensitive& sensitivity) const {
    if (inputs_) inputs_->add_to(sensitivity);
    for (const input_bus& bus : input_buses_) sensitivity << bus.wires->changed_by_others();
    for (const recorded_input& analog : recorded_) sensitivity << analog.signal->value_changed_event();
    if (two_way_) sensitivity << two_way_->changed();
    sensitivity << write_due_ << second_look_;
}

/// A line of a bus is an input only while something else holds it at 0 or 1; otherwise it rests.
pin_mask chip_wiring::read_buses(pin_mask levels) const {
    for (const input_bus& bus : input_buses_) {
        const bus_word word = bus.wires->read();
        std::uint32_t foreign = ~(word >> 16) & bit_range{0, bus.lines.width}.mask();
        if (foreign != 0 && bus.lines.kind == pin_kind::bus_inout) foreign &= undriven_lines(own_word());
        const pin_mask taken = foreign << bus.lines.index;
        levels = (levels & ~taken) | ((word << bus.lines.index) & taken);
    }
    return two_way_ ? two_way_->with_level(levels) : levels;
}

pin_mask chip_wiring::undriven_inputs() const {
    pin_mask lines = two_way_ ? two_way_->undriven() : 0;
    for (const input_bus& bus : input_buses_) lines |= (bus.wires->read() >> 16 << bus.lines.index) & bus.lines.mask();
    return lines;
}

void chip_wiring::watch_shared_bus(picoseconds now) {
    if (!contention_ || !contention_->look(now, data_bus_->read(), own_word(), player_ ? &logic_->output() : nullptr))
        return;
    second_look_.notify(std::max(sc_core::sc_get_time_resolution(), clock_->to_kernel(1)));
}

void chip_wiring::begin_running() {
    running_ = true;
    logic_->log().on_first = [this](const violation& broken) { announce(module_, broken); };
    for (const violation& early : logic_->log().violations()) announce(module_, early);
}

void chip_wiring::record_analog_inputs(picoseconds now) {
    for (recorded_input& analog : recorded_) {
        if (analog.signal->read() == analog.history->latest().target_v) continue;
        // However dense the steps, none is forgotten before the chip has used it.
        if (!player_) logic_->flush(now);
        analog.history->settle_to(now, analog.signal->read(), 0);
    }
}

void chip_wiring::wake_other_outputs(picoseconds now) {
    if (const picoseconds due = two_way_ ? two_way_->next_due(now) : never; due != never)
        other_outputs_due_.notify(clock_->to_kernel(due - now));
    const auto is_due = [this](const borrowed_input& analog) { return analog.is_due(*logic_); };
    if (!logic_outputs_.empty() || !analog_outputs_.empty() || std::any_of(borrowed_.begin(), borrowed_.end(), is_due))
        other_outputs_due_.notify(sc_core::SC_ZERO_TIME);
}

inline void chip_wiring::schedule_outputs(picoseconds now) {
    if (const picoseconds due = driven_record().next_time(); due < bus_wakes_) {
        bus_wakes_ = due;
        bus_due_.notify(clock_->to_kernel(due - now));
    }
    if (const picoseconds due = logic_->registers().next_queued_time(); due != never)
        write_due_.notify(clock_->to_kernel(due - now));
    if (has_other_outputs_) wake_other_outputs(now);
    if (trace_) trace_->chip_changed();
}

void chip_wiring::take_inputs() {
    const picoseconds now = clock_->now();
    if (!running_) begin_running();
    if (!recorded_.empty()) record_analog_inputs(now);
    if (player_) player_->play_until(now);
    const bool has_resolved_inputs = !input_buses_.empty() || two_way_;
    const pin_mask levels = has_resolved_inputs ? read_buses(inputs_->read()) : inputs_->read();
    if (player_)
        player_->set_real_pins(now, levels);
    else
        listener_->set_pins(now, levels);
    if (has_resolved_inputs) logic_->set_undriven(undriven_inputs());
    if (on_pins) on_pins(now, levels, undriven_inputs());
    if (player_) video_contention_.look(now, *logic_, video_inputs_);
    watch_shared_bus(now);
    schedule_outputs(now);
}

void chip_wiring::drive_bus() {
    const picoseconds now = clock_->now();
    bus_record& record = driven_record();
    driven_before_ = own_word();
    driven_in_delta_ = sc_core::sc_delta_count();
    while (record.next_time() <= now) driven_ = record.take_next().word;
    // Where another driver holds the same level, letting go of a line makes no event.
    if (contention_ && undriven_lines(driven_) != undriven_lines(driven_before_))
        second_look_.notify(sc_core::SC_ZERO_TIME);
    if (!player_)
        while (logic_->readback().next_time() <= now) logic_->readback().take_next();
    if (data_bus_) data_bus_->write(driven_);
    if (trace_) trace_->chip_changed();
    bus_wakes_ = record.next_time();
    if (bus_wakes_ != never) bus_due_.notify(clock_->to_kernel(bus_wakes_ - now));
}

void chip_wiring::drive_other_outputs() {
    if (two_way_) two_way_->drive(clock_->now());
    for (auto& [index, port] : logic_outputs_) (*port)->write(logic_->logic_output(index));
    for (auto& [index, driver] : analog_outputs_)
        if (const auto voltage = logic_->analog_output(index)) driver.drive(*voltage, 0);
    for (borrowed_input& analog : borrowed_) analog.drive(clock_->now(), *logic_);
}

void chip_wiring::pass_line(line_transfer& line) {
    if (!player_) return;
    for (std::size_t i = 0; i < video_inputs_.size() && i < line.video.size(); ++i)
        logic_->connect(video_inputs_[i], line.video[i]);
    logic_->output().forget_before(line.start - 1);
    logic_->add_connected(player_->pins_driven_by(line));
    player_->begin(line);
    in_line_ = true;
    sc_core::wait(clock_->to_kernel(line.end() - clock_->now()));

    player_->play_until(line.end());
    logic_->flush(line.end() - 1);
    in_line_ = false;
    video_contention_.look(clock_->now(), *logic_, video_inputs_);
    watch_shared_bus(clock_->now());
    schedule_outputs(clock_->now());
    line.data = &logic_->output();
    module_.line_out.send(line);
}

chip_logic& chip_wiring::logic_now() {
    if (!running_) return *logic_;
    const picoseconds now = clock_->now();
    if (in_line_) player_->play_until(now);
    if (logic_->registers().next_queued_time() <= now) logic_->flush(now);
    return *logic_;
}

void chip_wiring::change(const chip_change& apply) {
    apply(logic_now());
    if (on_change) on_change(apply);
}

void chip_wiring::wake_at(picoseconds time) {
    if (running_ && sc_core::sc_is_running()) write_due_.notify(clock_->to_kernel(time - clock_->now()));
}

chip_trace& chip_wiring::trace() {
    if (!trace_) trace_ = std::make_unique<chip_trace>(module_, *this);
    return *trace_;
}

} // namespace afesim::detail
