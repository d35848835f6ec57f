#pragma once

#include <afesim/core/units.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace afesim {

/// A time within a pixel: a fixed part plus a share of the pixel period, which scales with the clock.
struct pixel_phase {
    double share = 0;
    picoseconds time = 0;
};

/// From `from` up to, but not including, `to`. It wraps round the end if `from` is the greater.
struct window {
    std::size_t from = 0;
    std::size_t to = 0;
};

struct pulse {
    std::string name; ///< That of the pin which it is meant for.
    bool active_high = true;
    pixel_phase start; ///< The leading edge.
    /// With a width, the pulse comes in each pixel of its window. Without, it is a level that lasts for the window.
    std::optional<pixel_phase> width;
    unsigned per_pixel = 1;
    std::optional<window> pixels; ///< The whole line if absent.
    /// Lines of the frame. If absent, every line, also before the first frame and between frames.
    std::optional<window> lines;
    bool active_outside_lines = false; ///< As blanking is.
    bool active_at_rest = false;       ///< As a clamp may be, while the clocks rest in an exposure.
};

inline constexpr picoseconds longest_exposure = 3600 * 1000_ms;

struct timing_parameters {
    double pixel_clock_hz = 36e6; ///< Its period is rounded to a picosecond.
    std::size_t line_pixels = 0;
    std::size_t frame_lines = 0;
    std::vector<pulse> pulses; ///< At most 32.

    /// The pulse named `shutter` keeps the length of its window, but is moved so that it ends `exposure` before the
    /// pulse named `readout` begins. An exposure longer than a frame lengthens the frame.
    picoseconds exposure = 10_ms;
    std::string shutter = "sub";
    std::string readout = "sg";

    picoseconds jitter = 0; ///< Rms, on every edge by itself.
    std::uint64_t seed = 1;
    bool wait_for_start = false; ///< Runs idle lines until start_frames(), while the chips are set up.

    /// In a longer exposure than this, every pulse rests from the end of one frame until `wake_lines` before the next.
    picoseconds rest_above = 10000_ms;
    std::size_t wake_lines = 1000;
};

/// Frames count from 0. Before the first and after a stop, `frame` is -1 and lines count from time 0.
struct raster_position {
    std::int64_t frame = -1;
    std::size_t line = 0;
    std::size_t pixel = 0;
};

} // namespace afesim
