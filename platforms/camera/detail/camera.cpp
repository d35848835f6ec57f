#include "platforms/camera/detail/camera.hpp"

#include "platforms/camera/detail/frame_results.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/report/report.hpp"
#include "platforms/mcu/generic/microcontroller.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/sensor/detail/area_ccd_logic.hpp>

namespace afesim::board {
namespace {

std::unique_ptr<frame_receiver> make_frame_sink(unsigned bits, const frame_sink_parameters& values) {
    if (bits == 10) return std::make_unique<frame_sink<10>>("sink", values);
    return std::make_unique<frame_sink<12>>("sink", values);
}

/// Whether the generator has made more frames since the sink's last one than warm-up and latency can explain.
bool sink_has_stalled(const timing_generator& timing, const frame_sink_parameters& sink,
                      const std::optional<frame>& last) {
    const std::size_t frame_pixels = timing.parameters().line_pixels * timing.parameters().frame_lines;
    const auto patience = 3 + static_cast<std::int64_t>(static_cast<std::size_t>(sink.latency) / frame_pixels);
    const std::int64_t due =
        last ? timing.position_at(last->start).frame : static_cast<std::int64_t>(sink.skipped_frames);
    return timing.position_at(detail::time_now()).frame > due + patience;
}

void refuse_stalled_sink() {
    throw io::input_error("the sink gets no frames: [timing.hd] must rise once a line, [timing.vd] once a frame, and "
                          "the pulse that sink.clock names must run");
}

} // namespace

camera::camera(const sc_core::sc_module_name& name, const camera_plan& design, const board::scene_source& scene,
               const board::run_options& options)
    : platform(name, design, options), design_(design), sensor_("sensor", design.sensor),
      sink_(make_frame_sink(data_pin().width, design.sink)), decoding_(design, *sink_) {
    sensor_.set_scene(*design.light_for(scene));
    sensor_.set_light_level(design.light_level);
    sink_->on_frame = [this](const frame& taken) { take_frame(taken); };
    connect_chain(sensor_, detail::area_ccd_pins, *sink_, design.sink);
    connect_host(
        {static_cast<std::uint32_t>(std::lround(design.timing.pixel_clock_hz)), AFE_SENSOR_CCD, AFE_ONE_CHANNEL, 0});

    SC_METHOD(end_line);
    sensitive << timing().line_started();
    dont_initialize();
}

void camera::end_line() {
    decoding_.follow(detail::time_now(), detail::chip_wiring::of(afe()).logic_now().output_format());
    controller().line_ended();
    if (sink_has_stalled(timing(), design_.sink, last_frame_)) defer(refuse_stalled_sink);
}

void camera::take_frame(const frame& taken) {
    last_frame_ = taken;
    last_black_ = {black_target_lsb(), black_clamp_summary()};
    if (taken.number + 1 == static_cast<std::size_t>(design_.light_change_frame))
        sensor_.set_light_level(design_.changed_light_level);
    if (on_frame) on_frame({taken.number, taken.codes, design_.sensor.filter, black_level(taken)});
    if (stores_all_frames()) defer([this] { finish_frames(); });
    controller().frame_ended();
}

void camera::finish_frames() {
    if (out() == nullptr || !last_frame_ || stored_ == last_frame_->number) return;
    last_png_ = store_frame(*out(), *last_frame_, design_);
    stored_ = last_frame_->number;
}

std::vector<violation> camera::further_violations() const {
    std::vector<violation> all;
    if (last_frame_)
        all = audit_black(*last_frame_, design_.sink.black_columns, design_.afe.description->adc_bits, last_black_);
    if (const auto& mismatch = decoding_.mismatch()) all.push_back(*mismatch);
    return all;
}

std::optional<raster_position> camera::place_in_picture(picoseconds time) const {
    raster_position place = timing().position_at(time);
    place.frame -= static_cast<std::int64_t>(design_.sink.skipped_frames);
    const board::readout layout = design_.layout();
    const bool inside =
        place.frame >= 0 && board::holds(layout.active_lines, place.line) && board::holds(layout.active, place.pixel);
    return inside ? std::optional(place) : std::nullopt;
}

void camera::describe_frames(io::report& findings) {
    // The report counts frames as the files do, from the end of the warm-up.
    for (io::reported_write& write : findings.writes)
        if (write.took_effect) write.took_effect->frame -= static_cast<std::int64_t>(design_.sink.skipped_frames);
    if (!last_frame_) return;
    findings.picture_png = last_png_;
    describe_frame(*last_frame_, design_, findings);
}

picoseconds camera::frame_period() const { return timing().frame_period(); }

picoseconds camera::expected_duration() const {
    const auto frames = static_cast<picoseconds>(design_.sink.skipped_frames + frames_wanted());
    return start_time().value_or(0) + design_.timing.exposure + frames * frame_period();
}

std::optional<picoseconds> camera::start_of_picture() const {
    const auto first = timing().first_frame_time();
    if (!first) return std::nullopt;
    return *first + static_cast<picoseconds>(design_.sink.skipped_frames) * frame_period();
}

std::optional<picoseconds> camera::middle_of_picture() const {
    const auto start = start_of_picture();
    if (!start) return std::nullopt;
    return *start + static_cast<picoseconds>(design_.sink.first_row + design_.sink.height / 2) * line_period() +
           static_cast<picoseconds>(design_.sink.first_column + design_.sink.width / 2) * timing().pixel_period();
}

bool camera::in_blanking() const {
    const raster_position now = timing().position_at(detail::time_now());
    return now.frame < 0 || now.line < design_.lines.at("lit") || now.line >= design_.lines.at("active_end") ||
           now.pixel < design_.pixels.at("dummy");
}

picoseconds camera::max_exposure() const {
    // Up to here the frame rate holds.
    return std::max(design_.timing.exposure, static_cast<picoseconds>(design_.timing.frame_lines - 2) * line_period());
}

board_statistics camera::measure(afe_channel channel) {
    return last_frame_ ? frame_statistics(*last_frame_, design_, channel) : board_statistics{};
}

} // namespace afesim::board
