#include "platforms/imager/detail/probe/board_signals.hpp"

#include "platforms/imager/detail/probe/trace_options.hpp"
#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/report/report.hpp"
#include "platforms/io/trace/trace_file.hpp"

#include <algorithm>

namespace afesim::probe {
namespace {

/// Where a settling curve is sampled, in time constants. It is within 0.1 % at the last.
constexpr double settling_points[] = {0.25, 0.6, 1, 1.5, 2.2, 3.2, 4.6, 7};

/// Internal nodes are only looked at, and a millionth of their unit keeps the file small.
double to_millionths(double value) { return std::round(value * 1e6) / 1e6; }

io::logic_value level_of(bool high) { return {high ? 1U : 0U}; }

} // namespace

template <class Read>
void board_signals::add(io::trace_signal signal, Read read) {
    recorders_.emplace_back([this, id = vcd_.add(std::move(signal)), read](picoseconds time) mutable {
        vcd_.change(time, id, read(time));
    });
}

board_signals::board_signals(const board::imager_board& source, board_twin& twin, const violation_flag& is_flagged,
                             const std::vector<std::string>& patterns, io::vcd_writer& vcd)
    : source_(source), twin_(twin), chip_(twin.chip()), vcd_(vcd), patterns_(patterns) {
    for (const detail::pin& each : chip_.description().pins) add_chip_pin(each);
    add_board_pulses();
    for (const detail::node_probe& node : chip_.probes())
        if (const io::trace_signal signal{"afe.nodes", node.name, 0}; is_wanted(signal))
            add(signal, [value = node.value](picoseconds time) { return to_millionths(value(time)); });
    add_registers();
    for (const detail::memory_cell& cell : twin.chip().memory())
        if (const io::trace_signal signal{"afe.memory", cell.name, 0, false}; is_wanted(signal))
            memory_.emplace_back(vcd_.add(signal), cell.read);
    for (const severity level : {severity::error, severity::warning})
        if (const io::trace_signal signal{io::violations_scope, io::severity_name(level), 1}; is_wanted(signal))
            add(signal, [is_flagged, level](picoseconds time) { return level_of(is_flagged(level, time)); });
    check_patterns();
}

void board_signals::check_patterns() const {
    for (const std::string& pattern : patterns_) {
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

std::optional<std::size_t> board_signals::find_net(std::string_view name) const {
    const std::deque<board::net>& nets = source_.wires().nets().nets();
    for (std::size_t index = 0; index < nets.size(); ++index)
        if (detail::same_name(nets[index].name, name)) return index;
    return std::nullopt;
}

void board_signals::add_chip_pin(const detail::pin& shown) {
    using detail::pin_kind;
    const bool is_analog = shown.kind == pin_kind::analog_in || shown.kind == pin_kind::analog_out;
    const io::trace_signal signal{"afe", std::string(shown.name), is_analog ? 0 : shown.width};
    const std::optional<std::size_t> net = find_net(shown.name);
    const bool is_data = shown.name == chip_.description().data_bus().name;
    const unsigned index = shown.index;

    if (const auto output = source_.wires().video_source(shown)) return add_video(signal, *output);
    if (shown.kind == pin_kind::logic_out && is_wanted(signal))
        return add(signal, [this, index](picoseconds) { return level_of(chip_.logic_output(index)); });
    if (shown.kind == pin_kind::analog_out && is_wanted(signal)) {
        // A pin that the chip lets go of keeps its voltage.
        return add(signal, [this, index, held_v = 0.0](picoseconds) mutable {
            return held_v = chip_.analog_output(index).value_or(held_v);
        });
    }
    if (!is_data && !(net && source_.wires().nets().nets()[*net].bus)) {
        if (shown.kind == pin_kind::logic_in) add_logic(signal, &shown);
        return;
    }
    if (!is_wanted(signal)) return;
    add(signal, [this, net, is_data](picoseconds) {
        const detail::bus_word word = detail::resolve(net ? twin_.net_word(*net) : detail::floating_bus,
                                                      is_data ? twin_.data_word() : detail::floating_bus);
        return io::logic_value{word, detail::unknown_lines(word), detail::undriven_lines(word)};
    });
}

void board_signals::add_video(const io::trace_signal& signal, unsigned output) {
    if (!is_wanted(signal)) return;
    curves_.push_back(output);
    const auto curve_at = [this, output](picoseconds time) { return twin_.video(output).piece_at(time).curve; };
    add(signal, [curve_at](picoseconds time) { return curve_at(time).at(time); });
    // With these two, a replay rebuilds the whole curve between the samples.
    add({signal.scope, signal.name + "_target", 0, false},
        [curve_at](picoseconds time) { return curve_at(time).target_v; });
    add({signal.scope, signal.name + "_tau", 0, false}, [curve_at](picoseconds time) { return curve_at(time).tau_s; });
}

void board_signals::add_board_pulses() {
    std::vector<std::string> names;
    for (const detail::pin& each : twin_.sensor_pins()) names.emplace_back(each.name);
    for (const std::string& name : {std::string("HD"), std::string("VD"), source_.plan().layout().latch.clock_pulse}) {
        const auto is_that = [&](const std::string& known) { return detail::same_name(known, name); };
        if (std::none_of(names.begin(), names.end(), is_that)) names.push_back(name);
    }
    for (const std::string& name : names)
        if (chip_.description().find_pin(name) == nullptr) add_logic({"board", name, 1}, nullptr);
}

void board_signals::add_logic(const io::trace_signal& signal, const detail::pin* of_chip) {
    const std::vector<pulse>& pulses = source_.plan().timing.pulses;
    const auto is_named = [&](const pulse& each) { return detail::same_name(each.name, signal.name); };
    const auto index = static_cast<std::size_t>(std::find_if(pulses.begin(), pulses.end(), is_named) - pulses.begin());
    const bool is_in_lines = index != pulses.size() && !source_.wires().has_all_nets();
    const std::optional<std::size_t> net = is_in_lines && of_chip == nullptr ? std::nullopt : find_net(signal.name);
    if ((!net && !is_in_lines) || !is_wanted(signal)) return;

    // Where the pads share a pin with a pulse, they count while they are away from its rest level.
    const detail::bus_word rest = of_chip != nullptr && of_chip->rest == detail::rests::high ? 1 : 0;
    add(signal, [this, net, is_in_lines, index, rest](picoseconds) {
        const detail::bus_word level = net ? twin_.net_word(*net) : rest;
        return level_of(is_in_lines && level == rest ? twin_.pulse_level(index) : level != 0);
    });
}

void board_signals::add_registers() {
    const detail::register_map& map = chip_.description().registers;
    for (const detail::register_info& each : map.registers) {
        unsigned width = 1;
        while (map.field_mask(each.address) >> width != 0) ++width;
        for (unsigned bank = 0; bank < each.banks; ++bank) {
            const std::string name = each.name_of(bank);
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
    for (const unsigned output : curves_) {
        const auto [settling, end] = twin_.video(output).piece_at(now);
        consider(end);
        for (const double taus : settling_points) consider(settling.start + from_seconds(taus * settling.tau_s));
    }
    for (const detail::sampled_input& input : chip_.analog_inputs()) consider(input.next_aperture());
    return next;
}

} // namespace afesim::probe
