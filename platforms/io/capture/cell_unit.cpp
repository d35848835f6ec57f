#include "platforms/io/capture/cell.hpp"
#include "platforms/io/capture/words.hpp"

namespace afesim::io::detail {
namespace {

std::optional<double> prefix_scale(std::string_view prefix, dimension measures) {
    if (prefix.empty()) return 1;
    if (is_one_of(prefix, {"k", "kilo"})) return 1e3;
    // Case is not kept, so "m" is mega for a rate and milli for anything else.
    if (measures == dimension::rate) {
        if (is_one_of(prefix, {"m", "mega"})) return 1e6;
        if (is_one_of(prefix, {"g", "giga"})) return 1e9;
        return {};
    }
    if (is_one_of(prefix, {"m", "milli"})) return 1e-3;
    if (is_one_of(prefix, {"u", "\u00B5", "\u03BC", "\u039C", "micro"})) return 1e-6;
    if (is_one_of(prefix, {"n", "nano"})) return 1e-9;
    if (is_one_of(prefix, {"p", "pico"})) return 1e-12;
    if (is_one_of(prefix, {"f", "femto"})) return 1e-15;
    return {};
}

constexpr std::pair<std::string_view, std::string_view> unit_brackets[] = {
    {"(", ")"}, {"[", "]"}, {"<", ">"}, {"\uFF08", "\uFF09"}, {"\uFF3B", "\uFF3D"}};

} // namespace

std::optional<cell_unit> parse_cell_unit(std::string_view text) {
    for (const auto& [open, close] : unit_brackets)
        if (auto inside = text; take_prefix(inside, open) && take_suffix(inside, close)) text = trimmed(inside);
    const std::string lower = lower_case(text);
    std::string_view word = lower;
    take_prefix(word, "radix - ");
    take_prefix(word, "in ");
    if (is_one_of(word, {"logic", "digital", "bool"})) return cell_unit{dimension::logic};
    if (is_one_of(word, {"sequence", "samples"})) return cell_unit{dimension::index};
    if (const auto base = parse_radix(word)) return cell_unit{dimension::logic, 1, *base};

    constexpr std::pair<std::string_view, dimension> bases[] = {
        {"s", dimension::time},       {"sec", dimension::time},      {"secs", dimension::time},
        {"second", dimension::time},  {"seconds", dimension::time},  {"v", dimension::voltage},
        {"volt", dimension::voltage}, {"volts", dimension::voltage}, {"v dc", dimension::voltage},
        {"hz", dimension::rate},      {"sa/s", dimension::rate},     {"s/s", dimension::rate},
        {"sps", dimension::rate}};
    for (const auto& [base, measures] : bases)
        if (auto prefix = word; take_suffix(prefix, base))
            if (const auto scale = prefix_scale(prefix, measures)) return cell_unit{measures, *scale};
    return {};
}

bool names_time(std::string_view name) {
    return is_one_of(squeezed(name),
                     {"time", "t", "x", "xaxis", "timestamp", "zeit", "temps", "tiempo", "tempo", "second", "seconds"});
}

std::optional<cell_unit> take_label_unit(std::string_view& label) {
    const auto take_from = [&](std::size_t at, std::size_t skip) -> std::optional<cell_unit> {
        if (at == std::string_view::npos || at == 0) return {};
        const auto unit = parse_cell_unit(trimmed(label.substr(at + skip)));
        if (unit) label = trimmed(label.substr(0, at));
        if (unit) take_suffix(label, " /");
        return unit;
    };
    // A unit may stand for the whole name, if it cannot be a signal's: "in s", "[ns]".
    if (label.substr(0, 3) == "in " || is_one_of(label.substr(0, 1), {"(", "["}))
        if (const auto unit = parse_cell_unit(label)) {
            label = {};
            return unit;
        }
    // SPICE's V(node) is a voltage whatever the node is called.
    if (is_one_of(label.substr(0, 2), {"V(", "v("})) return cell_unit{dimension::voltage};
    for (const auto& brackets : unit_brackets)
        if (const auto unit = take_from(label.rfind(brackets.first), 0)) return unit;
    if (const std::size_t colon = label.find(':');
        colon != label.npos && squeezed(label.substr(0, colon)) == "timeunit") {
        const auto unit = parse_cell_unit(trimmed(label.substr(colon + 1)));
        if (unit) label = label.substr(0, 4);
        return unit;
    }
    // Without brackets only a time is trusted: "vd_ns" could be any signal's name.
    const std::size_t joint = label.find_last_of("/_ ");
    const std::string_view name = label.substr(0, joint);
    return names_time(name) || squeezed(name) == "timein" ? take_from(joint, 1) : std::nullopt;
}

std::optional<cell_unit> take_voltage_suffix(std::string_view& label) {
    // Rigol's "CH1V".
    if (label.size() == 4 && label.substr(0, 2) == "CH" && take_suffix(label, "V"))
        return cell_unit{dimension::voltage};
    const std::size_t joint = label.find_last_of("/_ ");
    if (joint == std::string_view::npos || joint == 0) return {};
    const auto unit = parse_cell_unit(label.substr(joint + 1));
    if (!unit || unit->measures != dimension::voltage) return {};
    label = trimmed(label.substr(0, joint));
    if (!take_suffix(label, " in")) take_suffix(label, " /");
    return unit;
}

} // namespace afesim::io::detail
