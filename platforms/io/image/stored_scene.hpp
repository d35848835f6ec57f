#pragma once

#include "platforms/io/image/byte_store.hpp"
#include "platforms/io/image/light_converter.hpp"
#include "platforms/io/image/read_scene.hpp"

namespace afesim::io {

/// Pixels of one row of the image as it is stored.
struct pixel_run {
    std::size_t y = 0;
    std::size_t count = 0;
    std::size_t first_x = 0;
    std::size_t step_x = 1;
};

/// How a stored image is turned upright: first transposed, then mirrored.
struct image_turn {
    /// With the meaning that the number has in TIFF and Exif.
    explicit image_turn(int orientation)
        : transposes(orientation >= 5 && orientation <= 8),
          mirrors_x(orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7),
          mirrors_y(orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8) {}

    image_size of(image_size stored) const { return transposes ? image_size{stored.height, stored.width} : stored; }

    bool transposes;
    bool mirrors_x;
    bool mirrors_y;
};

/// Keeps a picture's samples as its file has them, which takes a quarter of the room of its light, and makes upright
/// rows of light on demand.
class stored_scene {
public:
    stored_scene(image_size stored, const pixel_format& format, image_turn turn);

    /// Words, or floats if that is the format's type.
    void put(const pixel_run& run, const void* samples);
    /// Valid until the next call.
    const float* row(std::size_t y);

private:
    void fetch_row(std::size_t line);
    void fetch_column(std::size_t line);

    image_size stored_;
    sample_type type_;
    std::size_t pixel_samples_;
    std::size_t pixel_bytes_;
    image_turn turn_;
    light_converter converter_;
    byte_store bytes_;
    std::vector<unsigned char> line_;
    std::vector<unsigned char> band_; ///< Some columns of every row, so that a transposed row costs no pass of its own.
    std::size_t band_start_ = 0;
    std::vector<std::uint16_t> words_;
    std::vector<float> reals_;
    std::vector<float> light_;
    std::size_t light_row_ = 0;
};

} // namespace afesim::io
