#pragma once

#include "platforms/io/capture/capture.hpp"

#include <string_view>

namespace afesim::io::detail {

enum class dimension { none, time, voltage, rate, logic, index };

struct cell_unit {
    dimension measures = dimension::none;
    double scale = 1;             ///< To seconds, volts or hertz.
    radix base = radix::unstated; ///< Of a column of bus values, if the file states it.
};

/// Reads "ns", "(µs)", "[mV]", "Volt", "MSa/s", "logic" and the like, in any case.
std::optional<cell_unit> parse_cell_unit(std::string_view text);

/// Removes the unit from a label such as "Time [s]", "CH 1 (V)", "t/us" or "time_ns".
std::optional<cell_unit> take_label_unit(std::string_view& label);

/// Whether a name, without its unit, is one that time columns have.
bool names_time(std::string_view name);

struct number_style {
    char decimal_mark = '.';
    bool other_mark_groups = false; ///< "1,250" is 1250 beside a decimal point, and "1.250" beside a decimal comma.
};

struct cell {
    enum class type { empty, text, number, level, date, over_range };

    type what = type::text;
    long double number = 0; ///< Before `unit` is applied. For a date, the seconds since midnight UTC.
    cell_unit unit = {};
    logic_word logic = {}; ///< Of a level: X, Z, "high", "0x3F" and the like.
    std::int64_t day = 0;  ///< Of a date.

    bool is_value() const { return what != type::empty && what != type::text; }
};

/// A number with an exponent may have a decimal point in either style, since spreadsheets leave those as they were.
cell parse_cell(std::string_view text, number_style style);

/// What a spreadsheet or a slip makes of a number: nothing, "n/a", "#DIV/0!", "1e-9x".
bool is_spoilt_number(std::string_view text);

/// The unit that ends a label such as "ccd_mV" or "CH1 in V", which it removes. "sync_v" could be any name, so this
/// is only a hint.
std::optional<cell_unit> take_voltage_suffix(std::string_view& label);

/// A bus's value. Without a radix or a prefix it is binary if it has a digit for each line, or else decimal. A negative
/// one is in two's complement. A `width` of 1 sets no bound.
std::optional<logic_word> parse_bus_cell(std::string_view text, radix base, unsigned width);

/// A figure in a header, such as "16 MHz", "1e-9" or "2,5 ns", in base units. `scale` applies to a bare number.
std::optional<double> parse_stated_figure(std::string_view text, dimension measures, double scale = 1);

} // namespace afesim::io::detail
