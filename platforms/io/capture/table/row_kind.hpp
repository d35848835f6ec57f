#pragma once

#include "platforms/io/capture/table/table_rows.hpp"

namespace afesim::io::detail {

/// By the row's own cells alone.
row_kind kind_of(const table_row& row, row_form form);

/// Whether a row of numbers could as well be the names of columns.
bool numbers_channels(const table_row& row);

} // namespace afesim::io::detail
