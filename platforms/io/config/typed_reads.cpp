#include "platforms/io/config/settings.hpp"

#include <afesim/core/detail/pin.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace afesim::io {
namespace {

using afesim::detail::parameter;
using afesim::detail::quantity_text;

given_value single_value(std::string text) { return {{std::move(text)}, false, {}}; }

/// A bare number serves for a share and for LSB, and zero is the same in any unit.
bool fits_unit(const quantity& amount, unit wanted) {
    if (amount.measured_in != unit::none) return amount.measured_in == wanted;
    return wanted == unit::none || wanted == unit::share || wanted == unit::lsb || amount.value == 0;
}

std::string range_text(const parameter& entry) {
    if (std::holds_alternative<int*>(entry.value)) return fmt::format("{:.0f} to {:.0f}", entry.min, entry.max);
    return quantity_text(entry.min, entry.measured_in) + " to " + quantity_text(entry.max, entry.measured_in);
}

void store_number(const parameter& entry, double value) {
    if (auto* const* real = std::get_if<double*>(&entry.value)) **real = value;
    if (auto* const* time = std::get_if<picoseconds*>(&entry.value)) **time = from_seconds(value);
    if (auto* const* whole = std::get_if<int*>(&entry.value)) **whole = static_cast<int>(value);
}

double stored_number(const parameter& entry) {
    if (auto* const* real = std::get_if<double*>(&entry.value)) return **real;
    if (auto* const* time = std::get_if<picoseconds*>(&entry.value)) return static_cast<double>(**time) / 1e12;
    return *std::get<int*>(entry.value);
}

} // namespace

const std::string* settings::find_scalar(const std::string& key, std::string_view allowed) const {
    const given_value* given = find_given(key);
    if (given != nullptr && given->is_array) reject_value(key, fmt::format("must be {}, not an array", allowed));
    return given == nullptr ? nullptr : given->items.data();
}

void settings::read(std::string_view prefix, const afesim::detail::parameter_list& parameters) {
    for (const parameter& entry : parameters) {
        const std::string key = prefix.empty() ? std::string(entry.key) : fmt::format("{}.{}", prefix, entry.key);
        if (const auto* options = std::get_if<afesim::detail::choice>(&entry.value))
            read_choice(key, *options, entry.meaning);
        else if (auto* const* on = std::get_if<bool*>(&entry.value))
            read_choice(key,
                        std::get<afesim::detail::choice>(afesim::detail::one_of("", **on, {"false", "true"}, "").value),
                        entry.meaning);
        else
            read_number(key, entry);
    }
}

void settings::read_number(const std::string& key, const parameter& entry) {
    const bool is_whole = std::holds_alternative<int*>(entry.value);
    const std::string_view form = is_whole ? "a whole number" : form_of(entry.measured_in);
    if (const std::string* text = find_scalar(key, form)) {
        const auto amount = parse_quantity(*text);
        if (!amount || !fits_unit(*amount, entry.measured_in) ||
            (is_whole && amount->value != std::floor(amount->value)))
            reject_value(key, fmt::format("must be {}, from {}", form, range_text(entry)));
        if (amount->value < entry.min || amount->value > entry.max)
            reject_value(key, "must be from " + range_text(entry));
        store_number(entry, amount->value);
    }
    const quantity in_force{stored_number(entry), is_whole ? unit::none : entry.measured_in};
    record({key, single_value(exact_text(in_force)), in_force, range_text(entry), std::string(entry.meaning)});
}

void settings::read_choice(const std::string& key, const afesim::detail::choice& options, std::string_view meaning) {
    const std::string allowed = fmt::format("{}", fmt::join(options.names, ", "));
    if (const std::string* text = find_scalar(key, "one of " + allowed)) {
        const auto found = std::find_if(options.names.begin(), options.names.end(),
                                        [&](std::string_view name) { return afesim::detail::same_name(name, *text); });
        if (found == options.names.end()) reject_value(key, "must be one of " + allowed);
        options.set(static_cast<std::size_t>(found - options.names.begin()));
    }
    record({key, single_value(std::string(options.names.at(options.get()))), {}, allowed, std::string(meaning)});
}

void settings::read_text(const std::string& key, std::string& text, std::string_view meaning) {
    if (const std::string* given = find_scalar(key, "text")) text = *given;
    record({key, single_value(text), {}, "text", std::string(meaning)});
}

void settings::read_texts(const std::string& key, std::vector<std::string>& texts, std::string_view meaning) {
    if (const given_value* given = find_given(key)) texts = given->items;
    record({key, {texts, true, {}}, {}, "an array", std::string(meaning)});
}

void settings::read_phase(const std::string& key, time_or_share& phase, std::string_view meaning, double max_share) {
    constexpr std::string_view form = "a time, such as 6.9ns, or a share of the period, such as 25%";
    if (const std::string* text = find_scalar(key, form)) {
        const auto amount = parse_quantity(*text);
        const bool is_time = amount && amount->measured_in == unit::second;
        if (!amount || !(is_time || amount->measured_in == unit::share || amount->value == 0))
            reject_value(key, fmt::format("must be {}", form));
        const quantity most = is_time ? quantity{1, unit::second} : quantity{max_share, unit::share};
        if (std::abs(amount->value) > most.value)
            reject_value(key, fmt::format("must be from -{0} to {0}", exact_text(most)));
        phase = {!is_time, amount->value};
    }
    const quantity in_force{phase.value, phase.is_share ? unit::share : unit::second};
    record({key, single_value(exact_text(in_force)), in_force, "a time or a share", std::string(meaning)});
}

} // namespace afesim::io
