#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/dsp/scan_parameters.hpp>

namespace afesim::characterize {

/// The sensor's video, for a generator to imitate.
struct video_format {
    double dc_v = 0;
    bool is_ccd = true; ///< Falls with the light, and has a reference level in every pixel.
};

/// A camera or a scanner as it stands in the lab: cut down to a small window, in even and steady light. This is all
/// that the measurements know of the difference between the two.
struct subject {
    /// `plane` is 0 for red, 1 for green and 2 for blue. Throws io::input_error.
    subject(const board::design_data& source, std::size_t colour_plane);

    const detail::chip_description& chip() const { return *plan->afe.description; }
    double top_code() const { return (1U << chip().adc_bits) - 1; }

    std::shared_ptr<const board::plan> plan;
    std::string config_text; ///< As the user gave it, without the lab's changes.
    std::size_t plane;
    bool has_colours = false;

    /// How a line's words make codes. A camera's is grey, in whole words.
    scan_sink_parameters line;
    std::size_t first_black_pixel = 0;
    video_format video;

    board::scene_source scene{board::scene_source::kind::flat, 0.25};
    bool is_camera = false;
    picoseconds exposure = 0;
    std::size_t warm_up_frames = 0;
    /// In one exposure, from a flat field that fills the best-lit colour.
    double unit_photons = 0;
    /// The multiple of that light which fills the chosen plane.
    double filling_level = 1;
};

} // namespace afesim::characterize
