#include "platforms/command/replay/pin_match.hpp"

#include "platforms/command/replay/pin_sources.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::replay {
namespace {

using detail::pin_kind;

/// The pins that a capture can feed or show, and then the serial port's own names for lines of a bus.
std::vector<pin_sources> replayable_pins(const chip_description& chip) {
    std::vector<pin_sources> pins;
    for (const pin& each : chip.pins)
        if (each.kind != pin_kind::logic_out && each.kind != pin_kind::analog_out)
            pins.push_back({&each, std::vector<line_source>(each.width)});
    if (chip.serial != nullptr)
        for (const pin* line : {&chip.serial->clock, &chip.serial->data, &chip.serial->select})
            if (chip.find_pin(line->name) == nullptr) pins.push_back({line, std::vector<line_source>(1)});
    return pins;
}

/// An analyser calls its channels D0, D1 and so on. Once the user maps one of them elsewhere, they are not the bus D.
bool is_channel_numbering(const pin_sources& bus, const std::vector<pin_sources>& pins) {
    for (const pin_sources& other : pins)
        for (const line_source& line : other.lines) {
            if (&other == &bus || !line.chosen || !line.from || line.from->signal->range) continue;
            std::string_view leaf = line.from->signal->leaf;
            if (take_line_number(leaf) && detail::same_name(leaf, bus.to->name) && other.to->mask() != 0 &&
                (other.to->mask() & bus.to->mask()) == 0)
                return true;
        }
    return false;
}

void match_by_name(std::vector<pin_sources>& pins, const surveyed_capture& capture, const std::string& scope) {
    for (pin_sources& target : pins) {
        const auto is_chosen = [](const line_source& line) { return line.chosen; };
        if (std::all_of(target.lines.begin(), target.lines.end(), is_chosen)) continue;
        if (target.to->width > 1 && is_channel_numbering(target, pins)) continue;
        const auto candidates = candidates_by_line(target, wires_like_pin(capture, target.to->name, scope));
        for (unsigned line = 0; line < target.to->width; ++line)
            if (!target.lines[line].chosen && !candidates[line].empty())
                target.lines[line].from = only_candidate(candidates[line], target.line_name(line));
    }
}

/// A capture of only the serial lines is about the writes, so a pin that opens the port is taken to have done so.
void open_serial_port(const chip_description& chip, std::vector<pin_sources>& pins) {
    if (chip.serial == nullptr || chip.serial->enable == nullptr) return;
    const auto line_of = [&](const pin& wanted) -> line_source& {
        const auto is_it = [&](const pin_sources& each) { return each.to->name == wanted.name; };
        return std::find_if(pins.begin(), pins.end(), is_it)->lines.front();
    };
    line_source& enable = line_of(*chip.serial->enable);
    if (!enable.from && !enable.chosen && !line_of(chip.clock).from) enable.tied = true;
}

std::string line_text(const line_source& line, const pin_sources& target) {
    if (line.tied && !line.chosen) return "not captured; taken as high, which opens the serial port";
    if (line.tied) return *line.tied ? "tied high" : "tied low";
    if (!line.from) return "-";
    const bool thresholds = line.from->needs_thresholds() && !target.is_analog();
    return (line.inverted ? "~" : "") + line.from->name + (thresholds ? " (through the input thresholds)" : "");
}

std::string source_text(const pin_sources& target) {
    const auto is_open = [](const line_source& line) { return !line.from && !line.tied; };
    if (std::all_of(target.lines.begin(), target.lines.end(), is_open)) {
        if (target.is_analog() || target.to->is_data_bus()) return "not captured";
        return target.to->rest == detail::rests::high ? "not captured; rests high" : "not captured; rests low";
    }
    std::string text;
    for (auto line = target.lines.rbegin(); line != target.lines.rend(); ++line)
        text += (text.empty() ? "" : ", ") + line_text(*line, target);

    // A run of one bus's lines is shortened to its ends.
    const auto follows = [](const line_source& low, const line_source& high) {
        if (!low.from || !high.from || low.inverted || high.inverted) return false;
        std::string_view low_name = low.from->name, high_name = high.from->name;
        const auto low_number = take_line_number(low_name), high_number = take_line_number(high_name);
        return low_number && high_number && low_name == high_name && *high_number == *low_number + 1;
    };
    const auto& lines = target.lines;
    if (lines.size() > 2 && std::equal(lines.begin(), lines.end() - 1, lines.begin() + 1, follows))
        return lines.back().from->name + " to " + line_text(lines.front(), target);
    return text;
}

void add_pin(pin_match& match, const pin_sources& target) {
    const pin& to = *target.to;
    for (unsigned line = 0; line < to.width; ++line) {
        const line_source& source = target.lines[line];
        const pin_mask input = to.is_logic_input() ? pin_mask{1} << (to.index + line) : 0;
        if (!source.from && !source.tied) continue;
        // A line under its own name is what the board drives, so it takes over from the bus as the input.
        for (pin_match::logic_line& earlier : match.lines) earlier.input &= ~input;
        if (source.tied) {
            match.tied |= input;
            match.tied_high |= *source.tied ? input : 0;
        } else if (target.is_analog()) {
            match.analog_inputs.push_back({&to, *source.from});
        } else {
            match.lines.push_back(
                {target.line_name(line), *source.from, source.inverted, input, to.is_data_bus() ? 1U << line : 0});
        }
    }
}

} // namespace

pin_match match_pins(const chip_description& chip, const surveyed_capture& capture, const match_options& options) {
    pin_match match;
    std::vector<pin_sources> pins = replayable_pins(chip);
    for (const std::string& assignment : options.maps) apply_map(pins, assignment, capture);
    for (const std::string& assignment : options.analogs) apply_analog(pins, assignment, options, match.analog_files);
    match_by_name(pins, capture, options.scope);
    open_serial_port(chip, pins);

    std::vector<std::string> pin_names;
    for (const pin_sources& target : pins) {
        add_pin(match, target);
        pin_names.emplace_back(target.to->name);
        const line_source& first = target.lines.front();
        if (chip.find_pin(target.to->name) != nullptr || first.from || first.tied)
            match.rows.push_back({pin_names.back(), source_text(target)});
    }
    if (match.inputs() == match.tied)
        throw io::input_error(fmt::format(
            "{}: no signal{} has the name of a logic input of the {}; say which is which with --map PIN=SIGNAL.\n"
            "Pins: {}\nSignals: {}",
            capture.header().file, options.scope.empty() ? "" : " in the scope " + options.scope, chip.name,
            short_list(pin_names), signal_list(capture)));
    return match;
}

} // namespace afesim::replay
