#pragma once

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/imager/detail/rules/gate_audit.hpp"

#include <afesim/core/diagnostics.hpp>
#include <afesim/dsp/frame_sink.hpp>

namespace afesim::board {

/// What the chip was set to as a frame ended.
struct black_setting {
    std::optional<double> target_lsb; ///< Empty without a black loop.
    black_loop_supply loop;
};

/// Reports black columns that are clipped, or that stray from the clamp level.
std::vector<violation> audit_black(const frame& taken, const camera_plan& planned, const black_setting& setting);

} // namespace afesim::board
