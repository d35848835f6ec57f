#pragma once

#include "platforms/io/capture/capture.hpp"
#include "platforms/io/letter_case.hpp"
#include "platforms/io/text/affixes.hpp"

#include <algorithm>
#include <charconv>
#include <initializer_list>
#include <string_view>

namespace afesim::io::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

/// The number that is the whole of `text`, in any locale.
template <class Number, class... Base>
std::optional<Number> whole_text_as(std::string_view text, Base... base) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
    if (error != std::errc{} || end != text.data() + text.size()) return {};
    return value;
}

std::string_view trimmed(std::string_view text);
/// Lower-case letters and digits only, so that "Sample Rate" and "sample_rate" compare equal.
std::string squeezed(std::string_view text);
/// In quotes, and short enough for a message.
std::string in_quotes(std::string_view text);

/// With the prefix that suits it: "62.5 ns", "8 mV".
std::string figure_text(double value, std::string_view unit);

/// Removes a final "[7:0]", "[3]", "<3>", "(3)" or "[7..0]" from a name.
std::optional<bit_range> take_bit_range(std::string_view& name);

/// The leaf and the range in a label such as "top/d[7:0]" or "V(out)".
capture_signal signal_labelled(const std::string& label);

/// Reads nine-valued logic digits, extended to the left as Verilog does.
std::optional<logic_word> parse_logic_digits(std::string_view digits);

} // namespace afesim::io::detail
