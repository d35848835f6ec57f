#pragma once

#include <afesim/core/image.hpp>
#include <afesim/core/ports.hpp>
#include <afesim/sensor/image_sensor.hpp>
#include <afesim/sensor/line_sensor_parameters.hpp>
#include <afesim/sensor/scene.hpp>

namespace afesim {

/// A scanner's sensor on its carriage, with the lamp and the glass. The carriage starts at home, under a white strip;
/// its first step brings the page's top row into view. Beyond the page it sees the lid, which is white too.
/// All pulses are active high.
class line_sensor : public image_sensor {
public:
    logic_in step{"step"}; ///< As it rises, the carriage moves on by one row.
    logic_in home{"home"}; ///< As it rises, the carriage is back under the white strip.

    /// Lays a picture on the glass, in which 1 is as white as the strip. It fills the sensor's width and `rows` rows,
    /// centred and cropped. Throws std::invalid_argument if it is empty or has other than three channels.
    void set_page(std::shared_ptr<const light_image> page, std::size_t rows);
    void set_page(scene_rows page, std::size_t rows);
    /// Scales the lamp's light, for the whole of the exposure that the next read-out ends.
    void set_light_level(double factor);

protected:
    using image_sensor::image_sensor;
};

/// A linear CCD under a white lamp: one row of photodiodes, or three with colour filters.
class linear_ccd : public line_sensor {
public:
    using parameters = linear_ccd_parameters;

    logic_in rg{"rg"}; ///< Resets the output nodes.
    logic_in h1{"h1"}; ///< As it falls, the next packets reach the output nodes.
    logic_in sh{"sh"}; ///< As it rises, one exposure enters the shift registers and the next begins.
    logic_in lamp{"lamp"};
    analog_out vout{"vout"}; ///< Monochrome only.
    analog_out vout_r{"vout_r"};
    analog_out vout_g{"vout_g"};
    analog_out vout_b{"vout_b"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit linear_ccd(const sc_core::sc_module_name& name, const parameters& values = {});
};

/// A contact image sensor: one row without filters, lit by three colours of LED. Its video rises with the light.
class contact_sensor : public line_sensor {
public:
    using parameters = contact_sensor_parameters;

    logic_in sp{"sp"}; ///< As it rises, one exposure is held for reading and the next begins.
    logic_in cp{"cp"}; ///< As it rises, the next pixel reaches the output.
    logic_in led_r{"led_r"};
    logic_in led_g{"led_g"};
    logic_in led_b{"led_b"};
    analog_out vout{"vout"};

    /// Throws std::invalid_argument if a parameter is out of its range.
    explicit contact_sensor(const sc_core::sc_module_name& name, const parameters& values = {});
};

} // namespace afesim
