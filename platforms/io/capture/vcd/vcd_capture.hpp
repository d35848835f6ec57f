#pragma once

#include "platforms/io/capture/capture.hpp"
#include "platforms/io/text/text_source.hpp"

#include <functional>

namespace afesim::io::detail {

/// Starts a VCD's text anew. The values of channels that are not wanted may be left out; none is, of an empty list.
using dump_text = std::function<text_source(const std::vector<bool>& wanted)>;

/// Reads a file of any format that can be turned into a VCD.
std::unique_ptr<capture> open_dump(const std::filesystem::path& file, std::string format, dump_text text,
                                   const reading_options& options);

std::unique_ptr<capture> open_vcd(const std::filesystem::path& file, const reading_options& options);

} // namespace afesim::io::detail
