#include "platforms/command/replay/replay_trace.hpp"

#include <algorithm>

namespace afesim::replay {
namespace {

io::logic_value traced_value(detail::bus_word word) {
    return {word & 0xffff, detail::unknown_lines(word), detail::undriven_lines(word)};
}

} // namespace

replay_trace::replay_trace(io::output_folder& out, const std::filesystem::path& destination,
                           const detail::chip_logic& chip, const pin_match& match, picoseconds origin)
    : chip_(chip), file_(out, destination), shift_(std::max<picoseconds>(origin, 0)) {
    using detail::pin_kind;
    const chip_description& description = chip.description();
    io::vcd_writer& vcd = file_.vcd();
    for (const pin& each : description.pins) {
        const bool is_analog = each.kind == pin_kind::analog_in || each.kind == pin_kind::analog_out ||
                               each.kind == pin_kind::analog_inout;
        pins_.emplace_back(&each, vcd.add({"afe", std::string(each.name), is_analog ? 0 : each.width}));
    }
    if (std::any_of(match.lines.begin(), match.lines.end(), [](const auto& line) { return line.data_line != 0; })) {
        const pin& bus = description.data_bus();
        captured_bus_ = vcd.add({"afe", "captured_" + std::string(bus.name), bus.width});
    }
    for (const detail::node_probe& node : chip.probes())
        nodes_.emplace_back(node, vcd.add({"afe.nodes", node.name, 0}));
    for (const detail::register_info& each : description.registers.registers)
        for (unsigned bank = 0; bank < each.banks; ++bank) {
            const std::string name = each.name_of(bank);
            registers_.push_back(
                {vcd.add({"afe.registers", name, description.registers.data_bits}), each.address, bank});
        }
}

void replay_trace::record(picoseconds now, const captured_levels& captured, pin_mask inputs, detail::bus_word driven) {
    io::vcd_writer& vcd = file_.vcd();
    const picoseconds time = now + shift_;
    if (captured.in_gap) {
        if (vcd.is_dumping()) vcd.pause(time);
        return;
    }
    for (const auto& [which, id] : pins_)
        record_pin(now, *which, id, {inputs, captured.unknown, captured.floating}, driven);
    if (captured_bus_) vcd.change(time, *captured_bus_, traced_value(captured.data_bus));
    for (const auto& [node, id] : nodes_) vcd.change(time, id, node.value(now));
    for (const traced_register& each : registers_)
        vcd.change(time, each.id, io::logic_value{chip_.registers().acting().value(each.address, each.bank)});
    if (!vcd.is_dumping()) vcd.resume(time);
    file_.check();
}

void replay_trace::record_pin(picoseconds now, const pin& which, signal_id id, io::logic_value inputs,
                              detail::bus_word driven) {
    using detail::pin_kind;
    const auto put = [&](auto value) { file_.vcd().change(now + shift_, id, value); };
    const auto source_v = [&] { return chip_.analog_inputs()[which.index].source_v(now); };
    const io::logic_value taken{which.value_in(inputs.bits), which.value_in(inputs.unknown),
                                which.value_in(inputs.floating)};
    switch (which.kind) {
    case pin_kind::logic_in:
    case pin_kind::bus_in: return put(taken);
    case pin_kind::bus_out: return put(traced_value(driven));
    case pin_kind::bus_inout: return put(driven == detail::floating_bus ? taken : traced_value(driven));
    case pin_kind::logic_out: return put(io::logic_value{chip_.logic_output(which.index)});
    case pin_kind::analog_in: return put(source_v());
    case pin_kind::analog_out: return put(chip_.analog_output(which.index).value_or(0));
    case pin_kind::analog_inout: return put(chip_.analog_output(which.index).value_or(source_v()));
    }
}

void replay_trace::close(picoseconds end) { file_.close(end + shift_, {shift_, std::min(end, 10_us)}); }

} // namespace afesim::replay
