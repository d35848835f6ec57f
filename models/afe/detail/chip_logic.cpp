#include <afesim/afe/detail/chip_logic.hpp>

#include <afesim/afe/detail/write_in_reset.hpp>
#include <afesim/core/detail/time_sum.hpp>

#include <algorithm>
#include <utility>

namespace afesim::detail {
namespace {

std::size_t count_analog_inputs(const chip_description& chip) {
    std::size_t count = 0;
    for (const pin& each : chip.pins)
        if (each.kind == pin_kind::analog_in || each.kind == pin_kind::analog_inout)
            count = std::max<std::size_t>(count, each.index + 1);
    return count;
}

void report_lost_write(diagnostic_log& log, picoseconds now) {
    log.report(write_in_reset, now, [] { return "A write was lost because the reset pin was low; release it first"; });
}

std::string range_text(std::string_view what, double value, double min, double max, unit measured_in) {
    return std::string(what) + " is " + quantity_text(value, measured_in) +
           (value < min ? "; it should be at least " : "; it should be at most ") +
           quantity_text(value < min ? min : max, measured_in);
}

} // namespace

std::vector<check> all_checks(const chip_description& chip) {
    const auto any = [](const auto& rows, const auto& test) { return std::any_of(rows.begin(), rows.end(), test); };
    std::vector<check> checks(chip.checks.begin(), chip.checks.end());
    checks.insert(checks.end(), {undefined_address, value_too_wide, undefined_input, missing_pin, before_set_up});
    if (const serial_format* port = chip.serial) {
        checks.push_back(short_frame);
        checks.push_back(chip.frame_length.name.empty() ? extra_clocks : chip.frame_length);
        checks.insert(checks.end(), {spi_mode, lines_swapped, lost_traffic});
        if (port->enable != nullptr) checks.push_back(port_closed);
        if (port->data.is_two_way()) checks.push_back(read_back);
    }
    if (chip.registers.spare_bits_fixed) checks.push_back(fixed_bits);
    if (any(chip.registers.fields, [](const field& part) { return part.use == field_use::test; }))
        checks.push_back(test_bits);
    if (any(chip.pins, [](const pin& each) { return each.kind == pin_kind::bus_inout; }))
        checks.push_back(bus_contention);
    if (any(chip.pins, [](const pin& each) { return each.is_borrowed(); })) checks.push_back(pin_contention);
    return checks;
}

chip_logic::chip_logic(const chip_description& chip, unsigned write_delay_clocks)
    : chip_(chip), checker_(chip, log_), pixels_(chip, checker_, log_), start_up_(chip, checker_, log_),
      registers_(chip, write_delay_clocks, log_), inputs_(count_analog_inputs(chip)), levels_(rest_levels(chip.pins)) {
    if (chip.serial == nullptr) return;
    serial_pins_ = serial_.emplace(*chip.serial).pins() | chip.serial->data.mask();
    port_watch_.emplace(chip, log_);
    if (chip.serial->data.is_two_way())
        answer_.emplace(
            *chip.serial, [this](unsigned address) { return registers_.written().value(address); }, log_);
}

void chip_logic::add_connected(pin_mask pins) {
    connected_ |= pins;
    checker_.set_connected(connected_);
    pixels_.set_connected(connected_, inputs_.front().is_connected());
    if (port_watch_) port_watch_->set_connected(connected_);
}

void chip_logic::connect(unsigned analog_index, const waveform* source) {
    inputs_.at(analog_index).connect(source);
    pixels_.set_connected(connected_, inputs_.front().is_connected());
}

inline void chip_logic::advance(picoseconds now) {
    if (registers_.next_queued_time() <= now) take_queued_writes(now);
    for (sampled_input& each : inputs_) each.advance(now);
}

void chip_logic::take_queued_writes(picoseconds now) {
    while (registers_.next_queued_time() <= now) {
        const auto write = registers_.take_queued();
        for (sampled_input& each : inputs_) each.advance(write.time);
        if (!takes_writes())
            report_lost_write(log_, write.time);
        else if (!write.frame)
            write_register(write.time, write.time - chip_.access_time, write.address, write.value);
        else if (registers_.accept(write.time, *write.frame))
            after_write(write.time, write.time - chip_.access_time);
    }
}

void chip_logic::restart_pins(picoseconds now, pin_mask levels) {
    started_ = true;
    advance(now);
    levels_ = levels ^ inverted_;
    checker_.forget();
    pixels_.restart();
    if (serial_) serial_->abandon();
    if (port_watch_) port_watch_->abandon();
    if (answer_) answer_->abandon();
    on_restart(now);
    if (now != 0 || changes_at_start_.empty()) return;
    for (const auto& change : changes_at_start_) change();
    on_registers(now, nullptr);
}

void chip_logic::set_pins(picoseconds now, pin_mask levels) {
    if (now == 0 || !started_) return restart_pins(now, levels);
    advance(now);
    pin_change change{levels_, levels ^ inverted_};
    if (change.before == change.after) return;
    levels_ = change.after;
    if (std::exchange(instant_, now) != now) levels_before_instant_ = change.before;

    const bool port_moves = ((change.before ^ change.after) & serial_pins_) != 0;
    if (port_moves) change = prepare_port(now, change);
    checker_.observe(now, change);
    pixels_.observe(now, change);
    if (port_moves) watch_serial_port(now, change);
    if (registers_.has_pending() && change.rose(chip_.clock)) {
        registers_.count_clock(now);
        let_writes_act(now);
    }
    // A write may just have inverted some pins; those have not moved.
    const pin_mask reinterpreted = change.after ^ levels_;
    on_pins(now, {change.before ^ reinterpreted, levels_});
}

/// Lines that were low from the start, and find their rest levels together with the select line, make no edges.
pin_change chip_logic::prepare_port(picoseconds now, pin_change change) {
    before_port_change(now, change);
    const serial_format& port = *chip_.serial;
    if (!change.rose(port.select) || timer(fall(port.select)).has_come() || timer(rise(port.clock)).has_come())
        return change;
    return {(change.before & ~serial_pins_) | (change.after & serial_pins_), change.after};
}

void chip_logic::overhear(picoseconds now, pin_mask levels) {
    if (port_watch_ && chip_.serial->enable != nullptr)
        port_watch_->overhear(now, levels, !is_high(*chip_.serial->enable));
}

void chip_logic::watch_serial_port(picoseconds now, pin_change change) {
    if (!serial_ || !port_watch_) return;
    if (!serial_port_listens(change)) {
        port_watch_->abandon();
        return serial_->abandon();
    }
    if (change.fell(chip_.serial->select)) frame_began_ = now;
    if (!takes_writes()) {
        // A select line that was low from the start, and only now finds its rest level, ends no frame.
        if (change.rose(chip_.serial->select) && frame_began_ != 0) report_lost_write(log_, now);
        return serial_->abandon();
    }
    // Data that moves in the clock's own instant is too late for it, in whichever delta cycle it comes.
    const pin_mask data = chip_.serial->data.mask();
    if (answer_) answer_->observe(now, change, undriven_);
    const auto frame = serial_->observe({(change.before & ~data) | (levels_before_instant_ & data), change.after});
    if (!port_watch_->observe(now, change, undriven_, frame) || !frame) return;
    // The lines of a board that is starting up may find their rest levels one by one.
    if (frame->bits == 1 && !timer(fall(chip_.serial->select)).has_come()) return;
    if (registers_.accept(now, *frame)) after_write(now, frame_began_);
}

void chip_logic::write_register(picoseconds now, picoseconds began, unsigned address, std::uint32_t value) {
    if (registers_.accept(now, address, value)) after_write(now, began);
}

void chip_logic::after_write(picoseconds now, picoseconds began) {
    on_written(now, began);
    let_writes_act(now);
}

void chip_logic::let_writes_act(picoseconds now) {
    while (const register_write* write = registers_.take_effect(now)) {
        disturb(now);
        const pin_mask inverted_before = inverted_;
        on_registers(now, write);
        start_up_.follow(now, *write, inverted_ ^ inverted_before);
    }
}

void chip_logic::overwrite(picoseconds now, unsigned address, std::uint32_t value) {
    advance(now);
    registers_.overwrite(address, value);
    disturb(now);
    on_registers(now, nullptr);
}

void chip_logic::intervene(picoseconds now, const std::function<void()>& change) {
    advance(now);
    change();
    if (now == 0) changes_at_start_.push_back(change);
    disturb(now);
    on_registers(now, nullptr);
}

std::vector<memory_cell> chip_logic::memory() {
    std::vector<memory_cell> cells;
    for (const register_info& each : chip_.registers.registers)
        for (unsigned bank = 0; bank < each.banks; ++bank)
            cells.push_back(
                {"register_" + std::to_string(each.address) + "_" + std::to_string(bank),
                 [this, &each, bank](picoseconds) { return registers_.written().value(each.address, bank); },
                 [this, &each, bank](picoseconds now, double value) {
                     registers_.overwrite(each.address, bank,
                                          static_cast<std::uint32_t>(std::clamp(value, 0.0, 65535.0)));
                     on_registers(now, nullptr);
                 }});
    for (std::size_t i = 0; i < inputs_.size(); ++i)
        cells.push_back({"capacitor_" + std::to_string(i) + "_v",
                         [this, i](picoseconds now) { return inputs_[i].source_v(now) - inputs_[i].pin_v(now); },
                         [this, i](picoseconds now, double voltage_v) { inputs_[i].set_capacitor(now, voltage_v); }});
    return cells;
}

std::size_t chip_logic::repeat(picoseconds now, const cadence& period, std::size_t count) {
    advance(now);
    // A write leaves its period unlike those to come, and a rule that it switches on needs the next one to arm.
    if (registers_.has_pending() || disturbed_ > now - 2 * period) return 0;
    if (!pixels_.can_repeat(now, period) || !checker_.is_steady(now, period, pixels_.pins())) return 0;
    if (const picoseconds due = registers_.next_queued_time(); due != never)
        count = std::min(count, static_cast<std::size_t>((due - 1 - now) / period));
    const std::size_t done = count == 0 ? 0 : on_repeat(now, period, count);
    if (done != 0) checker_.repeat(now, period, done);
    return done;
}

std::size_t chip_logic::periods_on_one_side(const cadence& period, std::size_t count, picoseconds from, picoseconds to,
                                            picoseconds threshold) {
    if (period.jitter == nullptr) return count;
    return time_sum::between(period.of(from), period.of(to), period.jitter->reach)
        .periods_on_its_side(static_cast<double>(threshold), count);
}

void chip_logic::flush(picoseconds now) {
    advance(now);
    for (sampled_input& each : inputs_) each.flush(now);
}

void chip_logic::set_inverted(pin_mask pins) {
    const pin_mask changed = pins ^ inverted_;
    if (changed == 0) return;
    levels_ ^= changed;
    inverted_ = pins;
    checker_.set_inverted(pins);
    pixels_.restart();
}

bool chip_logic::set_rule_enabled(std::string_view name, bool enabled) {
    if (checker_.set_enabled(name, enabled)) return true;
    for (const check& known : all_checks(chip_)) {
        if (known.name != name) continue;
        log_.set_enabled(name, enabled);
        return true;
    }
    return false;
}

void chip_logic::set_power(picoseconds now, std::string_view state, double power_w) {
    power_ = power(now);
    power_since_ = now;
    const auto known = std::find_if(power_.begin(), power_.end(), [&](const power_state& each) {
        return each.name == state && each.power_w == power_w;
    });
    power_index_ = static_cast<std::size_t>(known - power_.begin());
    if (known == power_.end()) power_.push_back({std::string(state), power_w, 0});
}

std::vector<power_state> chip_logic::power(picoseconds now) const {
    std::vector<power_state> states = power_;
    if (!states.empty()) states[power_index_].duration += now - power_since_;
    states.erase(std::remove_if(states.begin(), states.end(), [](const power_state& s) { return s.duration == 0; }),
                 states.end());
    return states;
}

void chip_logic::report_range(const check& broken, picoseconds now, std::string_view what, double value, double min,
                              double max, unit measured_in) {
    log_.report(broken, now, [&] { return range_text(what, value, min, max, measured_in); });
}

void chip_logic::report_sample(const check& broken, picoseconds now, const pin& analog, double pin_v, double min_v,
                               double max_v) {
    log_.report(broken, now, [&] {
        std::string text = range_text(analog.name, pin_v, min_v, max_v, unit::volt);
        const auto [droop_v, unclamped_for] = input(analog).longest_droop(now);
        const double excess_v = pin_v < min_v ? min_v - pin_v : max_v - pin_v;
        if (droop_v / excess_v < 1 || std::abs(droop_v) < 0.1) return text;
        return text + ". Leakage made the coupling capacitor droop by " + quantity_text(std::abs(droop_v), unit::volt) +
               " in " + time_text(unclamped_for) + " without a clamp: clamp the input meanwhile, or use a larger one";
    });
}

} // namespace afesim::detail
