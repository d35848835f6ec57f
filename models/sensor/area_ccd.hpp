#pragma once

#include <afesim/core/ports.hpp>
#include <afesim/sensor/area_ccd_parameters.hpp>
#include <afesim/sensor/image_sensor.hpp>

namespace afesim {

/// A progressive interline CCD. Its pulses are active high.
class area_ccd : public image_sensor {
public:
    using parameters = area_ccd_parameters;

    logic_in rg{"rg"};   ///< Resets the output node.
    logic_in h1{"h1"};   ///< As it falls, the next packet reaches the output node.
    logic_in v1{"v1"};   ///< As it rises, the next row enters the horizontal register.
    logic_in sg{"sg"};   ///< As it rises, the photodiodes are read out into the vertical registers.
    logic_in sub{"sub"}; ///< Empties the photodiodes: the exposure begins as it falls.
    analog_out vout{"vout"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit area_ccd(const sc_core::sc_module_name& name, const parameters& values = {});

    /// The scene fills the active pixels, centred and cropped. Until one is set, the sensor is in the dark.
    /// This and the light level count for the whole of the exposure that the next read-out ends.
    void set_scene(const light_image& scene);
    /// Scales the scene's light.
    void set_light_level(double factor);
    /// How long the photodiodes had collected at the last read-out.
    picoseconds last_exposure();
};

} // namespace afesim
