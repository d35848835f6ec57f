#pragma once

#include "platforms/io/capture/table/table_layout.hpp"

namespace afesim::io::detail {

/// The values of one block's rows, at the times that they state. The block must outlive the stream.
std::unique_ptr<capture_stream> read_block(const std::string& file, const table_block& block, std::vector<bool> wanted);

} // namespace afesim::io::detail
