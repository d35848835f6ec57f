#include <afesim/afe/detail/chip_trace.hpp>

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/line_wiring.hpp>
#include <afesim/core/detail/processes.hpp>

namespace afesim::detail {

chip_trace::chip_trace(front_end& module, chip_wiring& wiring) : module_(module), wiring_(wiring) {
    for (const pin& each : wiring.logic().description().pins)
        if (find_port<bus_port>(module, each.name) != nullptr)
            buses_.push_back({each, sc_dt::sc_lv_base(sc_dt::SC_LOGIC_Z, static_cast<int>(each.width)), nullptr});
    spawn_method("chip_trace", [this] { refresh(); });
}

template <class Value>
const Value& chip_trace::follow(std::deque<Value>& store, std::function<Value(picoseconds)> measure) {
    Value& variable = store.emplace_back();
    updates_.emplace_back([&variable, measure](picoseconds now) { variable = measure(now); });
    return variable;
}

void chip_trace::add_pin(sc_core::sc_trace_file* file, const pin& traced, const std::string& name) {
    const chip_logic& chip = wiring_.logic();
    const unsigned index = traced.index;
    if (const auto* level = find_port<logic_in>(module_, traced.name); level != nullptr && !traced.is_two_way())
        level->add_trace(file, name);
    if (const auto* voltage = find_port<analog_in>(module_, traced.name)) voltage->add_trace(file, name);
    if (traced.kind == pin_kind::logic_out)
        sc_trace(file, follow<bool>(levels_, [&chip, index](picoseconds) { return chip.logic_output(index); }), name);
    if (traced.kind == pin_kind::analog_out) {
        const auto output_v = [&chip, index](picoseconds) { return chip.analog_output(index).value_or(0); };
        sc_trace(file, follow<double>(numbers_, output_v), name);
    }
    for (const traced_bus& bus : buses_)
        if (bus.lines.name == traced.name) sc_trace(file, bus.value, name);
}

void chip_trace::add_to(sc_core::sc_trace_file* file, const std::string& name) {
    const chip_logic& chip = wiring_.logic();
    for (const pin& each : chip.description().pins) add_pin(file, each, name + "." + std::string(each.name));
    for (const node_probe& node : chip.probes())
        sc_trace(file, follow(numbers_, node.value), name + ".nodes." + node.name);

    const register_map& map = chip.description().registers;
    for (const register_info& each : map.registers) {
        for (unsigned bank = 0; bank < each.banks; ++bank) {
            const auto contents = [&chip, &each, bank](picoseconds) {
                return chip.registers().acting().value(each.address, bank);
            };
            const std::string full_name = name + ".registers." + each.name_of(bank);
            sc_trace(file, follow<std::uint32_t>(words_, contents), full_name, static_cast<int>(map.data_bits));
        }
    }
    if (has_begun_) chip_changed();
}

/// The ports' signals are known only once the simulation runs.
void chip_trace::begin() {
    has_begun_ = true;
    triggers_ |= due_;
    for (traced_bus& bus : buses_) {
        bus.wires = find_port<bus_port>(module_, bus.lines.name)->wires();
        if (bus.wires) triggers_ |= bus.wires->changed();
    }
    if (module_.line_in.is_bound()) {
        warn_of_line_mode(module_, "line_in is bound, so the trace shows no pulses, video or data, and the nodes only "
                                   "once a line. Bind the pins instead to see them");
    }
}

bus_word chip_trace::word_without_wires(const pin& lines) const {
    if (lines.is_two_way()) return find_port<logic_in>(module_, lines.name)->read() ? 1 : 0;
    return lines.kind == pin_kind::bus_in ? floating_bus : wiring_.driven_word();
}

void chip_trace::refresh() {
    if (!has_begun_) begin();
    wiring_.logic_now();
    const picoseconds now = time_now();
    for (const auto& update : updates_) update(now);
    for (traced_bus& bus : buses_) {
        const bus_word word = bus.wires ? bus.wires->read() : word_without_wires(bus.lines);
        const std::uint32_t all = bit_range{0, bus.lines.width}.mask();
        bus.value.set_word(0, word & all);
        bus.value.set_cword(0, (word >> 16) & all);
    }
    sc_core::next_trigger(triggers_);
}

} // namespace afesim::detail
