#pragma once

#include <afesim/dsp/scan_parameters.hpp>
#include <afesim/sensor/ccd_parameters.hpp>
#include <afesim/sensor/video_path.hpp>
#include <afesim/timing/timing_parameters.hpp>

#include <cmath>

namespace afesim::board {

/// Where a sensor puts its pixels, and where the sink looks for them.
struct readout {
    /// A CCD resets its output during RG and shifts as H1 falls. A contact sensor shifts as CP rises.
    bool is_ccd = true;
    double bandwidth_hz = 0;
    /// The step with which a CCD's reset pulse ends, as a share of the full well's.
    double reset_step = 0;
    video_path_parameters video;
    std::size_t first_shifted = 0; ///< The pixel of the line that the first shift gives.
    window lit;
    window active;
    window active_lines;

    latch_parameters latch;
    byte_order bytes = byte_order::whole_words;
    colour_order colours = colour_order::grey;

    void set_output(const ccd_output_parameters& output, const photosite_parameters& pixel) {
        bandwidth_hz = output.bandwidth_hz;
        reset_step = std::abs(output.feedthrough_v) / (output.volts_per_e * pixel.full_well_e);
    }

    std::int64_t codes_per_pixel() const { return colours == colour_order::by_pixel ? 3 : 1; }
    std::int64_t words_per_code() const { return bytes == byte_order::whole_words ? 1 : 2; }
    std::int64_t words_per_pixel() const { return codes_per_pixel() * words_per_code(); }
};

} // namespace afesim::board
