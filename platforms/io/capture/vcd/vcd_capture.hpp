#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

std::unique_ptr<capture> open_vcd(const std::filesystem::path& file, std::optional<double> sample_rate_hz);

} // namespace afesim::io::detail
