#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

/// The events of several streams, in order of time.
std::unique_ptr<capture_stream> merge_streams(std::vector<std::unique_ptr<capture_stream>> streams);

} // namespace afesim::io::detail
