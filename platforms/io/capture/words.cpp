#include "platforms/io/capture/words.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace afesim::io::detail {
namespace {

constexpr unsigned not_a_level = 4;

/// Bit 0 is the level, and bit 1 says that it is undefined. Weak levels count as strong ones.
constexpr std::array<std::uint8_t, 256> make_level_codes() {
    std::array<std::uint8_t, 256> codes{};
    for (auto& code : codes) code = not_a_level;
    constexpr std::string_view spellings[] = {"0lL", "1hH", "zZ", "xXuUwW-"};
    for (std::uint8_t code = 0; code < 4; ++code)
        for (const char c : spellings[code]) codes[static_cast<unsigned char>(c)] = code;
    return codes;
}

constexpr auto level_codes = make_level_codes();

} // namespace

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view no_break_space = "\xC2\xA0";
    if (!text.empty() && text.front() > ' ' && text.back() > ' ' && text.front() != no_break_space.front() &&
        text.back() != no_break_space.back())
        return text;
    while (take_prefix(text, " ") || take_prefix(text, "\t") || take_prefix(text, no_break_space)) {
    }
    while (take_suffix(text, " ") || take_suffix(text, "\t") || take_suffix(text, no_break_space)) {
    }
    return text;
}

std::string squeezed(std::string_view text) {
    std::string word = lower_case(text);
    const auto is_mark = [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_letter(c) && !is_digit(c); };
    word.erase(std::remove_if(word.begin(), word.end(), is_mark), word.end());
    return word;
}

std::string in_quotes(std::string_view text) {
    std::size_t size = std::min<std::size_t>(text.size(), 60);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
    return "'" + std::string(text.substr(0, size)) + (size < text.size() ? "...'" : "'");
}

std::string figure_text(double value, std::string_view unit) {
    constexpr std::string_view prefixes[] = {"", "m", "u", "n", "p", "f"};
    std::size_t prefix = 0;
    for (; value != 0 && std::abs(value) < 0.9999999 && prefix + 1 < std::size(prefixes); ++prefix) value *= 1000;
    return fmt::format("{:.6g} {}{}", value, prefixes[prefix], unit);
}

std::optional<bit_range> take_bit_range(std::string_view& name) {
    const std::size_t open = name.find_last_of("[<(");
    if (open == std::string_view::npos || open == 0 || !is_one_of(name.substr(name.size() - 1), {"]", ">", ")"}))
        return {};
    const std::string_view inside = name.substr(open + 1, name.size() - open - 2);
    const auto left = whole_text_as<int>(trimmed(inside.substr(0, inside.find_first_of(":."))));
    const auto right = whole_text_as<int>(trimmed(inside.substr(inside.find_last_of(":.") + 1)));
    const auto is_index = [](int index) { return index > -(1 << 28) && index < (1 << 28); };
    if (!left || !right || !is_index(*left) || !is_index(*right)) return {};
    name = trimmed(name.substr(0, open));
    return bit_range{*left, *right};
}

capture_signal signal_labelled(const std::string& label) {
    std::string_view leaf = label;
    std::optional<bit_range> range;
    if (take_prefix(leaf, "V(") || take_prefix(leaf, "v("))
        take_suffix(leaf, ")");
    else
        range = take_bit_range(leaf);
    leaf.remove_prefix(leaf.find_last_of("./|") + 1);
    return {label, std::string(leaf), range, 0};
}

std::optional<logic_word> parse_logic_digits(std::string_view digits) {
    logic_word word;
    if (digits.empty()) return word;
    const unsigned first = level_codes[static_cast<unsigned char>(digits.front())];
    if (first & 2) word = {first & 1 ? all_unknown.bits : 0, all_unknown.undefined};
    unsigned seen = 0;
    for (const char digit : digits) {
        const unsigned code = level_codes[static_cast<unsigned char>(digit)];
        seen |= code;
        word = {word.bits << 1 | (code & 1), word.undefined << 1 | (code >> 1 & 1)};
    }
    if (seen & not_a_level) return {};
    return word;
}

} // namespace afesim::io::detail
