#pragma once

#include "platforms/imager/detail/plan/readout.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"

#include <afesim/afe/detail/conversion_trace.hpp>
#include <afesim/core/diagnostics.hpp>

namespace afesim::detail {
class chip_logic;
class diagnostic_log;
} // namespace afesim::detail

namespace afesim::board {

/// Follows the pixel that the chip has just converted, from the sensor to the sink, and reports the pulses and the
/// settings that do not fit it. Every pixel of a line goes the same way, so one look a picture is enough.
class pulse_audit {
public:
    /// `chip` has been brought up to `now`, which lies among a line's active pixels.
    pulse_audit(const readout& layout, const timing_parameters& timing, const detail::chip_logic& chip, picoseconds now,
                detail::diagnostic_log& log);

    void run();
    /// Of the samples in the video's window, after run().
    const std::vector<timing_margin>& margins() const { return margins_; }
    /// For example "CLPOB gives the black loop 2 pixels a line". Empty if the chip has no black loop.
    std::string black_clamp_summary() const;

private:
    /// How many pixels of a window a gate picks, in the lines of the picture where it picks most.
    struct coverage {
        std::size_t pixels = 0;
        std::size_t lines = 0;
    };

    void check_receiver();
    void check_latency(std::int64_t codes_per_pixel, std::int64_t words_per_code);
    void check_gates();
    coverage covered(const detail::pixel_gate& gate, window pixels) const;
    std::string polarity_hint(const detail::pixel_gate& gate) const;

    const readout& layout_;
    const timing_parameters& timing_;
    const detail::chip_logic& chip_;
    picoseconds now_;
    detail::diagnostic_log& log_;
    line_edges line_;
    const pulse* shift_;
    picoseconds line_start_;
    detail::conversion_trace trace_;
    std::optional<std::int64_t> pixel_; ///< The one that was traced; empty if the chip converts no video.
    std::vector<timing_margin> margins_;
};

} // namespace afesim::board
