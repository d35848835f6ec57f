#pragma once

#include "platforms/io/capture/table/table_heading.hpp"

namespace afesim::io::detail {

/// A column, with what its heading and its first cells show.
struct probed_column {
    std::size_t position = 0;
    std::string name; ///< Empty if the file gives none.
    cell_unit unit;
    std::string unit_source;
    std::vector<std::string_view> cells; ///< Those that are not empty.
    std::vector<double> numbers;         ///< In the cells' own units, if they have any. Dates count from the first.
    std::size_t texts = 0;
    dimension cells_measure = dimension::none;
    bool unit_follows = false; ///< The next column holds each value's unit of time.

    /// "column 'Time'", or "column 1" without a name.
    std::string label() const;
    bool all_multiples_of(double step) const;
    bool rises() const;
    bool has_time_unit() const;
    /// It numbers the rows.
    bool is_index() const;
    /// Every cell is 0, 1, X or the like.
    bool holds_levels() const;
};

/// The columns that hold signals, times or indices. Throws input_error.
std::vector<probed_column> find_columns(const std::string& file, const table_shape& table, const table_heading& heading,
                                        number_style style);

} // namespace afesim::io::detail
