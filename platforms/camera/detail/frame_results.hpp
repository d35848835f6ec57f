#pragma once

#include "platforms/camera/detail/camera_plan.hpp"

#include <afesim_fw/board.h>

namespace afesim::io {
class output_folder;
struct report;
} // namespace afesim::io

namespace afesim::board {

/// The mean of the frame's black columns; 0 if it has none.
double black_level(const frame& taken);

board_statistics frame_statistics(const frame& taken, const camera_plan& design, afe_channel channel);

/// Writes the raw TIFF, the DNG and the developed PNG, and returns the last one's bytes.
std::string store_frame(io::output_folder& out, const frame& taken, const camera_plan& design);

void describe_frame(const frame& taken, const camera_plan& design, io::report& findings);

} // namespace afesim::board
