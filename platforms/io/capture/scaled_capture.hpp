#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

/// Applies --scale: the signals named become analog, and their numbers are multiplied into volts.
std::unique_ptr<capture> with_scales(std::unique_ptr<capture> source, const std::vector<signal_choice<double>>& scales);

} // namespace afesim::io::detail
