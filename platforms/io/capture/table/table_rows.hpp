#pragma once

#include "platforms/io/capture/cell.hpp"

namespace afesim::io::detail {

enum class row_kind {
    values,
    names,   ///< They begin as only columns' names do: "Time [s],CS,CLK".
    words,   ///< Other names, a title, or a setting that means nothing here: "A,B", "Mode,Fast".
    numbers, ///< After a label. A setting, channels' numbers or a damaged row: "Probe,10", "x-axis,1,2".
    units,   ///< Or radixes: "Second,Volt", "Radix - UNSIGNED,HEX".
    setting, ///< "Sample Interval,2e-9", "Step: 1"
    comment,
    page_break,
};

/// A line that is not blank.
struct table_row {
    std::uint64_t line = 0;
    std::string_view text; ///< Without a comment's mark.
    bool is_comment = false;
    std::vector<std::string_view> cells;
    std::vector<cell::type> types;
    row_kind kind = row_kind::words; ///< Once the separator and the form are chosen.

    std::string_view at(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
    cell::type type_at(std::size_t column) const { return column < types.size() ? types[column] : cell::type::empty; }
    bool has_text_at(std::size_t column) const { return type_at(column) == cell::type::text; }
    bool has_value_at(std::size_t column) const { return type_at(column) != cell::type::empty && !has_text_at(column); }
    bool has_text_from(std::size_t column) const;
};

using row_list = std::vector<table_row>;

/// Where a table's rows have their values.
struct row_form {
    std::size_t lead = 0;  ///< The first column of values. From 2 on, settings lie before it.
    bool labelled = false; ///< A word stands before them.

    bool holds_values(const table_row& row) const;
};

struct split_lines {
    char separator = ',';
    row_form form;
    row_list rows;
};

/// With the separator, and in the form, that find the most values. The result refers to `lines`, which begin at
/// `first_line`. With `has_buses`, any column may be hexadecimal.
split_lines split_at_best_separator(const std::vector<std::string>& lines, std::uint64_t first_line, bool has_buses);

/// At one separator.
row_list split_rows(const std::vector<std::string>& lines, std::uint64_t first_line, char separator, bool has_buses);

/// The digits of a bus in any radix, X and Z among them.
bool is_bus_digits(std::string_view text);

} // namespace afesim::io::detail
