#include <afesim/sensor/line_sensor.hpp>

#include <afesim/sensor/detail/contact_sensor_logic.hpp>
#include <afesim/sensor/detail/linear_ccd_logic.hpp>

namespace afesim {

void line_sensor::set_page(std::shared_ptr<const light_image> page, std::size_t rows) {
    set_page(rows_of(std::move(page)), rows);
}

void line_sensor::set_page(scene_rows page, std::size_t rows) {
    static_cast<detail::line_sensor_logic&>(logic()).bed().set_page(std::move(page), rows);
}

void line_sensor::set_light_level(double factor) {
    static_cast<detail::line_sensor_logic&>(logic()).bed().set_light_level(factor);
}

linear_ccd::linear_ccd(const sc_core::sc_module_name& name, const parameters& values)
    : line_sensor(name, std::make_unique<detail::linear_ccd_logic>(
                            detail::checked("linear_ccd", values, detail::list_linear_ccd_parameters))) {
    detail::checked("linear_ccd", values.lamp, detail::list_lamp_parameters);
}

contact_sensor::contact_sensor(const sc_core::sc_module_name& name, const parameters& values)
    : line_sensor(name, std::make_unique<detail::contact_sensor_logic>(
                            detail::checked("contact_sensor", values, detail::list_contact_sensor_parameters))) {
    detail::checked("contact_sensor", values.lamp, detail::list_lamp_parameters);
}

} // namespace afesim
