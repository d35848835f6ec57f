#pragma once

#include <afesim/core/detail/pattern_player.hpp>
#include <afesim/sensor/detail/video_output.hpp>

namespace afesim {
class image_sensor;
}

namespace afesim::detail {

/// A sensor without SystemC: pulses go in and video comes out.
class sensor_logic : public pulse_listener {
public:
    static sensor_logic& of(const image_sensor& module);

    /// Logic inputs, and analog outputs that are numbered from 0.
    virtual table<pin> pins() const = 0;
    virtual video_output& video(unsigned index) = 0;
    /// Line mode: calls begin_line on each output.
    virtual void begin_line(const line_transfer& line) = 0;
    /// As image_sensor::saturated_share.
    virtual double saturated_share(std::size_t colour) const = 0;
};

} // namespace afesim::detail
