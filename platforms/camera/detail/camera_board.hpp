#pragma once

#include "platforms/camera/detail/black_audit.hpp"
#include "platforms/camera/detail/frame_audit.hpp"
#include "platforms/camera/detail/frame_schedule.hpp"
#include "platforms/imager/detail/board/imager_board.hpp"

#include <afesim/core/detail/processes.hpp>
#include <afesim/sensor/area_ccd.hpp>

namespace afesim::board {

/// An area CCD, a chip and a frame sink.
class camera_board final : public imager_board {
public:
    camera_board(const sc_core::sc_module_name& name, imager& face, const std::shared_ptr<const camera_plan>& planned,
                 accuracy mode);

    /// Takes the nearest that the sensor can give.
    void set_exposure(picoseconds time) { force_exposure(std::min(time, longest_exposure)); }
    /// Takes any, and lengthens the frame to hold it.
    void force_exposure(picoseconds time);
    /// It stays while the sink fills the next.
    const std::optional<frame>& last_frame() const { return last_frame_; }
    picoseconds last_exposure() const { return last_exposure_; }

    const bus_receiver& sink() const override { return *sink_; }
    std::unique_ptr<detail::sensor_logic> make_sensor_logic() const override;
    const picture_schedule& schedule() const override { return schedule_; }
    frame_shape shape() const override { return {plan_.sink.width, plan_.sink.height, 1, plan_.picture.filter}; }
    void set_scene(std::shared_ptr<const scene_source> scene) override;
    void set_light_level(double factor) override;
    double saturated_share(std::size_t) const override { return sensor_.saturated_share(); }
    void check_run_length(unsigned frames) const override;
    std::vector<violation> faults_of_last_frame() const override;
    void describe_frames(io::report& findings) const override;

private:
    AFESIM_HAS_PROCESS(camera_board);

    void before_end_of_elaboration() override;
    void end_start_up() override;
    void start_frames() override { generator().start_frames(); }
    void stop_frames() override;
    board_statistics measure(afe_channel channel) override;

    picoseconds max_exposure() const;
    void begin_line();
    void begin_frame(picoseconds now);
    void take_frame(const frame& taken);

    const camera_plan& plan_;
    area_ccd sensor_;
    std::unique_ptr<frame_receiver> sink_;
    bus_decoding decoding_;
    frame_schedule schedule_;
    frame_audit frame_audit_{plan_, timing()};
    picoseconds arriving_exposure_ = 0; ///< Of the frame that the sink is filling.
    picoseconds last_exposure_ = 0;
    bool has_scene_ = false;
    std::size_t frames_unanswered_ = 0; ///< Begun by the generator since the sink gave one.
    std::optional<frame> last_frame_;
    black_setting last_black_;
};

} // namespace afesim::board
