#include <afesim/sensor/area_ccd.hpp>

#include <afesim/sensor/detail/area_ccd_logic.hpp>

namespace afesim {

area_ccd::area_ccd(const sc_core::sc_module_name& name, const parameters& values)
    : image_sensor(name, std::make_unique<detail::area_ccd_logic>(
                             detail::checked("area_ccd", values, detail::list_area_ccd_parameters))) {}

void area_ccd::set_scene(const light_image& scene) {
    static_cast<detail::area_ccd_logic&>(logic()).image_area().set_scene(scene);
}

void area_ccd::set_light_level(double factor) {
    static_cast<detail::area_ccd_logic&>(logic()).image_area().set_light_level(factor);
}

picoseconds area_ccd::last_exposure() { return static_cast<detail::area_ccd_logic&>(logic()).last_exposure(); }

} // namespace afesim
