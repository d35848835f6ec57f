#pragma once

#include "platforms/io/capture/table/table_rows.hpp"

namespace afesim::io::detail {

/// The first lines of a table, and what each is for.
struct table_shape {
    char separator = ',';
    std::size_t lead = 0; ///< The first column of values. Labels or settings may lie before it.
    row_list heading;     ///< All that lies above the values.
    row_list layout;      ///< Its last rows, if they are those of a known layout.
    row_list values;

    /// The row that names the columns, or null.
    const table_row* names() const {
        return layout.empty() || layout[0].kind == row_kind::units ? nullptr : layout.data();
    }

    /// The most cells in a row of values.
    std::size_t width() const {
        std::size_t most = 0;
        for (const table_row& row : values) most = std::max(most, row.cells.size());
        return most;
    }
};

/// It has no values if the lines hold no table.
table_shape find_table_shape(split_lines lines);

/// Whether commas seem to have split each of the table's numbers in two.
bool has_split_decimals(const table_shape& table);

/// Tells decimal commas from thousands commas. Throws input_error if the values leave that open.
number_style find_number_style(const std::string& file, const table_shape& table);

} // namespace afesim::io::detail
