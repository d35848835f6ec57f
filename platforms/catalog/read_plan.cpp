#include "platforms/catalog/read_plan.hpp"

#include "platforms/camera/camera_plan.hpp"
#include "platforms/io/errors.hpp"

namespace afesim::catalog {

std::unique_ptr<board::plan> read_plan(io::settings& config) {
    enum class kind { camera };

    if (!config.has("kind")) {
        throw io::input_error("the platform file has no `kind`; the easy way to begin one is with a preset, as in "
                              "extends = \"camera-cxd3301r\"");
    }
    kind chosen = kind::camera;
    config.read("", {detail::one_of("kind", chosen, {"camera"}, "What is built")});
    std::unique_ptr<board::plan> design = std::make_unique<camera::camera_plan>(config);
    config.reject_unknown_keys();
    return design;
}

} // namespace afesim::catalog
