#include "platforms/command/run/read_plan.hpp"

#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

namespace afesim::catalog {

std::unique_ptr<board::plan> read_plan(io::settings& config) {
    enum class kind { camera, scanner };

    if (!config.has("kind")) {
        throw io::input_error("the platform file has no `kind`; the easy way to begin one is with a preset, as in "
                              "extends = \"camera-cxd3301r\"");
    }
    kind chosen = kind::camera;
    config.read("", {detail::one_of("kind", chosen, {"camera", "scanner"}, "What is built")});
    std::unique_ptr<board::plan> design;
    if (chosen == kind::camera)
        design = std::make_unique<board::camera_plan>(config);
    else
        design = std::make_unique<board::scanner_plan>(config);
    config.reject_unknown_keys();
    return design;
}

} // namespace afesim::catalog
