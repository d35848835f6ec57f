#include "platforms/camera/detail/camera_board.hpp"

#include "platforms/camera/detail/frame_results.hpp"
#include "platforms/imager/detail/plan/run_length.hpp"
#include "platforms/imager/detail/rules/picture_audit.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/sensor/detail/area_ccd_logic.hpp>

namespace afesim::board {
namespace {

std::unique_ptr<frame_receiver> make_frame_sink(unsigned bits, const frame_sink_parameters& values) {
    if (bits == 8) return std::make_unique<frame_sink<8>>("sink", values);
    if (bits == 10) return std::make_unique<frame_sink<10>>("sink", values);
    return std::make_unique<frame_sink<12>>("sink", values);
}

detail::image_area& area_of(detail::sensor_logic& sensor) {
    return static_cast<detail::area_ccd_logic&>(sensor).image_area();
}

/// How many lines after its own the sink hands a row over.
std::size_t lines_in_sink(const camera_plan& planned) {
    return 3 + static_cast<std::size_t>(planned.sink.latency) / planned.timing.line_pixels;
}

} // namespace

camera_board::camera_board(const sc_core::sc_module_name& name, imager& face,
                           const std::shared_ptr<const camera_plan>& planned, accuracy mode)
    : imager_board(name, face, planned, mode), plan_(*planned), sensor_("sensor", plan_.sensor),
      sink_(make_frame_sink(plan_.afe.description->data_bus().width, plan_.sink)), decoding_(plan_, *sink_),
      schedule_(plan_, timing()) {
    set_light_level(plan_.light_level);
    sink_->on_row = [this](const frame& filling, std::size_t row) {
        frame_audit_.check_row(audit().picture(), filling, row);
        if (row == 0) arriving_exposure_ = sensor_.last_exposure();
        hand_out(frame_row{filling.number, filling.start, shape(), row, filling.codes.row(row)});
    };
    sink_->on_frame = [this](const frame& taken) { take_frame(taken); };

    control().timing.implement(
        timing_map::exposure_ns, [this] { return whole_nanoseconds(timing().parameters().exposure); },
        [this](std::uint32_t time_ns) { set_exposure(std::min(time_ns * 1_ns, max_exposure())); });
    control().timing.implement(
        timing_map::exposure_ms, [this] { return static_cast<std::uint32_t>(timing().parameters().exposure / 1_ms); },
        [this](std::uint32_t time_ms) { set_exposure(time_ms * 1_ms); });
    control().timing.implement(timing_map::max_exposure_ns, [this] { return whole_nanoseconds(max_exposure()); });

    SC_METHOD(begin_line);
    sensitive << timing().line_started();
    dont_initialize();
}

void camera_board::before_end_of_elaboration() {
    if (!has_scene_) set_scene(std::make_shared<scene_source>());
    connect({sensor_, detail::area_ccd_pins}, *sink_);
}

void camera_board::set_scene(std::shared_ptr<const scene_source> scene) {
    const std::shared_ptr<const light_image> light = plan_.light_for(*scene);
    change_sensor(sensor_, {[light](detail::sensor_logic& sensor) { area_of(sensor).set_scene(*light); }, true});
    has_scene_ = true;
}

void camera_board::set_light_level(double factor) {
    change_sensor(sensor_, {[factor](detail::sensor_logic& sensor) { area_of(sensor).set_light_level(factor); }});
}

std::unique_ptr<detail::sensor_logic> camera_board::make_sensor_logic() const {
    return std::make_unique<detail::area_ccd_logic>(plan_.sensor);
}

void camera_board::end_start_up() { detail::chip_wiring::of(afe()).logic_now().starting().finish(detail::time_now()); }

void camera_board::force_exposure(picoseconds time) {
    frame_audit_.note_old_exposure(detail::time_now());
    generator().set_exposure(time);
}

void camera_board::stop_frames() { generator().stop(lines_in_sink(plan_)); }

void camera_board::begin_line() {
    const picoseconds now = detail::time_now();
    decoding_.follow(now, detail::chip_wiring::of(afe()).logic_now().output_format());
    control().timing.count_line();
    const raster_position place = timing().position_at(now);
    if (place.frame >= 0 && place.line == 0) begin_frame(now);
}

void camera_board::begin_frame(picoseconds now) {
    if (schedule_.begin_frame(now)) {
        sink_->skip_frames(plan_.sink.skipped_frames);
        frames_unanswered_ = 0;
    }
    const std::size_t patience = plan_.sink.skipped_frames + 4 + lines_in_sink(plan_) / plan_.timing.frame_lines;
    if (++frames_unanswered_ > patience && !wires().has_foreign_syncs())
        report_dead_end("the sink gets no frames: [timing.hd] must rise once a line, [timing.vd] once a frame, and the "
                        "pulse that sink.clock names must run");
}

void camera_board::take_frame(const frame& taken) {
    frames_unanswered_ = 0;
    last_frame_ = taken;
    last_exposure_ = arriving_exposure_;
    last_black_ = {black_target_lsb(), audit().picture().black_loop()};
    const auto began = schedule_.position_at(taken.start + line_period());
    if (began && began->frame < 0 && !wires().has_foreign_syncs())
        last_black_.loop = {true, "; VD has risen more than once a frame, so the sink has kept one of the warm-up"};
    if (taken.number + 1 == static_cast<std::size_t>(plan_.light_change_frame))
        set_light_level(plan_.changed_light_level);
    hand_out(taken);
    count_frame();
}

std::vector<violation> camera_board::faults_of_last_frame() const {
    std::vector<violation> all;
    if (last_frame_) all = audit_black(*last_frame_, plan_, last_black_);
    if (const auto& mismatch = decoding_.mismatch()) all.push_back(*mismatch);
    return all;
}

void camera_board::describe_frames(io::report& findings) const {
    if (last_frame_) describe_frame(*last_frame_, plan_, findings);
}

void camera_board::check_run_length(unsigned frames) const {
    const timing_parameters& values = plan_.timing;
    const double exposure = to_seconds(values.exposure) * values.pixel_clock_hz;
    const double frame = std::max(exposure, static_cast<double>(values.line_pixels * values.frame_lines));
    const auto awake = static_cast<double>(values.line_pixels * (values.frame_lines + values.wake_lines));
    const double running_share = values.exposure > values.rest_above ? std::min(1.0, awake / frame) : 1;
    board::check_run_length({exposure + static_cast<double>(plan_.sink.skipped_frames) * frame, frame,
                             "timing.warm_up_frames, timing.exposure, timing.blank_pixels or timing.blank_lines",
                             running_share},
                            values.pixel_clock_hz, frames);
}

picoseconds camera_board::max_exposure() const {
    // Up to here the frame rate holds.
    return std::max(plan_.timing.exposure, static_cast<picoseconds>(plan_.timing.frame_lines - 2) * line_period());
}

board_statistics camera_board::measure(afe_channel channel) {
    return last_frame_ ? frame_statistics(*last_frame_, plan_, channel) : board_statistics{};
}

} // namespace afesim::board
