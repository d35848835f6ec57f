#pragma once

#include "platforms/camera/detail/black_audit.hpp"
#include "platforms/camera/detail/camera_plan.hpp"
#include "platforms/imager/detail/board/platform.hpp"

#include <afesim/sensor/area_ccd.hpp>

namespace afesim::board {

/// An area CCD, a chip and a frame sink.
class camera final : public board::platform {
public:
    camera(const sc_core::sc_module_name& name, const camera_plan& design, const board::scene_source& scene,
           const board::run_options& options);

    void finish_frames() override;
    void set_light_level(double factor) override { sensor_.set_light_level(factor); }
    double frame_rate_hz() const override { return 1 / to_seconds(frame_period()); }
    std::optional<picoseconds> middle_of_picture() const override;
    std::optional<picoseconds> start_of_picture() const override;

private:
    SC_HAS_PROCESS(camera);

    void take_frame(const frame& taken);
    void end_line();
    std::vector<violation> further_violations() const override;
    std::optional<raster_position> place_in_picture(picoseconds time) const override;
    void describe_frames(io::report& findings) override;
    picoseconds frame_period() const;

    picoseconds expected_duration() const override;
    bool in_blanking() const override;
    picoseconds exposure() const override { return timing().parameters().exposure; }
    picoseconds max_exposure() const override;
    void set_exposure(picoseconds time) override { generator().set_exposure(std::min(time, max_exposure())); }
    board_statistics measure(afe_channel channel) override;

    const camera_plan& design_;
    area_ccd sensor_;
    std::unique_ptr<frame_receiver> sink_;
    bus_decoding decoding_;
    std::optional<frame> last_frame_; ///< A copy, as firmware may end while the sink is filling the next.
    black_setting last_black_;
    std::optional<std::size_t> stored_;
    std::string last_png_;
};

} // namespace afesim::board
