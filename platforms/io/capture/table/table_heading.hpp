#pragma once

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/table_shape.hpp"

namespace afesim::io::detail {

/// What the rows above the values, and the cells beside them, say.
struct table_heading {
    /// May move a row of numeric names out of the table's values.
    explicit table_heading(table_shape& table);

    const table_row* names = nullptr;
    const table_row* units = nullptr;
    std::vector<std::string> listed_names; ///< From a comment that lists the signals, but not the time column.
    stated_settings settings;
};

} // namespace afesim::io::detail
