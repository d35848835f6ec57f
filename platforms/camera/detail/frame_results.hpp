#pragma once

#include "platforms/camera/detail/camera_plan.hpp"

#include <afesim_fw/board.h>

namespace afesim::io {
struct report;
} // namespace afesim::io

namespace afesim::board {

/// The mean of the frame's black columns; 0 if it has none.
double black_level(const frame& taken);

board_statistics frame_statistics(const frame& taken, const camera_plan& planned, afe_channel channel);

/// How to develop this frame.
development development_of(const frame& taken, const camera_plan& planned);

/// Develops the picture, unless the report has it already.
void describe_frame(const frame& taken, const camera_plan& planned, io::report& findings);

} // namespace afesim::board
