#pragma once

#include "platforms/io/image/scene_shrinker.hpp"

#include <optional>
#include <string_view>
#include <utility>

namespace afesim::io {

enum class colour_model { grey, inverted_grey, rgb, cmyk, inverted_cmyk };
enum class alpha_kind { none, straight, premultiplied };

/// How a decoder's pixels are laid out: the colour samples, then alpha if there is any.
struct pixel_format {
    colour_model model = colour_model::rgb;
    alpha_kind alpha = alpha_kind::none;
    double gamma = 0; ///< Light is a sample to this power; 0 stands for the sRGB curve.

    std::size_t colours() const;
    std::size_t samples() const { return colours() + (alpha == alpha_kind::none ? 0 : 1); }
};

/// Pixels of one row of the image as it is stored.
struct pixel_run {
    std::size_t y = 0;
    std::size_t count = 0;
    std::size_t first_x = 0;
    std::size_t step_x = 1;
};

/// Throws input_error for a size that is empty or past the limits.
void check_scene_size(std::size_t width, std::size_t height);

/// The orientation, 1 to 8, in a block of Exif data that starts at its TIFF header; 1 if it gives none.
int exif_orientation(std::string_view exif);

/// Turns the pixels that a decoder delivers, in any order, into upright linear light on a white ground.
class scene_canvas {
public:
    /// `frame` is read_scene's, and the orientation has the meaning that it has in TIFF and Exif.
    scene_canvas(image_size stored, image_size frame, pixel_format format, int orientation = 1);

    /// Encoded samples, scaled to 0..65535.
    void put(const pixel_run& run, const std::uint16_t* samples);

    /// Linear samples, where 1 is white.
    void put(const pixel_run& run, const float* samples);

    light_image take() { return shrinker_ ? shrinker_->frame() : std::move(scene_); }

private:
    template <class Sample, class Decode>
    void convert(const pixel_run& run, const Sample* samples, float full_scale, Decode decode);
    void place(std::size_t stored_x, std::size_t stored_y, const std::array<float, 3>& light);

    pixel_format format_;
    std::vector<float> light_of_sample_;
    bool transposed_;
    bool mirrors_x_;
    bool mirrors_y_;
    image_size upright_;
    light_image scene_; ///< Empty if there is a shrinker.
    std::optional<scene_shrinker> shrinker_;
};

} // namespace afesim::io
