#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

/// Where times were printed with too few digits, rows share a stamp and only the last would count. This spreads them
/// evenly, with a warning. So that all passes agree, `rows` must give every channel; the result gives the wanted ones.
std::unique_ptr<capture_stream> spread_repeated_stamps(std::unique_ptr<capture_stream> rows, const std::string& file,
                                                       std::vector<bool> wanted);

} // namespace afesim::io::detail
