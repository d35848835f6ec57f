#pragma once

#include "platforms/io/image/read_scene.hpp"

#include <array>

namespace afesim::io {

/// Makes what fit_scene would, from pixels that come in any order, so that the whole scene is never held.
class scene_shrinker {
public:
    /// Whether that would save memory. The frame may be empty.
    static bool is_worthwhile(image_size scene, image_size frame);

    /// The scene must be the larger, both ways.
    scene_shrinker(image_size scene, image_size frame);

    void add(std::size_t x, std::size_t y, const std::array<float, 3>& light);
    light_image frame() const;

private:
    /// The part that a column or row of the scene has in one of the frame's.
    struct share {
        std::size_t index = 0;
        double weight = 0;
    };
    using shares = std::vector<std::array<share, 2>>;

    static shares shares_of(std::size_t scene_size, std::size_t frame_size, double pitch);

    shares columns_;
    shares rows_;
    image<double> sums_; ///< A float would lose the small terms of a long sum.
};

} // namespace afesim::io
