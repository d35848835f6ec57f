#pragma once

#include "platforms/io/capture/stated_timing.hpp"
#include "platforms/io/capture/table/table_shape.hpp"

namespace afesim::io::detail {

struct table_column {
    std::size_t position = 0;
    std::string name; ///< Empty if the file gives none.
    cell_unit unit;
};

/// What the text above and beside the values says about them.
struct table_heading {
    std::vector<table_column> columns;
    std::vector<std::string> listed_names; ///< From a comment that lists the signals, but not the time column.
    stated_timing timing;
    std::vector<std::string> warnings;
};

/// May move a row of numeric names out of the shape's data. Throws input_error.
table_heading read_table_heading(const std::string& file, table_shape& shape);

} // namespace afesim::io::detail
