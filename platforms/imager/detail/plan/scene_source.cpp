#include "platforms/imager/detail/plan/scene_source.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"

#include <boost/algorithm/string/predicate.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::board {

scene_source load_scene(const std::string& name, io::image_size frame) {
    if (name == "chart") return {};
    if (name == "dark") return {scene_source::kind::flat, 0};
    constexpr std::string_view flat = "flat:";
    if (!boost::starts_with(name, flat)) return {scene_source::kind::picture, 0, io::open_scene(name, frame)};

    const auto fill = io::parse_quantity(name.substr(flat.size()));
    const bool is_fraction = fill && (fill->measured_in == io::unit::none || fill->measured_in == io::unit::share);
    if (!is_fraction || !(fill->value >= 0 && fill->value <= 1000))
        throw io::input_error("--scene " + name +
                              ": the share of the full well must be from 0 to 1000, as in flat:0.5");
    return {scene_source::kind::flat, fill->value};
}

scene_source scene_of(light_image picture) {
    const std::vector<float>& light = picture.samples;
    if (light.empty() || (picture.channels != 1 && picture.channels != 3) ||
        light.size() != picture.width * picture.height * picture.channels)
        throw io::input_error("a scene needs at least one pixel, one channel or three, and a sample for each");
    if (!std::all_of(light.begin(), light.end(), [](float each) { return std::isfinite(each) && each >= 0; }))
        throw io::input_error("a scene's light must be finite, and not negative");
    if (picture.channels == 3)
        return {scene_source::kind::picture, 0, rows_of(std::make_shared<light_image>(std::move(picture)))};

    light_image colour(picture.width, picture.height, 3);
    for (std::size_t i = 0; i < colour.samples.size(); ++i) colour.samples[i] = light[i / 3];
    return {scene_source::kind::picture, 0, rows_of(std::make_shared<light_image>(std::move(colour)))};
}

} // namespace afesim::board
