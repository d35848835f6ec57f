#pragma once

#include "platforms/io/image/read_scene.hpp"

#include <memory>
#include <string>

namespace afesim::board {

/// What --scene names. Only a plan knows how large a chart should be, or how much light fills its sensor.
struct scene_source {
    enum class kind { chart, flat, picture };

    kind type = kind::chart;
    double fill = 0; ///< Of a flat field: the share of the full well in the best-lit colour. Dark is 0.
    scene_rows picture = rows_of(nullptr);
    std::shared_ptr<const light_image> fitted = {}; ///< What plan::prepare made of a chart or a picture.
};

/// Takes "chart", "dark", "flat:FRACTION" or a file's path. Throws io::input_error. `frame` is as for io::open_scene.
scene_source load_scene(const std::string& name, io::image_size frame = {});

/// Takes one channel or three. Throws io::input_error for any other picture, or for light that cannot be.
scene_source scene_of(light_image picture);

} // namespace afesim::board
