#pragma once

#include "platforms/imager/detail/board/picture_schedule.hpp"
#include "platforms/imager/detail/board/wiring.hpp"
#include "platforms/imager/detail/control/bring_up.hpp"
#include "platforms/imager/detail/control/capture.hpp"
#include "platforms/imager/detail/probe/probes.hpp"
#include "platforms/imager/detail/rules/auditor.hpp"

#include <afesim/core/detail/callback_guard.hpp>

namespace afesim::io {
struct report;
}

namespace afesim::board {

/// The inside of a camera or a scanner: a timing generator, a chip and their registers, between the sensor and the
/// sink that each kind brings.
class imager_board : public sc_core::sc_module, public controlled {
public:
    static imager_board& of(const imager& face) { return *face.board_; }

    const board::plan& plan() const { return *plan_; }
    const timing_generator& timing() const { return timing_; }
    front_end& afe() const { return *afe_; }
    wiring& wires() { return wiring_; }
    const wiring& wires() const { return wiring_; }
    control_blocks& control() { return control_; }
    const auditor& audit() const { return auditor_; }
    probe::probes& probes() { return probes_; }
    const probe::probes& probes() const { return probes_; }
    virtual const bus_receiver& sink() const = 0;
    /// Like that of the board's sensor, before any change_sensor().
    virtual std::unique_ptr<detail::sensor_logic> make_sensor_logic() const = 0;
    virtual const picture_schedule& schedule() const = 0;

    virtual frame_shape shape() const = 0;
    virtual void set_scene(std::shared_ptr<const scene_source> scene) = 0;
    virtual void set_light_level(double factor) = 0;
    /// Of one channel of the frame that was read out last, the share that the sensor's full well clips.
    virtual double saturated_share(std::size_t channel) const = 0;
    /// Throws io::input_error if that many frames would be hours of work.
    virtual void check_run_length(unsigned frames) const = 0;
    /// For a part that follows the rows, beside the module's on_row.
    void watch_rows(std::function<void(const frame_row&)> watcher) { row_watchers_.push_back(std::move(watcher)); }

    /// During the bring-up, these two wait for its end.
    void start() override;
    void stop() override;
    bool is_started() const override { return started_; }
    /// When the frames were first started.
    std::optional<picoseconds> start_time() const { return start_time_; }
    picoseconds line_period() const override { return schedule().line_period(); }
    /// Why no frames will come, whatever the driver does; empty if they can.
    const std::string& dead_end() const { return dead_end_; }

    /// The code at which black should lie; empty if nothing aims at one.
    virtual std::optional<double> black_target_lsb() const;
    /// Those that a later frame can make good.
    virtual std::vector<violation> faults_of_last_frame() const { return {}; }
    /// Adds the last frame's picture and figures.
    virtual void describe_frames(io::report& findings) const = 0;

protected:
    imager_board(const sc_core::sc_module_name& name, imager& face, std::shared_ptr<const board::plan> planned,
                 accuracy mode);

    /// To be called from before_end_of_elaboration.
    void connect(const sensor_outputs& sensor, bus_receiver& sink);
    /// The only way to change the sensor, so that a trace can repeat it.
    void change_sensor(image_sensor& sensor, probe::sensor_change change);
    /// Follows the driver's power-on sequence and the plan's writes, in a module that brings itself up.
    virtual void calibrate(afe_device& /*device*/) {}
    /// Called just before the first start_frames().
    virtual void end_start_up() {}
    virtual void start_frames() = 0;
    virtual void stop_frames() = 0;

    bool wants_frames() const { return static_cast<bool>(face_.on_frame); }
    void hand_out(const frame_row& row);
    void hand_out(const frame& taken);
    /// Tells the driver that a frame has ended.
    void count_frame();
    void report_dead_end(const std::string& cause);

    timing_generator& generator() { return timing_; }
    detail::diagnostic_log& log() { return auditor_.log(); }

private:
    void driver_exited(int code) override;
    bool in_blanking() const override;
    void end_of_simulation() override { auditor_.end_start_up(); }
    void bring_itself_up();

    imager& face_;
    std::shared_ptr<const board::plan> plan_;
    timing_generator timing_;
    std::unique_ptr<front_end> afe_;
    wiring wiring_;
    control_blocks control_;
    auditor auditor_{*this};
    capture capture_{"capture", face_, auditor_.log()};
    bring_up bring_up_{"bring_up", control_, [this] { bring_itself_up(); }};
    probe::probes probes_{*this};
    std::vector<std::function<void(const frame_row&)>> row_watchers_;
    detail::callback_guard callbacks_{face_};

    bool coming_up_ = true;
    std::optional<bool> start_when_up_; ///< What was asked for meanwhile.
    bool started_ = false;
    std::optional<picoseconds> start_time_;
    std::string dead_end_;
};

} // namespace afesim::board
