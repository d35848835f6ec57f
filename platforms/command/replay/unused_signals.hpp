#pragma once

#include "platforms/command/replay/pin_match.hpp"

namespace afesim::replay {

/// The names of the capture's signals that move but feed no pin. Aliases count once.
std::vector<std::string> unused_signals(const surveyed_capture& capture, const pin_match& match);

} // namespace afesim::replay
