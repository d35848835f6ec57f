#pragma once

#include "platforms/io/capture/stated_settings.hpp"
#include "platforms/io/capture/table/table_probe.hpp"

namespace afesim::io::detail {

/// What the rows above the values, and the cells beside them, say.
struct table_heading {
    /// May move a row of numeric names out of the table's values.
    explicit table_heading(probed_table& table);

    const table_row* names = nullptr;
    const table_row* units = nullptr;
    std::vector<std::string> listed_names; ///< From a comment that lists the signals, but not the time column.
    stated_settings settings;
};

/// Whether a name is one that time columns have.
bool names_time(std::string_view name);

} // namespace afesim::io::detail
