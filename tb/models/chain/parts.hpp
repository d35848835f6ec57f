#pragma once

#include <afesim/afesim.hpp>

/// The parameters of a camera of 8 x 8 pixels.
namespace afesim::test {

inline constexpr std::size_t side = 8;
inline constexpr std::size_t blank_pixels = 16;

inline timing_parameters chain_timing() {
    const auto each_pixel = [](const char* name, bool active_high, picoseconds start, picoseconds width) {
        return pulse{name, active_high, {0, start}, pixel_phase{0, width}, 1, {}, {}};
    };
    const auto level = [](const char* name, window pixels, std::optional<window> lines = {}) {
        return pulse{name, true, {}, {}, 1, pixels, lines};
    };
    timing_parameters timing;
    timing.pixel_clock_hz = 10e6;
    timing.line_pixels = blank_pixels + side;
    timing.frame_lines = side + 4;
    timing.exposure = 10_us;
    timing.pulses = {each_pixel("h1", true, 0, 50_ns),
                     each_pixel("rg", true, 0, 10_ns),
                     each_pixel("xshp", false, 20_ns, 20_ns),
                     each_pixel("xshd", false, 60_ns, 20_ns),
                     each_pixel("adck", true, 50_ns, 50_ns),
                     level("v1", {2, 4}),
                     level("sg", {6, 8}, window{0, 1}),
                     level("sub", {0, 2}),
                     level("hd", {0, 2}),
                     level("vd", {0, 2}, window{0, 1})};
    timing.pulses.front().pixels = window{blank_pixels, timing.line_pixels};
    return timing;
}

/// White gives 10 us x 2e9 photons/s x 0.5 x 20 uV = 200 mV.
inline area_ccd::parameters chain_sensor(const video_path_parameters& path = {}) {
    area_ccd::parameters sensor;
    sensor.video = path;
    sensor.ideal = true;
    sensor.width = sensor.height = side;
    sensor.border = sensor.dummy_pixels = sensor.leading_black = sensor.trailing_black = 0;
    sensor.top_black = sensor.bottom_black = 0;
    sensor.filter = colour_filter::monochrome;
    sensor.pixel.white_photons_per_s = 2e9;
    return sensor;
}

inline cxd3301r::parameters chain_chip() {
    cxd3301r::parameters chip;
    chip.ideal = true;
    return chip;
}

inline frame_sink_parameters chain_sink() {
    frame_sink_parameters sink;
    sink.latency = 11;
    sink.first_column = blank_pixels;
    sink.first_row = 1;
    sink.width = sink.height = side;
    return sink;
}

} // namespace afesim::test
