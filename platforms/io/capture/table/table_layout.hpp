#pragma once

#include "platforms/io/capture/table/table_heading.hpp"

namespace afesim::io::detail {

/// A row's time is `start_s` plus `step_s` for each unit of its time cell or, without that column, for each row before.
struct time_axis {
    std::optional<std::size_t> position;
    bool unit_in_next_cell = false;
    long double step_s = 1;
    long double start_s = 0;
};

/// All that is needed to read a table's rows.
struct table_layout {
    capture_header header;
    char separator = ',';
    number_style numbers;
    std::uint64_t first_line = 1;
    std::size_t width = 0; ///< A value beyond this many cells has no column.
    time_axis time;
    std::vector<table_column> channels;
};

/// Works out the layout from the start of the file. Throws input_error.
table_layout find_table_layout(const std::filesystem::path& file, std::optional<double> sample_rate_hz);

} // namespace afesim::io::detail
