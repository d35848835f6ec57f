#pragma once

#include "platforms/io/image/scene_shrinker.hpp"
#include "platforms/io/image/stored_scene.hpp"

#include <optional>
#include <string_view>

namespace afesim::io {

/// Throws input_error for a size that is empty or past the limits.
void check_scene_size(std::size_t width, std::size_t height);

/// The orientation, 1 to 8, in a block of Exif data that starts at its TIFF header; 1 if it gives none.
int exif_orientation(std::string_view exif);

/// Turns the pixels that a decoder delivers, in any order, into upright linear light on a white ground.
class scene_canvas {
public:
    /// `frame` is open_scene's, and the orientation has the meaning that it has in TIFF and Exif.
    scene_canvas(image_size stored, image_size frame, const pixel_format& format, int orientation = 1);

    /// Whichever the format's type calls for.
    void put(const pixel_run& run, const std::uint16_t* samples);
    void put(const pixel_run& run, const float* samples);

    scene_rows take();

private:
    template <class Sample>
    void add(const pixel_run& run, const Sample* samples);

    std::size_t pixel_samples_;
    image_turn turn_;
    image_size upright_;
    std::shared_ptr<stored_scene> scene_; ///< Null if there is a shrinker, with its converter.
    std::optional<scene_shrinker> shrinker_;
    std::optional<light_converter> converter_;
    std::vector<float> light_;
};

} // namespace afesim::io
