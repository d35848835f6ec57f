#pragma once

#include <afesim/core/detail/parameter.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace afesim::io {

using afesim::detail::unit;

/// A value in its SI unit, without a prefix. A percentage is held as a fraction.
struct quantity {
    double value = 0;
    unit measured_in = unit::none;
};

/// A place in a period: a time from its start, or a share of it.
struct time_or_share {
    bool is_share = true;
    double value = 0; ///< A fraction, or seconds.

    picoseconds within(picoseconds period) const {
        return is_share ? std::llround(value * static_cast<double>(period)) : from_seconds(value);
    }
};

/// Reads "36MHz", "6.9 ns", "25 %" or "0.5", the same in any locale.
std::optional<quantity> parse_quantity(std::string_view text);

/// Reads a decimal, 0x or 0b number, which may have a sign.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// The shortest text that parse_quantity reads back as exactly this value: "6.9ns".
std::string exact_text(const quantity& amount);

/// What a value in this unit is and how it is written: "a time, such as 6.9ns".
std::string_view form_of(unit of);

/// The time in an option's value. Throws input_error, naming the option.
picoseconds parse_time(std::string_view text, std::string_view option);

} // namespace afesim::io
