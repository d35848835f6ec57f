#pragma once

#include "platforms/command/replay/pin_match.hpp"

namespace afesim::replay {

/// The file that a value of --analog names.
std::string analog_file_of(const std::string& assignment);

/// Throws input_error.
surveyed_capture open_main_capture(const match_options& options);

/// A file without times takes the main capture's sample rate.
io::reading_options reading_of_analog_file(const std::string& file, const match_options& options);

} // namespace afesim::replay
