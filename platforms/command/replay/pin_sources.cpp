#include "platforms/command/replay/pin_sources.hpp"

#include "platforms/command/replay/capture_files.hpp"
#include "platforms/io/capture/words.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::replay {
namespace {

/// The lines that the left side of an option names, and the text on its right.
struct assignment {
    std::string option;
    pin_sources* target = nullptr;
    std::optional<unsigned> line;
    std::string_view value;

    assignment(std::vector<pin_sources>& pins, std::string_view flag, std::string_view text, std::string_view form)
        : option(fmt::format("{} {}", flag, text)) {
        const std::size_t equals = text.find('=');
        if (equals == std::string_view::npos) fail(fmt::format("expected {}", form));
        value = io::detail::trimmed(text.substr(equals + 1));
        const std::string_view name = io::detail::trimmed(text.substr(0, equals));
        std::string_view bus = name;
        const auto number = take_line_number(bus);
        std::vector<std::string> names;
        for (pin_sources& each : pins) {
            names.emplace_back(each.to->name);
            if (detail::same_name(each.to->name, name)) {
                target = &each;
                line.reset();
            } else if (!target && number && each.to->width > 1 && static_cast<unsigned>(*number) < each.to->width &&
                       detail::same_name(each.to->name, bus)) {
                target = &each;
                line = *number;
            }
        }
        if (!target)
            fail(fmt::format("{} is not a pin that a capture can feed; those are {}", name, short_list(names)));
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw io::input_error(fmt::format("{}: {}", option, cause));
    }

    unsigned first() const { return line.value_or(0); }
    unsigned width() const { return line ? 1 : target->to->width; }

    void set(unsigned offset, line_source source) const {
        line_source& slot = target->lines[first() + offset];
        if (slot.chosen) fail(target->line_name(first() + offset) + " is given twice");
        slot = std::move(source);
        slot.chosen = true;
    }
};

/// A table's column of whole numbers may be a bus's value.
bool holds_bus_values(const wire& candidate, unsigned width) {
    const io::channel_survey& channel = candidate.channel();
    return candidate.capture->header().has_rows && channel.whole_numbers &&
           channel.max < std::ldexp(1, static_cast<int>(width));
}

wire bit_of_number(const wire& number, unsigned bit) {
    return {number.capture, number.signal, bit, fmt::format("{}[{}]", number.name, bit), true};
}

/// "bus[3]" or "bus[11:2]", with the lines renumbered from 0.
named_wires wires_in_slice(const surveyed_capture& capture, std::string_view name) {
    const auto range = io::detail::take_bit_range(name);
    if (!range || range->width() > 64) return {};
    named_wires whole = wires_called(capture, name), slice;
    constexpr unsigned exact_bits = 53;
    for (const wire& number : whole.single)
        for (unsigned bit = 0; bit < exact_bits && holds_bus_values(number, exact_bits); ++bit)
            whole.lines[static_cast<int>(bit)].push_back(bit_of_number(number, bit));
    for (int line = 0; line < static_cast<int>(range->width()); ++line) {
        const auto found = whole.lines.find(range->left < range->right ? range->right - line : range->right + line);
        if (found == whole.lines.end()) return {};
        slice.lines[line] = std::move(found->second);
    }
    return slice;
}

const io::capture_signal& find_column(const assignment& given, const surveyed_capture& file, std::string_view column) {
    const auto& signals = file.header().signals;
    const named_wires found = wires_called(file, column.empty() ? given.target->to->name : column);
    if (!found.single.empty()) return *only_candidate(found.single, given.target->line_name(given.first())).signal;
    if (column.empty() && signals.size() == 1) return signals.front();
    const auto number = io::detail::whole_text_as<std::size_t>(column);
    if (number && *number >= 1 && *number <= signals.size()) return signals[*number - 1];
    given.fail(fmt::format("{}; name one, or count from 1, as in FILE:COLUMN. It holds {}",
                           column.empty() ? "the file has several signals" : "the file has no such column",
                           signal_list(file)));
}

} // namespace

const wire& only_candidate(const std::vector<wire>& candidates, const std::string& line_name) {
    if (candidates.size() == 1) return candidates.front();
    std::vector<std::string> names;
    names.reserve(candidates.size());
    for (const wire& each : candidates) names.push_back(each.name);
    throw io::input_error(fmt::format("{}: the match for {} is ambiguous; the candidates are {}. Choose with "
                                      "--map {}=SIGNAL, or for all pins with --scope",
                                      candidates.front().capture->header().file, line_name, short_list(names),
                                      line_name));
}

