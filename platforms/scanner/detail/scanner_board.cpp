#include "platforms/scanner/detail/scanner_board.hpp"

#include "platforms/imager/detail/plan/run_length.hpp"
#include "platforms/imager/detail/rules/picture_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/report/report.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/sensor/detail/contact_sensor_logic.hpp>
#include <afesim/sensor/detail/linear_ccd_logic.hpp>

#include <algorithm>
#include <utility>

namespace afesim::board {
namespace {

std::unique_ptr<line_sensor> make_sensor(const scanner_plan& planned) {
    if (const auto* ccd = std::get_if<linear_ccd_parameters>(&planned.sensor))
        return std::make_unique<linear_ccd>("sensor", *ccd);
    return std::make_unique<contact_sensor>("sensor", std::get<contact_sensor_parameters>(planned.sensor));
}

detail::flatbed& bed_of(detail::sensor_logic& sensor) { return static_cast<detail::line_sensor_logic&>(sensor).bed(); }

std::unique_ptr<scan_receiver> make_scan_sink(unsigned bus_width, const scan_sink_parameters& values) {
    if (bus_width == 8) return std::make_unique<scan_sink<8>>("sink", values);
    return std::make_unique<scan_sink<12>>("sink", values);
}

} // namespace

scanner_board::scanner_board(const sc_core::sc_module_name& name, imager& face,
                             const std::shared_ptr<const scanner_plan>& planned, accuracy mode)
    : imager_board(name, face, planned, mode), plan_(*planned), sensor_(make_sensor(plan_)),
      sink_(make_scan_sink(plan_.afe.description->data_bus().width, plan_.sink)), mechanism_(generator()),
      schedule_(plan_, timing()) {
    schedule_.set_rows(plan_.rows_for({}));
    set_light_level(plan_.light_level);
    sink_->on_row = [this](const scan_row& row) { take_row(row); };
    implement_registers();
    SC_THREAD(follow_lines);
}

void scanner_board::before_end_of_elaboration() {
    if (!next_page_) set_scene(std::make_shared<scene_source>());
    lay_page();
    connect({*sensor_, plan_.sensor_pins(), spare_inputs::tied_to_first}, *sink_);
    audit().picture().sink_journal().on_kept = [this](detail::line_use use, unsigned colour) {
        page_audit_.check_line(audit().picture(), use, colour);
    };
}

void scanner_board::set_scene(std::shared_ptr<const scene_source> scene) {
    next_page_ = plan_.page_for(scene);
    schedule_.set_rows(next_page_->rows);
}

void scanner_board::lay_page() {
    const std::optional<page> next = std::exchange(next_page_, std::nullopt);
    if (!next) return;
    const auto lay = [laid = *next](detail::sensor_logic& sensor) { bed_of(sensor).set_page(laid.picture, laid.rows); };
    change_sensor(*sensor_, {lay, true});
}

void scanner_board::set_light_level(double factor) {
    change_sensor(*sensor_, {[factor](detail::sensor_logic& sensor) { bed_of(sensor).set_light_level(factor); }});
}

std::unique_ptr<detail::sensor_logic> scanner_board::make_sensor_logic() const {
    if (const auto* ccd = std::get_if<linear_ccd_parameters>(&plan_.sensor))
        return std::make_unique<detail::linear_ccd_logic>(*ccd);
    return std::make_unique<detail::contact_sensor_logic>(std::get<contact_sensor_parameters>(plan_.sensor));
}

void scanner_board::check_run_length(unsigned frames) const {
    const auto row = static_cast<double>(plan_.timing.line_pixels * plan_.sink.lines_per_row());
    board::check_run_length(
        {2 * plan_.reference_rows * row, static_cast<double>(schedule_.rows()) * row,
         "page.rows, sensor.width, timing.exposure, timing.blank_pixels or calibration.reference_rows"},
        plan_.timing.pixel_clock_hz, frames);
}

/// Acts half a pixel to either side of a line's start, where the two accuracies agree on what has happened.
void scanner_board::follow_lines() {
    const picoseconds margin = timing().pixel_period() / 2;
    const auto wait_until = [](picoseconds time) {
        sc_core::wait(detail::kernel_time(time - detail::time_now()));
        sc_core::wait(sc_core::SC_ZERO_TIME); // Firmware that acts at the same instant goes first.
    };
    for (;;) {
        wait(timing().line_started());
        const std::int64_t line = detail::time_now() / line_period();
        wait_until(line * line_period() + margin);
        control().timing.count_line();
        for (; pages_to_count_ != 0; --pages_to_count_) count_frame();
        wait_until((line + 1) * line_period() - margin);
        prepare_line(line + 1);
        if (detail::time_now() > rows_due_ && is_busy())
            report_dead_end("the sink gets no rows: [timing.hd] must rise once a line, [timing.vd] once a row, and the "
                            "pulse that sink.clock names must run");
    }
}

void scanner_board::prepare_line(std::int64_t line) {
    if (stopping_ && !is_busy()) return wind_down(line);
    // What one line collects, the next reads.
    const bool begins_exposure = (line + 1) % schedule_.lines_per_row() == 0;
    if (is_started() && !scanning_ && detail::time_now() >= lamp_warm_) {
        mechanism_.set_destination(mechanism::white_strip);
        if (begins_exposure && mechanism_.position() == mechanism::white_strip) begin_page(line + 1);
    }
    mechanism_.set_lamp(lamp_.value_or(false));
    mechanism_.prepare_line(begins_exposure);
}

/// The lamp goes out first, as the sensor would fill up during the rest. That begins between two rows, so that the
/// chip's multiplexer stays in step.
void scanner_board::wind_down(std::int64_t line) {
    if (!mechanism_.is_lit() && pages_to_count_ == 0 && line % schedule_.lines_per_row() == 0) generator().stop();
    mechanism_.set_lamp(false);
    mechanism_.prepare_line(false);
}

void scanner_board::start_frames() {
    // The lamp has cooled during a stop, and the white reference holds only once it is warm again.
    constexpr int warming_time_constants = 10;
    if (std::exchange(stopping_, false) && !mechanism_.is_lit())
        lamp_warm_ = detail::time_now() + warming_time_constants * plan_.common().lamp.warm_up;
    lamp_ = lamp_.value_or(true);
    generator().start_frames();
}

void scanner_board::begin_page(std::int64_t first_line) {
    const std::size_t number = schedule_.pages_begun();
    const frame_shape size = shape();
    lay_page();
    mechanism_.set_destination(never);
    const picoseconds start = schedule_.begin_page(first_line);
    sink_->take_page(start, size.height);
    page_audit_.begin_page(lamp_.value_or(false));
    expect_rows(size.height);
    if (number < control().timing.frames_wanted) check_shading();

    scanning_ = {size, {number, {size.width, size.height, size.channels}}, {number, start, {}, {}}};
    if (wants_frames()) scanning_->whole.codes = code_image(size.width, size.height, size.channels);
}

void scanner_board::check_shading() {
    if (has_dark_reference_ && has_white_reference_) return;
    log().report(rules::no_shading, detail::time_now(), [this] {
        return std::string("A page is scanned without a ") +
               (has_dark_reference_    ? "white"
                : has_white_reference_ ? "dark"
                                       : "dark or a white") +
               " reference, so the differences between pixels stay in it as stripes";
    });
}

/// Pulses that give the sink no lines must not make a run that never ends.
void scanner_board::expect_rows(std::size_t rows) {
    rows_due_ = std::max(rows_due_, detail::time_now() + schedule_.longest_wait(rows));
}

void scanner_board::take_row(const scan_row& row) {
    if (!scanning_) return;
    const frame_shape& size = scanning_->shape;
    frame& whole = scanning_->whole;
    const bool is_held = !whole.codes.samples.empty();
    if (is_held) {
        std::copy_n(row.codes, size.width * size.channels, whole.codes.row(row.number));
        whole.black_by_row.push_back(static_cast<float>(row.black_code));
    }
    scanning_->sample.take(row);
    hand_out(frame_row{whole.number, whole.start, size, row.number, row.codes, row.light});
    if (row.number + 1 != size.height) return;

    audit().picture().end_picture();
    last_page_ = std::move(scanning_->sample);
    if (is_held) hand_out(whole);
    scanning_.reset();
    ++pages_to_count_;
}

void scanner_board::describe_frames(io::report& findings) const {
    if (const auto started = start_time())
        findings.figures.push_back({"calibration_time_s", "Start-up and calibration", to_seconds(*started), "s"});
    if (last_page_) last_page_->describe(plan_.sink.code_bits, findings);
}

} // namespace afesim::board
