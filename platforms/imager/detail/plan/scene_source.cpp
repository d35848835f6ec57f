#include "platforms/imager/detail/plan/scene_source.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"

namespace afesim::board {

scene_source load_scene(const std::string& name, io::image_size frame) {
    if (name == "chart") return {};
    if (name == "dark") return {scene_source::kind::flat, 0, {}};
    constexpr std::string_view flat = "flat:";
    if (name.rfind(flat, 0) != 0) return {scene_source::kind::picture, 0, io::read_scene(name, frame)};

    const auto fill = io::parse_quantity(name.substr(flat.size()));
    const bool is_fraction = fill && (fill->measured_in == io::unit::none || fill->measured_in == io::unit::share);
    if (!is_fraction || !(fill->value >= 0 && fill->value <= 1000))
        throw io::input_error("--scene " + name +
                              ": the share of the full well must be from 0 to 1000, as in flat:0.5");
    return {scene_source::kind::flat, fill->value, {}};
}

} // namespace afesim::board