std::vector<std::vector<wire>> candidates_by_line(const pin_sources& target, const named_wires& found) {
    const unsigned width = static_cast<unsigned>(target.lines.size());
    std::vector<std::vector<wire>> candidates(width);
    for (const wire& each : found.single) {
        if (width == 1 && (!target.is_analog() || each.is_analog() || each.capture->header().has_rows))
            candidates[0].push_back(each);
        for (unsigned line = 0; width > 1 && line < width && holds_bus_values(each, width); ++line)
            candidates[line].push_back(bit_of_number(each, line));
    }
    if (found.lines.empty() || target.is_analog() || (width == 1 && !candidates[0].empty())) return candidates;
    // A vector of the right width counts from its own lowest index; otherwise the indices are the pin's.
    const int lowest = found.lines.begin()->first, span = found.lines.rbegin()->first - lowest + 1;
    const bool fits =
        span == static_cast<int>(width) && (lowest == 0 || found.lines.begin()->second.front().signal->range);
    for (unsigned line = 0; line < width && (fits || width > 1); ++line)
        if (const auto at = found.lines.find(static_cast<int>(line) + (fits ? lowest : 0)); at != found.lines.end())
            candidates[line].insert(candidates[line].end(), at->second.begin(), at->second.end());
    return candidates;
}

void apply_map(std::vector<pin_sources>& pins, const std::string& text, const surveyed_capture& capture) {
    const assignment given(pins, "--map", text, "PIN=SIGNAL");
    std::string_view name = given.value;
    named_wires found = wires_called(capture, name);
    const bool inverted = found.empty() && (io::take_prefix(name, "~") || io::take_prefix(name, "!"));
    if (inverted) found = wires_called(capture, name);
    if (found.empty()) found = wires_in_slice(capture, name);
    if (inverted && given.target->is_analog()) given.fail("an analog input cannot be inverted");

    if (found.empty()) {
        const bool is_level = io::detail::is_one_of(given.value, {"high", "low"}) && given.target->to->is_logic_input();
        if (!is_level && given.value != "none")
            given.fail(fmt::format("{} has no such signal; it holds {}", capture.header().file, signal_list(capture)));
        for (unsigned line = 0; line < given.width(); ++line)
            given.set(line, {{}, false, is_level ? std::optional(given.value == "high") : std::nullopt});
        return;
    }
    const auto candidates = candidates_by_line({given.target->to, std::vector<line_source>(given.width())}, found);
    if (std::all_of(candidates.begin(), candidates.end(), [](const auto& some) { return some.empty(); }))
        given.fail(given.target->is_analog() ? "the pin is analog, but the signal is not"
                   : given.width() == 1      ? fmt::format("the signal is a bus; pick a line, as in {}[0]", name)
                                        : fmt::format("the signal does not fit the pin's {} lines", given.width()));
    for (unsigned line = 0; line < given.width(); ++line)
        if (!candidates[line].empty())
            given.set(line,
                      {only_candidate(candidates[line], given.target->line_name(given.first() + line)), inverted, {}});
}

void apply_analog(std::vector<pin_sources>& pins, const std::string& text, const match_options& options,
                  std::list<surveyed_capture>& files) {
    const assignment given(pins, "--analog", text, "PIN=FILE[:COLUMN]");
    if (given.width() != 1) given.fail(fmt::format("name one line, as in {}", given.target->line_name(0)));
    const std::string path = analog_file_of(text);
    const std::string_view column = given.value.substr(std::min(path.size() + 1, given.value.size()));
    auto file = std::find_if(files.begin(), files.end(), [&](const auto& open) { return open.header().file == path; });
    if (file == files.end()) {
        file = files.emplace(files.end(), path, reading_of_analog_file(path, options));
        file->offset = options.analog_offset;
    }
    const io::capture_signal& signal = find_column(given, *file, column);
    if (!file->channel_of(signal).has_range()) given.fail(fmt::format("{} holds no values", signal.name));
    given.set(0, {wire{&*file, &signal, 0, fmt::format("{}:{}", path, signal.name), false, true}, false, {}});
}

} // namespace afesim::replay
