#include "platforms/io/config/quantity.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/text/affixes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace afesim::io {
namespace {

struct unit_spelling {
    std::string_view text;
    unit of;
    bool takes_prefix;
};

constexpr unit_spelling unit_spellings[] = {
    {"", unit::none, false},        {"%", unit::share, false},         {"s", unit::second, true},
    {"Hz", unit::hertz, true},      {"V", unit::volt, true},           {"A", unit::ampere, true},
    {"F", unit::farad, true},       {"ohm", unit::ohm, true},          {"Ohm", unit::ohm, true},
    {"\u03a9", unit::ohm, true},    {"\u2126", unit::ohm, true},       {"LSB", unit::lsb, false},
    {"degC", unit::celsius, false}, {"\u00b0C", unit::celsius, false}, {"C", unit::celsius, false},
};

struct unit_prefix {
    std::string_view text;
    int exponent;
};

/// The first spelling of each exponent is the one written.
constexpr unit_prefix unit_prefixes[] = {{"", 0},        {"f", -15}, {"p", -12}, {"n", -9}, {"u", -6}, {"\u00b5", -6},
                                         {"\u03bc", -6}, {"m", -3},  {"k", 3},   {"M", 6},  {"G", 9}};

/// Text pasted from a datasheet or a word processor has no-break and thin spaces.
void skip_spaces(std::string_view& text) {
    while (take_prefix(text, " ") || take_prefix(text, "\t") || take_prefix(text, "\u00a0") ||
           take_prefix(text, "\u2009") || take_prefix(text, "\u202f")) {
    }
}

/// Leaves the bare digits and what follows them. Returns whether there was a minus.
bool take_sign(std::string_view& text) {
    skip_spaces(text);
    text = text.substr(0, text.find_last_not_of(" \t") + 1);
    return !take_prefix(text, "+") && (take_prefix(text, "-") || take_prefix(text, "\u2212"));
}

/// A number as decimal digits and a power of ten. Moving its point is exact, which multiplying is not.
struct decimal_number {
    std::string mantissa;
    int exponent = 0;

    explicit decimal_number(std::string_view text) : mantissa(text.substr(0, text.find_first_of("eE"))) {
        if (mantissa.size() == text.size()) return;
        text.remove_prefix(mantissa.size() + 1);
        exponent = static_cast<int>(std::clamp<std::int64_t>(parse_integer(text).value_or(0), -9999, 9999));
    }

    std::optional<double> shifted(int places) const {
        const std::string text = fmt::format("{}e{}", mantissa, exponent + places); // "infe0" reads as infinity.
        double value = 0;
        if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return std::nullopt;
        return value;
    }

    /// The mantissa has one digit before its point.
    std::string shifted_text(int places) const {
        const int point = exponent + places + 1;
        if (point < -5 || point > 15) return fmt::format("{}e{}", mantissa, point - 1);
        std::string digits = mantissa;
        digits.erase(std::remove(digits.begin(), digits.end(), '.'), digits.end());
        if (point <= 0) return "0." + std::string(static_cast<std::size_t>(-point), '0') + digits;
        const auto whole = static_cast<std::size_t>(point);
        return digits.size() <= whole ? digits.append(whole - digits.size(), '0') : digits.insert(whole, ".");
    }
};

std::optional<quantity> with_unit(const decimal_number& number, std::string_view suffix) {
    for (const unit_spelling& spelling : unit_spellings) {
        for (const unit_prefix& prefix : unit_prefixes) {
            std::string_view rest = suffix;
            if (!take_prefix(rest, prefix.text) || rest != spelling.text) continue;
            if (prefix.exponent != 0 && !spelling.takes_prefix) continue;
            const auto value = number.shifted(spelling.of == unit::share ? -2 : prefix.exponent);
            if (value) return quantity{*value, spelling.of};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
    const bool negative = take_sign(text);
    const int base = take_prefix(text, "0x") || take_prefix(text, "0X")   ? 16
                     : take_prefix(text, "0b") || take_prefix(text, "0B") ? 2
                                                                          : 10;
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc{} || end != text.data() + text.size() || text.front() == '-') return std::nullopt;
    return negative ? -value : value;
}

std::optional<quantity> parse_quantity(std::string_view text) {
    if (const auto whole = parse_integer(text)) return quantity{static_cast<double>(*whole), unit::none};

    const bool negative = take_sign(text);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || std::isnan(number) || std::signbit(number)) return std::nullopt;
    const std::string_view digits = text.substr(0, static_cast<std::size_t>(end - text.data()));
    text.remove_prefix(digits.size());
    skip_spaces(text);

    auto amount = with_unit(decimal_number(digits), text);
    if (amount && negative) amount->value = -amount->value;
    return amount;
}

std::string exact_text(const quantity& amount) {
    const std::string_view sign = amount.value < 0 ? "-" : "";
    const std::string_view symbol = afesim::detail::symbol(amount.measured_in);
    if (amount.value == 0 || !std::isfinite(amount.value))
        return fmt::format("{}{}{}", sign, std::abs(amount.value), symbol);

    std::array<char, 32> shortest{};
    std::to_chars(shortest.data(), &shortest.back(), std::abs(amount.value), std::chars_format::scientific);
    const decimal_number number(shortest.data());
    const auto spelling = std::find_if(std::begin(unit_spellings), std::end(unit_spellings),
                                       [&](const unit_spelling& row) { return row.of == amount.measured_in; });
    unit_prefix prefix{"", amount.measured_in == unit::share ? -2 : 0};
    if (spelling->takes_prefix) {
        const int exponent = std::clamp(static_cast<int>(std::floor(number.exponent / 3.0)) * 3, -15, 9);
        prefix = *std::find_if(std::begin(unit_prefixes), std::end(unit_prefixes),
                               [&](const unit_prefix& row) { return row.exponent == exponent; });
    }
    return fmt::format("{}{}{}{}", sign, number.shifted_text(-prefix.exponent), prefix.text, symbol);
}

std::string_view form_of(unit of) {
    switch (of) {
    case unit::none: break;
    case unit::share: return "a share, such as 25% or 0.25";
    case unit::second: return "a time, such as 6.9ns";
    case unit::hertz: return "a frequency, such as 36MHz";
    case unit::volt: return "a voltage, such as 3.3V or 250mV";
    case unit::ampere: return "a current, such as 150uA";
    case unit::farad: return "a capacitance, such as 0.1uF";
    case unit::ohm: return "a resistance, such as 2.2kohm";
    case unit::celsius: return "a temperature, such as 25degC";
    case unit::lsb: return "a number of LSB, such as 0.5";
    }
    return "a plain number, such as 0.5";
}

picoseconds parse_time(std::string_view text, std::string_view option) {
    const auto time = parse_quantity(text);
    if (time && time->value == 0) return 0;
    if (!time || time->measured_in != unit::second || std::abs(time->value) > to_seconds(never))
        throw input_error(fmt::format("{}: \"{}\" is not {}", option, text, form_of(unit::second)));
    return from_seconds(time->value);
}

} // namespace afesim::io
