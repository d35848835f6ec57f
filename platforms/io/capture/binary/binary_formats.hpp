#pragma once

#include "platforms/io/capture/capture.hpp"

// The formats that are not plain text. Each function throws input_error.
namespace afesim::io::detail {

/// Null if the file is of no such format. One that is known but not read is refused by name.
std::unique_ptr<capture> open_binary(const std::filesystem::path& file, const reading_options& options);

std::unique_ptr<capture> open_fst(const std::filesystem::path& file, const reading_options& options);
std::unique_ptr<capture> open_sigrok_session(const std::filesystem::path& file, const reading_options& options);
std::unique_ptr<capture> open_spice_raw(const std::filesystem::path& file, const reading_options& options);

} // namespace afesim::io::detail
