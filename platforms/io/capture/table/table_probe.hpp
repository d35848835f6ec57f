#pragma once

#include "platforms/io/capture/table/table_rows.hpp"

namespace afesim::io::detail {

/// The first lines of a table, each with its kind.
struct probed_table {
    char separator = ',';
    std::size_t lead = 0; ///< The first column of values. Labels or settings may lie before it.
    std::vector<table_row> heading;
    std::vector<table_row> values;

    /// The most cells in a row of values.
    std::size_t width() const;
};

/// Finds the separator, and classifies the rows. The result refers to `lines`, which begin at `first_line`. It has no
/// values if they hold no table. With `has_buses`, any column may be hexadecimal.
probed_table probe_table(const std::vector<std::string>& lines, std::uint64_t first_line, bool has_buses);

/// Tells decimal commas from thousands commas. Throws input_error if the values leave that open.
number_style find_number_style(const std::string& file, const probed_table& table);

} // namespace afesim::io::detail
