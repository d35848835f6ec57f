#pragma once

#include <afesim/core/diagnostics.hpp>
#include <afesim/dsp/frame_sink.hpp>

namespace afesim::board {

/// What the chip was set to as a frame ended.
struct black_setting {
    std::optional<double> target_lsb; ///< Empty without a black loop.
    std::string clamp_summary;
};

/// Reports black columns that are clipped, or that stray from the clamp level.
std::vector<violation> audit_black(const frame& taken, std::size_t black_columns, unsigned adc_bits,
                                   const black_setting& setting);

} // namespace afesim::board
