#include "platforms/io/capture/cell.hpp"

#include "platforms/io/capture/words.hpp"

#include <cmath>

namespace afesim::io::detail {
namespace {

std::string_view take_digits(std::string_view& text) {
    std::size_t size = 0;
    while (size < text.size() && is_digit(text[size])) ++size;
    const std::string_view digits = text.substr(0, size);
    text.remove_prefix(size);
    return digits;
}

bool take_group_space(std::string_view& text) {
    if (text.empty()) return false;
    for (const std::string_view space : {" ", "'", "_", "\u00A0", "\u202F", "\u2009", "\u2019"})
        if (take_prefix(text, space)) return true;
    return false;
}

/// Appends digits that may be written in threes. `mark`, unless empty, is punctuation that may part them as a space
/// does.
void copy_digit_groups(std::string_view& text, std::string_view mark, bool fraction, std::string& plain) {
    std::string_view group = take_digits(text);
    plain += group;
    if (group.empty() || group.size() > 3 || (!fraction && group.front() == '0')) return;
    while (!fraction || group.size() == 3) {
        std::string_view rest = text;
        const bool spaced = take_group_space(rest);
        if (!spaced && (mark.empty() || !take_prefix(rest, mark))) return;
        group = take_digits(rest);
        const bool short_last_group = fraction && spaced && !group.empty() && group.size() < 3;
        if (group.size() != 3 && !short_last_group) return;
        plain += group;
        text = rest;
    }
}

/// Rewrites the number at the start of `text` as C would write it, and leaves what follows.
std::string take_plain_number(std::string_view& text, number_style style) {
    const std::string_view decimal_mark = style.decimal_mark == '.' ? "." : ",";
    const bool may_group = style.other_mark_groups || text.find(decimal_mark) != std::string_view::npos;
    const std::string_view group_mark = !may_group ? "" : style.decimal_mark == '.' ? "," : ".";
    std::string plain;
    const auto copy_sign = [&](std::string_view& from) {
        if (take_prefix(from, "-") || take_prefix(from, "\u2212"))
            plain += '-';
        else
            take_prefix(from, "+");
    };
    copy_sign(text);
    copy_digit_groups(text, group_mark, false, plain);
    if (take_prefix(text, decimal_mark)) {
        plain += '.';
        copy_digit_groups(text, group_mark, true, plain);
    }
    if (take_prefix(text, "e") || take_prefix(text, "E")) {
        plain += 'e';
        copy_sign(text);
        plain += take_digits(text);
    }
    return plain;
}

std::optional<cell> plain_number_cell(std::string_view plain) {
    const auto value = whole_text_as<double>(plain);
    if (!value) return {};
    // Instruments write 9.9e37 for a sample that is out of range.
    if (!(std::abs(*value) < 1e30)) return cell{cell::type::over_range};
    // A double would lose the nanoseconds of a Unix time.
    if (std::abs(*value) > 1e3 && plain.size() > 15)
        return cell{cell::type::number, whole_text_as<long double>(plain).value_or(*value)};
    return cell{cell::type::number, *value};
}

std::optional<cell> number_cell(std::string_view text, number_style style) {
    auto result = plain_number_cell(take_plain_number(text, style));
    text = trimmed(text);
    if (!result || text.empty()) return result;
    const bool spice_suffix = is_one_of(text, {"m", "u", "\u00B5", "n", "p"});
    const auto unit = parse_cell_unit(spice_suffix ? std::string(text) + "s" : std::string(text));
    if (!unit || unit->measures == dimension::logic) return {};
    result->unit = {spice_suffix ? dimension::none : unit->measures, unit->scale};
    return result;
}

std::int64_t days_since_year_zero(int year, int month, int day) {
    // Counting from March puts the leap day at the end of the year.
    const int years = year - (month < 3), months = (month + 9) % 12;
    return 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day;
}

/// ISO 8601: an optional date, hh:mm:ss with any fraction, and an optional zone.
std::optional<cell> date_cell(std::string_view text) {
    bool valid = true;
    const auto field = [&](std::size_t digits, int max, std::string_view then) {
        const auto value = whole_text_as<int>(text.substr(0, digits));
        text.remove_prefix(std::min(digits, text.size()));
        valid = valid && value && *value >= 0 && *value <= max && take_prefix(text, then);
        return value.value_or(0);
    };
    cell result{cell::type::date};
    result.unit.measures = dimension::time;
    if (text.size() > 10 && text[4] == '-') {
        const int year = field(4, 9999, "-"), month = field(2, 12, "-"), day = field(2, 31, "");
        if (!take_prefix(text, "T") && !take_prefix(text, " ")) return {};
        result.day = days_since_year_zero(year, month, day);
    }
    const int hour = field(2, 24, ":"), minute = field(2, 59, ":"), second = field(2, 60, "");
    result.number = hour * 3600 + minute * 60 + second;
    if (take_prefix(text, ".") || take_prefix(text, ","))
        result.number += whole_text_as<double>("0." + std::string(take_digits(text))).value_or(0);
    if (const bool east = take_prefix(text, "+"); east || take_prefix(text, "-")) {
        int offset_s = field(2, 23, "") * 3600;
        if (take_prefix(text, ":") || !text.empty()) offset_s += field(2, 59, "") * 60;
        result.number -= east ? offset_s : -offset_s;
    }
    take_prefix(text, "Z");
    return valid && text.empty() ? std::optional(result) : std::nullopt;
}

std::optional<cell> word_cell(std::string_view text) {
    const std::string lower = lower_case(text);
    std::string_view word = lower;
    std::optional<logic_word> level;
    if (is_one_of(word, {"x", "z", "u", "h", "l"}) || (take_prefix(word, "0b") && !word.empty()))
        level = parse_logic_digits(word);
    else if (is_one_of(word, {"high", "true", "low", "false"}))
        level = logic_word{is_one_of(word, {"high", "true"}), 0};
    else if (is_one_of(word, {"\u221E", "-\u221E", "+\u221E", "+inf", "inf", "-inf", "infinity", "-infinity", "nan"}))
        return cell{cell::type::over_range};
    else if (take_prefix(word, "0x"))
        if (const auto bits = whole_text_as<std::uint64_t>(word, 16)) level = logic_word{*bits, 0};
    if (!level) return {};
    return cell{cell::type::level, 0, {}, *level};
}

} // namespace

cell parse_cell(std::string_view text, number_style style) {
    if (text.empty()) return {cell::type::empty};
    if (text.size() == 1 && is_digit(text.front()))
        return {cell::type::number, static_cast<long double>(text[0] - '0')};
    if (style.decimal_mark == '.' || text.find_first_of("eE") != std::string_view::npos)
        if (const auto plain = plain_number_cell(text)) return *plain;
    if (text.find(':') != std::string_view::npos) return date_cell(text).value_or(cell{});
    if (const auto number = number_cell(text, style)) return *number;
    return word_cell(text).value_or(cell{});
}

bool is_spoilt_number(std::string_view text) {
    return text.empty() || is_digit(text.front()) || text.front() == '#' || squeezed(text) == "na";
}

std::optional<logic_word> parse_bus_cell(std::string_view text, radix base, unsigned width) {
    std::string digits = lower_case(text);
    digits.erase(std::remove_if(digits.begin(), digits.end(), [](char c) { return c == ' ' || c == '_'; }),
                 digits.end());
    std::string_view rest = digits;
    const bool digit_a_line = rest.size() == width && rest.find_first_not_of("01xzu") == std::string_view::npos;
    if (digit_a_line && (base == radix::unstated || base == radix::binary)) return parse_logic_digits(rest);
    if ((rest.size() > 2 && take_prefix(rest, "0x")) || (rest.size() > 1 && take_suffix(rest, "h")))
        base = radix::hexadecimal;
    else if (base != radix::hexadecimal && take_prefix(rest, "0b"))
        base = radix::binary;
    if (base == radix::binary || rest.find_first_not_of("xzu") == std::string_view::npos)
        return parse_logic_digits(rest);

    const std::uint64_t lines = width > 1 && width < 64 ? (std::uint64_t{1} << width) - 1 : ~std::uint64_t{0};
    if (base == radix::hexadecimal || base == radix::octal) {
        const unsigned digit_bits = base == radix::octal ? 3 : 4;
        const std::uint64_t whole_digit = (1U << digit_bits) - 1;
        logic_word word;
        for (const char& digit : rest) {
            const bool undefined = digit == 'x' || digit == 'u' || digit == 'z';
            const auto value = whole_text_as<unsigned>({&digit, 1}, 1 << digit_bits);
            if (!value && !undefined) return {};
            word.bits = word.bits << digit_bits | value.value_or(digit == 'z' ? 0 : whole_digit);
            word.undefined = word.undefined << digit_bits | (undefined ? whole_digit : 0);
        }
        if ((word.bits & ~word.undefined & ~lines) != 0) return {};
        return logic_word{word.bits & lines, word.undefined & lines};
    }
    const bool negative = base == radix::signed_decimal && take_prefix(rest, "-");
    const auto size = whole_text_as<std::uint64_t>(rest);
    if (!size || *size > (negative ? lines / 2 + 1 : lines)) return {};
    return logic_word{(negative ? ~*size + 1 : *size) & lines, 0};
}

std::optional<double> parse_stated_figure(std::string_view text, dimension measures, double scale) {
    for (const number_style style : {number_style{'.', false}, number_style{',', false}, number_style{'.', true}}) {
        const cell figure = parse_cell(trimmed(text), style);
        if (figure.what != cell::type::number) continue;
        if (figure.unit.measures == measures) return static_cast<double>(figure.number) * figure.unit.scale;
        if (figure.unit.measures == dimension::none)
            return static_cast<double>(figure.number) * figure.unit.scale * scale;
    }
    return {};
}

} // namespace afesim::io::detail
