#pragma once

#include "platforms/io/capture/cell.hpp"

namespace afesim::io::detail {

enum class row_kind {
    values,
    units,   ///< Or radixes.
    setting, ///< A label and what it is set to.
    names,   ///< Any other words.
    comment,
    page_break,
};

/// A line that is not blank.
struct table_row {
    std::uint64_t line = 0;
    std::string_view text; ///< Without a comment's mark.
    row_kind kind = row_kind::names;
    std::vector<std::string_view> cells;
    std::vector<cell::type> types;

    std::string_view at(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
    cell::type type_at(std::size_t column) const { return column < types.size() ? types[column] : cell::type::empty; }
    bool has_text_at(std::size_t column) const { return type_at(column) == cell::type::text; }
    bool has_value_at(std::size_t column) const { return type_at(column) != cell::type::empty && !has_text_at(column); }
};

using row_list = std::vector<table_row>;

/// One way to find the values in a row: from a column on, with or without a label right before them.
struct row_form {
    std::size_t lead = 0;
    bool labelled = false;

    bool fits(const table_row& row) const;
    bool has_text(const table_row& row) const;
};

/// Splits lines that begin at `first_line`, and marks comments and page breaks. The result refers to them. With
/// `has_buses`, any column may be hexadecimal.
row_list split_rows(const std::vector<std::string>& lines, std::uint64_t first_line, char separator, bool has_buses);

/// Of a row from split_rows, by its own cells alone.
row_kind kind_of_row(const table_row& row, row_form form);

/// The digits of a bus in any radix, X and Z among them.
bool is_bus_digits(std::string_view text);

} // namespace afesim::io::detail
