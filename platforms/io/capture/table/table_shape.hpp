#pragma once

#include "platforms/io/capture/cell.hpp"

namespace afesim::io::detail {

/// A line, not blank, from the start of the file.
struct probed_row {
    std::uint64_t line = 0;
    std::string_view text; ///< Without a comment's mark.
    bool is_comment = false;
    std::vector<std::string_view> cells;
    std::vector<cell::type> types;

    std::string_view at(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
    cell::type type_at(std::size_t column) const { return column < types.size() ? types[column] : cell::type::empty; }
    bool has_text_at(std::size_t column) const { return type_at(column) == cell::type::text; }
    bool has_value_at(std::size_t column) const { return type_at(column) != cell::type::empty && !has_text_at(column); }
};

/// Where the values lie among a file's first lines, judged by which cells hold numbers.
struct table_shape {
    char separator = ',';
    std::vector<probed_row> above; ///< Titles, comments, names and units.
    std::vector<probed_row> data;  ///< Never empty. A header block may lie beside the values.
    std::vector<std::size_t> columns;
};

/// The result refers to `lines`. Throws input_error if they hold no table.
table_shape find_table_shape(const std::string& file, const std::vector<std::string>& lines);

/// Tells decimal commas from thousands commas. Throws input_error if the values leave that open.
number_style find_number_style(const std::string& file, const table_shape& shape);

} // namespace afesim::io::detail
