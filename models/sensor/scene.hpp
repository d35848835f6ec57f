#pragma once

#include <afesim/core/image.hpp>

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <utility>

namespace afesim {

/// A scene that gives its light a row at a time, so that it need not be held whole.
struct scene_rows {
    /// Gives the `width * channels` samples of row y, which are valid until the next call.
    using row_source = std::function<const float*(std::size_t y)>;

    scene_rows(std::size_t columns, std::size_t rows, std::size_t planes, row_source source)
        : width(columns), height(rows), channels(planes), row(std::move(source)) {}

    std::size_t width;
    std::size_t height;
    std::size_t channels;
    row_source row;
};

/// Without a scene, there are no rows.
scene_rows rows_of(std::shared_ptr<const light_image> scene);
light_image whole_scene(const scene_rows& scene);

/// Makes a scene fill a frame, centred and cropped, a row at a time. Shrinking averages over each pixel's area;
/// growing is bilinear. The scene must outlive the fitter. Throws std::invalid_argument if either is empty.
class scene_fitter {
public:
    scene_fitter(const light_image& scene, std::size_t width, std::size_t height);
    scene_fitter(scene_rows scene, std::size_t width, std::size_t height);

    /// Writes the `width * scene.channels` samples of the frame's row y.
    void row(std::size_t y, float* light);

private:
    /// The scene's pixels along one axis that make up a pixel of the frame.
    struct footprint {
        std::size_t first = 0;
        std::vector<float> weights;
    };
    static footprint footprint_of(std::size_t pixel, std::size_t frame_size, std::size_t scene_size, double pitch);

    scene_rows scene_;
    std::size_t height_;
    double pitch_ = 1; ///< Scene pixels to a frame pixel.
    std::vector<footprint> columns_;
    std::vector<float> blended_row_;
};

/// The whole frame from a scene_fitter.
light_image fit_scene(const light_image& scene, std::size_t width, std::size_t height);
light_image fit_scene(const scene_rows& scene, std::size_t width, std::size_t height);

struct rectangle {
    std::size_t x = 0;
    std::size_t y = 0;
    std::size_t width = 0;
    std::size_t height = 0;
};

struct chart_patch {
    std::string name;
    rectangle area;
    std::array<float, 3> light{};
};

/// Where things are on the test chart. On a chart of only a few pixels some areas are empty.
struct chart_layout {
    std::vector<chart_patch> colours; ///< 24 patches, in four rows of six; the last row is neutral.
    std::vector<chart_patch> greys;   ///< 11 steps from black to white, evenly spaced in sRGB.
    rectangle edge;                   ///< Dark on the left, light on the right; the edge passes through the centre.

    static constexpr double edge_degrees = 5; ///< Clockwise from the vertical.
    static constexpr float edge_dark = 0.15F;
    static constexpr float edge_light = 0.6F;
    static constexpr float background = 0.05F;
};

chart_layout test_chart_layout(std::size_t width, std::size_t height);
light_image test_chart(std::size_t width, std::size_t height);

} // namespace afesim
