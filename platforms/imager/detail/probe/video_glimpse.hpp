#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/io/report/plot.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::probe {

/// Draws a few pixels from the middle of the picture: the video as the chip gets it, the instants at which the chip
/// samples it, and the pulses. It works in both modes.
class video_glimpse : public sc_core::sc_module {
public:
    /// To be made before the simulation starts.
    video_glimpse(const sc_core::sc_module_name& name, const board::imager_board& source);

    /// Empty until the run has passed those pixels.
    const std::optional<io::line_plot>& plot() const { return plot_; }

private:
    AFESIM_HAS_PROCESS(video_glimpse);

    void watch();
    picoseconds wait_for_pixels();

    const board::imager_board& source_;
    std::optional<io::line_plot> plot_;
};

} // namespace afesim::probe
