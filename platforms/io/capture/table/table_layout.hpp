#pragma once

#include "platforms/io/capture/table/table_signals.hpp"
#include "platforms/io/capture/table/table_times.hpp"

namespace afesim::io::detail {

/// Signals that share their rows and times, with all that is needed to read them.
struct table_block {
    char separator = ',';
    number_style numbers;
    std::uint64_t first_line = 1;
    std::uint64_t end_line = 0;           ///< The line after the last.
    std::vector<std::string> page_header; ///< Lines of the heading, which may come again at each page.
    std::size_t width = 0;                ///< A value beyond this many cells has no column.
    time_axis time;
    std::vector<signal_column> signals;
};

/// A file has one block, unless its signals follow one another or have time columns of their own.
struct table_layout {
    capture_header header;
    std::vector<table_block> blocks;
};

/// Throws input_error.
table_layout find_table_layout(const std::filesystem::path& file, const reading_options& options);

} // namespace afesim::io::detail
