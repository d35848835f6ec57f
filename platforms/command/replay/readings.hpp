#pragma once

#include "platforms/command/replay/pin_match.hpp"

namespace afesim::replay {

/// What was taken for a file's times, or for the values of a signal that feeds a pin.
struct used_reading {
    std::string subject;
    std::string text;
    std::string warning; ///< Of a guess about a signal.
};

std::vector<used_reading> readings_in_use(const surveyed_capture& capture, const pin_match& match);

} // namespace afesim::replay
