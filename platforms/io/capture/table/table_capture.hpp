#pragma once

#include "platforms/io/capture/capture.hpp"

namespace afesim::io::detail {

std::unique_ptr<capture> open_table(const std::filesystem::path& file, const reading_options& options);

} // namespace afesim::io::detail
