#pragma once

#include "platforms/io/capture/table/table_rows.hpp"

namespace afesim::io::detail {

enum class row_kind {
    values,
    names,   ///< They begin as only columns' names do: "Time [s],CS,CLK".
    words,   ///< Other names, a title, or a setting that means nothing here: "A,B", "Mode,Fast".
    numbers, ///< After a label. A setting, channels' numbers or a damaged row: "Probe,10", "x-axis,1,2".
    units,   ///< Or radixes: "Second,Volt", "Radix - UNSIGNED,HEX".
    setting, ///< "Sample Interval,2e-9"
    remark,  ///< A setting in one cell: "Step: 1".
    comment,
    page_break,
};

/// By the row's own cells alone.
row_kind kind_of(const table_row& row, row_form form);

/// Whether a row of numbers could as well be the names of columns.
bool numbers_channels(const table_row& row);

} // namespace afesim::io::detail
