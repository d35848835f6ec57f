#include "platforms/imager/detail/probe/board_signals.hpp"

#include "platforms/imager/detail/probe/trace_options.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>

#include <algorithm>

namespace afesim::probe {
namespace {

/// Where a settling curve is sampled, in time constants. It is within 0.1 % at the last.
constexpr double settling_points[] = {0.25, 0.6, 1, 1.5, 2.2, 3.2, 4.6, 7};

/// Internal nodes are only looked at, and a millionth of their unit keeps the file small.
double to_millionths(double value) { return std::round(value * 1e6) / 1e6; }

} // namespace

board_signals::board_signals(const board::imager_board& source, const std::vector<std::string>& patterns,
                             io::vcd_writer& vcd)
    : chip_(detail::chip_wiring::of(source.afe()).logic()), vcd_(vcd), patterns_(patterns) {
    for (const detail::pin& each : chip_.description().pins)
        if (const board::net* wire = source.wires().nets().find(each.name)) add_net(*wire, &each);
    for (const board::net& wire : source.wires().nets().nets())
        if (chip_.description().find_pin(wire.name) == nullptr) add_net(wire, nullptr);
    for (const detail::node_probe& node : chip_.probes())
        if (const io::trace_signal signal{"afe.nodes", node.name, 0}; is_wanted(signal))
            add(signal, [value = node.value](picoseconds time) { return to_millionths(value(time)); });
    add_registers();
    for (const detail::memory_cell& cell : detail::chip_wiring::of(source.afe()).logic().memory())
        if (const io::trace_signal signal{"afe.memory", cell.name, 0, false}; is_wanted(signal))
            memory_.emplace_back(vcd_.add(signal), cell.read);

    for (const std::string& pattern : patterns) {
        const auto fits = [&](const io::trace_signal& signal) {
            return signal_matches(pattern, signal.scope, signal.name);
        };
        if (std::any_of(offered_.begin(), offered_.end(), fits)) continue;
        std::vector<std::string> names(offered_.size());
        std::transform(offered_.begin(), offered_.end(), names.begin(), [](const auto& signal) { return signal.name; });
        throw io::input_error("--vcd-signals: no signal matches " + pattern + io::did_you_mean(pattern, names));
    }
}

bool board_signals::is_wanted(const io::trace_signal& signal) {
    offered_.push_back(signal);
    return patterns_.empty() || std::any_of(patterns_.begin(), patterns_.end(), [&](const std::string& pattern) {
               return signal_matches(pattern, signal.scope, signal.name);
           });
}

template <class Read>
void board_signals::add(io::trace_signal signal, Read read) {
    recorders_.emplace_back(
        [this, id = vcd_.add(std::move(signal)), read](picoseconds time) { vcd_.change(time, id, read(time)); });
}

void board_signals::add_net(const board::net& wire, const detail::pin* pin) {
    changes_ |= wire.logic    ? wire.logic->value_changed_event()
                : wire.analog ? wire.analog->value_changed_event()
                              : wire.bus->changed();
    const io::trace_signal signal{pin != nullptr ? "afe" : "board", pin != nullptr ? std::string(pin->name) : wire.name,
                                  wire.analog ? 0 : wire.width};
    if (!is_wanted(signal)) return;

    if (wire.logic) return add(signal, [&wire](picoseconds) { return io::logic_value{wire.logic->read() ? 1U : 0U}; });
    if (wire.bus) {
        return add(signal, [&wire](picoseconds) {
            const detail::bus_word word = wire.bus->read();
            return io::logic_value{word, detail::unknown_lines(word), detail::undriven_lines(word)};
        });
    }
    const detail::waveform& curve = *curves_.emplace_back(&wire.analog->curve());
    add(signal, [&curve](picoseconds time) { return curve.piece_at(time).curve.at(time); });
    if (pin != nullptr && pin->kind == detail::pin_kind::analog_out) return;
    // With these two, a replay rebuilds the whole curve between the samples.
    add({signal.scope, signal.name + "_target", 0, false},
        [&curve](picoseconds time) { return curve.piece_at(time).curve.target_v; });
    add({signal.scope, signal.name + "_tau", 0, false},
        [&curve](picoseconds time) { return curve.piece_at(time).curve.tau_s; });
}

void board_signals::add_registers() {
    const detail::register_map& map = chip_.description().registers;
    for (const detail::register_info& each : map.registers) {
        unsigned width = 1;
        while (map.field_mask(each.address) >> width != 0) ++width;
        for (unsigned bank = 0; bank < each.banks; ++bank) {
            const std::string name = std::string(each.name) + (each.banks > 1 ? "_" + std::to_string(bank) : "");
            if (const io::trace_signal signal{"afe.registers", name, width}; is_wanted(signal)) {
                add(signal, [this, address = each.address, bank](picoseconds) {
                    return io::logic_value{chip_.registers().acting().value(address, bank)};
                });
            }
        }
    }
}

void board_signals::record(picoseconds time) {
    for (const auto& recorder : recorders_) recorder(time);
}

void board_signals::record_memory(picoseconds time) {
    for (const auto& [id, read] : memory_) vcd_.change(time, id, read(time));
}

picoseconds board_signals::next_sample(picoseconds now) const {
    picoseconds next = never;
    const auto consider = [&](picoseconds time) { next = time > now ? std::min(next, time) : next; };
    for (const detail::waveform* curve : curves_) {
        const auto [settling, end] = curve->piece_at(now);
        consider(end);
        for (const double taus : settling_points) consider(settling.start + from_seconds(taus * settling.tau_s));
    }
    for (const detail::sampled_input& input : chip_.analog_inputs()) consider(input.next_aperture());
    return next;
}

} // namespace afesim::probe
