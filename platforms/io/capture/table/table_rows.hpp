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

/// The first lines of a table, each with its kind.
struct probed_table {
    char separator = ',';
    std::size_t lead = 0; ///< The first column of values. Labels or settings may lie before it.
    std::vector<table_row> heading;
    std::vector<table_row> values;

    /// The most cells in a row of values.
    std::size_t width() const;
};

/// The digits of a bus in any radix, X and Z among them.
bool is_bus_digits(std::string_view text);

/// Finds the separator, and classifies the rows. The result refers to `lines`, which begin at `first_line`. It has no
/// values if they hold no table. With `has_buses`, any column may be hexadecimal.
probed_table probe_table(const std::vector<std::string>& lines, std::uint64_t first_line, bool has_buses);

/// Tells decimal commas from thousands commas. Throws input_error if the values leave that open.
number_style find_number_style(const std::string& file, const probed_table& table);

} // namespace afesim::io::detail
