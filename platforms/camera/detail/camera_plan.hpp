#pragma once

#include "platforms/camera/detail/bus_decoding.hpp"
#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/dsp/develop.hpp>
#include <afesim/dsp/frame_sink.hpp>
#include <afesim/sensor/area_ccd_parameters.hpp>

namespace afesim::board {

class camera_plan final : public plan {
public:
    /// Throws io::input_error.
    explicit camera_plan(io::settings& config);

    readout layout() const override;
    double filling_light() const override;
    afe_setup setup() const override;

    /// The light that makes a scene of this kind, on this sensor and at this exposure.
    std::shared_ptr<const light_image> light_for(const scene_source& scene) const;
    void prepare(scene_source& scene) const override;
    /// In photodiodes, before any binning.
    io::image_size frame_size() const override {
        return {static_cast<std::size_t>(sensor.width), static_cast<std::size_t>(sensor.height)};
    }

    area_ccd_parameters sensor;
    landmarks pixels;
    landmarks lines;
    frame_sink_parameters sink;
    decoding_settings decoding;
    development picture; ///< Its black level is measured for each frame.
    double light_level = 1;
    int light_change_frame = 0; ///< 0 if the light never changes.
    double changed_light_level = 1;

private:
    light_image make_light(const scene_source& scene) const;
    void lay_out(io::settings& config);
    void read_rest(io::settings& config);
    void read_sink(io::settings& config);
};

} // namespace afesim::board
