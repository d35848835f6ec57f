#include "platforms/command/replay/signal_search.hpp"

#include "platforms/io/capture/words.hpp"

#include <afesim/core/detail/pin.hpp>

#include <fmt/core.h>

namespace afesim::replay {
namespace {

using afesim::detail::same_name;

/// The name without a final bit range.
std::string_view path_of(const io::capture_signal& signal) {
    std::string_view path = signal.name;
    if (signal.range) io::detail::take_bit_range(path);
    return path;
}

bool ends_in_path(std::string_view path, std::string_view ending) {
    if (path.size() < ending.size() || !same_name(path.substr(path.size() - ending.size()), ending)) return false;
    path.remove_suffix(ending.size());
    return path.empty() || path.find_last_of("./|") + 1 == path.size();
}

bool lies_in_scope(std::string_view path, std::string_view scope) {
    for (std::size_t end = path.find_first_of("./|"); end != path.npos; end = path.find_first_of("./|", end + 1))
        if (ends_in_path(path.substr(0, end), scope)) return true;
    return false;
}

/// "CDS IN" and "cdsin" are CDS_IN, and analysers mark an active-low "CS#".
bool same_but_for_marks(std::string_view leaf, std::string_view pin_name) {
    io::take_suffix(leaf, "#");
    for (;; leaf.remove_prefix(1), pin_name.remove_prefix(1)) {
        for (std::string_view* name : {&leaf, &pin_name})
            if (name->size() > 1 && std::string_view("_- ").find(name->front()) != name->npos) name->remove_prefix(1);
        if (leaf.empty() || pin_name.empty()) return leaf.empty() && pin_name.empty();
        if (!same_name(leaf.substr(0, 1), pin_name.substr(0, 1))) return false;
    }
}

void add_candidate(std::vector<wire>& candidates, wire next) {
    const auto is_alias = [&](const wire& other) {
        return other.signal->channel == next.signal->channel && other.bit == next.bit;
    };
    // SignalTap lists a bus both as a whole and line by line. The lines need no radix.
    for (wire& other : candidates)
        if (other.name == next.name && (other.channel().width == 1) != (next.channel().width == 1)) {
            if (next.channel().width == 1) other = std::move(next);
            return;
        }
    // Two are enough to refuse, and a few more to explain.
    if (candidates.size() < 32 && std::none_of(candidates.begin(), candidates.end(), is_alias))
        candidates.push_back(std::move(next));
}

void add_wires(named_wires& found, const surveyed_capture& capture, const io::capture_signal& signal) {
    const io::channel_survey& channel = capture.channel_of(signal);
    if (!signal.range && channel.width == 1) return add_candidate(found.single, {&capture, &signal, 0, signal.name});
    const io::bit_range range = signal.range.value_or(io::bit_range{1, 0});
    for (int bit = 0; bit < static_cast<int>(std::min(channel.width, 64U)); ++bit) {
        const int index = range.left < range.right ? range.right - bit : range.right + bit;
        add_candidate(found.lines[index],
                      {&capture, &signal, static_cast<unsigned>(bit), fmt::format("{}[{}]", path_of(signal), index)});
    }
}

/// `is_named` is given a signal's path and leaf, with or without their line number.
template <class Test>
named_wires collect_wires(const surveyed_capture& capture, Test is_named) {
    named_wires found;
    for (const io::capture_signal& signal : capture.header().signals) {
        const io::channel_survey& channel = capture.channel_of(signal);
        if (channel.kind == io::signal_kind::text || channel.width == 0) continue;
        std::string_view path = path_of(signal), leaf = signal.leaf;
        if (is_named(path, leaf)) {
            add_wires(found, capture, signal);
        } else if (!signal.range && channel.width == 1) {
            take_line_number(path);
            if (const auto index = take_line_number(leaf); index && is_named(path, leaf))
                add_candidate(found.lines[*index], {&capture, &signal, 0, signal.name});
        }
    }
    return found;
}

} // namespace

std::optional<int> take_line_number(std::string_view& name) {
    std::string_view rest = name;
    if (const auto range = io::detail::take_bit_range(rest); range && range->width() == 1) {
        name = rest;
        return range->left;
    }
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    const auto number = io::detail::whole_text_as<int>(name.substr(digits));
    if (digits == 0 || !number) return {};
    name = name.substr(0, digits);
    if (!io::take_suffix(name, "_")) io::take_suffix(name, " ");
    return number;
}

named_wires wires_like_pin(const surveyed_capture& capture, std::string_view pin_name, std::string_view scope) {
    const auto search = [&](auto same) {
        return collect_wires(capture, [&](auto path, auto leaf) {
            // The product's own traces show the registers, whose names may be those of pins.
            return same(leaf, pin_name) && !lies_in_scope(path, "afe.registers") &&
                   (scope.empty() || lies_in_scope(path, scope));
        });
    };
    named_wires found = search(same_name);
    return found.empty() ? search(same_but_for_marks) : found;
}

named_wires wires_called(const surveyed_capture& capture, std::string_view name) {
    named_wires found = collect_wires(capture, [&](auto path, auto) { return path == name; });
    if (!found.empty()) return found;
    return collect_wires(
        capture, [&](auto path, auto leaf) { return ends_in_path(path, name) || same_but_for_marks(leaf, name); });
}

std::string short_list(const std::vector<std::string>& names) {
    constexpr std::size_t most = 24;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), most); ++i) text += (i == 0 ? "" : ", ") + names[i];
    return names.size() > most ? fmt::format("{} and {} more", text, names.size() - most) : text;
}

std::string signal_list(const surveyed_capture& capture) {
    std::vector<std::string> names;
    names.reserve(capture.header().signals.size());
    for (const io::capture_signal& signal : capture.header().signals) names.push_back(signal.name);
    return short_list(names);
}

} // namespace afesim::replay
