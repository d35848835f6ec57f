#pragma once

#include "platforms/io/capture/table/table_columns.hpp"

namespace afesim::io::detail {

/// How to read the cells of one signal.
struct signal_column {
    std::size_t position = 0;
    std::uint32_t channel = 0;
    std::string name;
    signal_kind kind = signal_kind::undecided;
    unsigned width = 1;
    bool is_bus = false;
    radix base = radix::unstated;
    double scale = 1;
    double offset = 0;
};

/// Decides what the columns hold, and declares them in the header.
std::vector<signal_column> declare_signals(const std::vector<const probed_column*>& columns,
                                           const table_heading& heading, const reading_options& options,
                                           capture_header& header);

} // namespace afesim::io::detail
