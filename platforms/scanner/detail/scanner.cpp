#include "platforms/scanner/detail/scanner.hpp"

#include "platforms/imager/detail/plan/run_length.hpp"
#include "platforms/imager/detail/rules/line_edges.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/report/report.hpp"
#include "platforms/mcu/generic/microcontroller.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <utility>

namespace afesim::board {
namespace {

std::unique_ptr<line_sensor> make_sensor(const scanner_plan& design) {
    if (const auto* ccd = std::get_if<linear_ccd_parameters>(&design.sensor))
        return std::make_unique<linear_ccd>("sensor", *ccd);
    return std::make_unique<contact_sensor>("sensor", std::get<contact_sensor_parameters>(design.sensor));
}

std::unique_ptr<scan_receiver> make_scan_sink(unsigned bus_width, const scan_sink_parameters& values) {
    if (bus_width == 8) return std::make_unique<scan_sink<8>>("sink", values);
    return std::make_unique<scan_sink<12>>("sink", values);
}

void refuse_silent_sink() {
    throw io::input_error("the sink gets no rows: [timing.hd] must rise once a line, [timing.vd] once a row, and the "
                          "pulse that sink.clock names must run");
}

} // namespace

scanner::scanner(const sc_core::sc_module_name& name, const scanner_plan& design, const board::scene_source& scene,
                 const board::run_options& options)
    : platform(name, design, options), design_(design), sensor_(make_sensor(design)),
      sink_(make_scan_sink(data_pin().width, design.sink)), mechanism_(generator()) {
    const page laid = design.page_for(scene);
    const auto row = static_cast<double>(design.timing.line_pixels * design.sink.lines_per_row());
    board::check_run_length(
        {2 * design.reference_rows * row, static_cast<double>(laid.rows) * row,
         "page.rows, sensor.width, timing.exposure, timing.blank_pixels or calibration.reference_rows"},
        design.timing.pixel_clock_hz, options.frames);
    shape_ = {design.sink.width, laid.rows, design.sink.channels()};
    sensor_->set_page(laid.picture, laid.rows);
    sensor_->set_light_level(design.light_level);
    sink_->on_row = [this](const scan_row& row) { take_row(row); };
    connect_chain(*sensor_, design.sensor_pins(), *sink_, design.sink, board::spare_inputs::tied_to_first);
    connect_host(design.setup(), [this](afe_device& device) { return calibrate(device); });
    SC_THREAD(follow_lines);
}

/// A step that fails does not end the run: the page shows the damage.
int scanner::calibrate(afe_device& device) {
    const int failed = board_calibrate_scanner(&device);
    std::string message = "Calibration did not converge";
    std::uint64_t steps = 0;
    for (const calibration_key& each : calibration_keys) {
        if ((failed & each.step) == 0) continue;
        message.append(steps++ == 0 ? ": " : "; ").append(each.failure);
    }
    if (failed != 0)
        log().report(
            board::rules::calibration_not_converged, detail::time_now(), [&] { return message; }, steps);
    return 0;
}

/// Acts half a pixel to either side of a line's start, where the two accuracies agree on what has happened.
void scanner::follow_lines() {
    const picoseconds margin = timing().pixel_period() / 2;
    const auto wait_until = [](picoseconds time) {
        sc_core::wait(detail::kernel_time(time - detail::time_now()));
        sc_core::wait(sc_core::SC_ZERO_TIME); // Firmware that acts at the same instant goes first.
    };
    for (std::int64_t line = 0;; ++line) {
        wait_until(line * line_period() + margin);
        controller().line_ended();
        for (; pages_announced_ < pages_ended_; ++pages_announced_) controller().frame_ended();
        wait_until((line + 1) * line_period() - margin);
        prepare_line(line + 1);
        if (detail::time_now() > rows_due_ && (scanning_ || sink_->taking_reference())) defer(refuse_silent_sink);
    }
}

void scanner::prepare_line(std::int64_t line) {
    // What one line collects, the next reads.
    const bool begins_exposure = (line + 1) % lines_per_row() == 0;
    if (start_time() && !scanning_) {
        mechanism_.set_destination(mechanism::white_strip);
        if (begins_exposure && mechanism_.position() == mechanism::white_strip) begin_page(line + 1);
    }
    mechanism_.prepare_line(begins_exposure);
}

void scanner::begin_page(std::int64_t first_line) {
    const std::size_t number = first_lines_.size();
    first_lines_.push_back(first_line + static_cast<std::int64_t>(design_.grey_row_lag));
    mechanism_.set_destination(never);
    sink_->take_page(first_lines_.back() * line_period(), shape_.height);
    expect_rows(shape_.height);
    if (number < frames_wanted()) check_shading();

    // Firmware may run on for more pages than were asked for, so any from the last of those may be the one to keep.
    const bool stored = out() != nullptr && (stores_all_frames() || number + 1 >= frames_wanted());
    scanning_ = {{number, shape_}, stored ? std::make_shared<page_files>(*out(), number, shape_) : nullptr};
    if (on_frame && whole_page_.samples.empty()) whole_page_ = code_image(shape_.width, shape_.height, shape_.channels);
}

void scanner::check_shading() {
    if (has_dark_reference_ && has_white_reference_) return;
    log().report(board::rules::no_shading, detail::time_now(), [this] {
        return std::string("A page is scanned without a ") +
               (has_dark_reference_    ? "white"
                : has_white_reference_ ? "dark"
                                       : "dark or a white") +
               " reference, so the differences between pixels stay in it as stripes";
    });
}

void scanner::take_row(const scan_row& row) {
    if (!scanning_) return;
    if (on_frame) std::copy_n(row.codes, shape_.width * shape_.channels, whole_page_.row(row.number));
    scanning_->sample.take(row);
    if (scanning_->files && scanning_->files->take(row)) defer([files = scanning_->files] { files->write_rows(); });
    if (row.number + 1 == shape_.height) end_page(row.black_code);
}

void scanner::end_page(double black_code) {
    if (on_frame) on_frame({pages_ended_, whole_page_, colour_filter::monochrome, black_code});
    if (scanning_->files && stores_all_frames()) scanning_->files->keep();
    last_page_ = std::exchange(scanning_, std::nullopt);
    ++pages_ended_;
}

void scanner::finish_frames() {
    scanning_.reset();
    if (last_page_ && last_page_->files) last_page_->files->keep();
}

std::optional<raster_position> scanner::place_in_picture(picoseconds time) const {
    const std::int64_t line = time / line_period();
    const auto later = std::upper_bound(first_lines_.begin(), first_lines_.end(), line);
    if (later == first_lines_.begin()) return std::nullopt;
    const raster_position place{later - first_lines_.begin() - 1, static_cast<std::size_t>(line - *(later - 1)),
                                timing().position_at(time).pixel};
    const std::size_t rows = shape_.height + (shape_.channels == 1 ? 0 : 2 * design_.sink.row_spacing);
    const bool inside =
        place.line < rows * design_.sink.lines_per_row() && board::holds(design_.layout().active, place.pixel);
    return inside ? std::optional(place) : std::nullopt;
}

void scanner::describe_frames(io::report& findings) {
    // The generator counts rows; the report counts pages, and lines from each page's first.
    for (io::reported_write& each : findings.writes) {
        if (!each.took_effect) continue;
        const std::int64_t line = each.write.effective_time / line_period();
        const auto later = std::upper_bound(first_lines_.begin(), first_lines_.end(), line);
        each.took_effect->frame = later - first_lines_.begin() - 1;
        each.took_effect->line = later == first_lines_.begin() ? line : line - *(later - 1);
    }
    if (start_time())
        findings.figures.push_back({"calibration_time_s", "Start-up and calibration", to_seconds(*start_time()), "s"});
    if (last_page_) last_page_->sample.describe(design_.sink.code_bits, findings);
}

/// Besides the page's own rows there are those that the sink waits for, and the carriage's return.
picoseconds scanner::page_period() const {
    const std::size_t waited = design_.sink.channels() == 1 ? design_.grey_row_lag : 2 * design_.sink.row_spacing;
    const std::int64_t turning = lines_per_row() == 1 ? 4 : 2;
    return (static_cast<std::int64_t>(shape_.height + waited) + turning) * lines_per_row() * line_period();
}

picoseconds scanner::expected_duration() const {
    constexpr int usual_search_rows = 64;
    const picoseconds calibration = (usual_search_rows + 2 * design_.reference_rows) * lines_per_row() * line_period();
    const double pages_s = frames_wanted() * to_seconds(page_period());
    return start_time().value_or(calibration) + from_seconds(std::min(pages_s, to_seconds(never) / 4));
}

std::optional<picoseconds> scanner::start_of_picture() const {
    return first_lines_.empty() ? std::nullopt : std::optional(first_lines_.front() * line_period());
}

/// The middle of the 1 to 3 % of full scale that the offset search accepts.
std::optional<double> scanner::black_target_lsb() const {
    if ((design_.calibration_steps & BOARD_CALIBRATE_OFFSET) == 0) return std::nullopt;
    return 0.02 * (1U << design_.sink.code_bits);
}

std::optional<picoseconds> scanner::middle_of_picture() const {
    if (first_lines_.empty()) return std::nullopt;
    const std::int64_t line = first_lines_.front() + static_cast<std::int64_t>(shape_.height / 2) * lines_per_row();
    const auto pixel = static_cast<picoseconds>(design_.sink.first_pixel + shape_.width / 2);
    return line * line_period() + pixel * timing().pixel_period();
}

void scanner::start() {
    if (!lamp_was_set_) set_lamp(true);
    platform::start();
}

void scanner::set_lamp(bool lit) {
    lamp_was_set_ = true;
    mechanism_.set_lamp(lit);
}

void scanner::move_carriage(board_place place) {
    if (start_time()) return;
    // At the top of the page, even the last of the sensor's rows is on it.
    const auto top = static_cast<std::int64_t>(2 * design_.sensor_row_spacing());
    mechanism_.set_destination(place == BOARD_TOP_OF_PAGE ? top : mechanism::white_strip);
}

void scanner::take_reference(board_reference which) {
    (which == BOARD_DARK_REFERENCE ? has_dark_reference_ : has_white_reference_) = true;
    const picoseconds next_line = (detail::time_now() / line_period() + 1) * line_period();
    sink_->take_reference(which == BOARD_DARK_REFERENCE ? shading_reference::dark : shading_reference::white, next_line,
                          static_cast<std::size_t>(design_.reference_rows));
    expect_rows(static_cast<std::size_t>(design_.reference_rows));
}

/// Pulses that give the sink no lines must not make a run that never ends.
void scanner::expect_rows(std::size_t rows) {
    const std::size_t waited = 2 * design_.sink.row_spacing + static_cast<std::size_t>(design_.sink.latency) + 8;
    const auto lines = static_cast<picoseconds>(rows + waited) * lines_per_row();
    rows_due_ = std::max(rows_due_, detail::time_now() + lines * line_period());
}

bool scanner::in_blanking() const {
    return timing().position_at(detail::time_now()).pixel < design_.pixels.at("dummy");
}

board_statistics scanner::measure(afe_channel channel) {
    board_statistics all{0, 0, 0, UINT32_MAX, 0, 0, 0};
    const bool one_of_three = channel != AFE_ALL_CHANNELS && shape_.channels == 3;
    const std::size_t first = one_of_three ? channel : 0;
    const std::size_t count = one_of_three ? 1 : shape_.channels;
    double mean = 0;
    double black = 0;
    for (std::size_t each = first; each < first + count; ++each) {
        const line_statistics part = sink_->measure(each);
        mean += part.mean / static_cast<double>(count);
        black += part.black / static_cast<double>(count);
        all.pixels += static_cast<std::uint32_t>(part.pixels);
        all.min = std::min(all.min, part.min);
        all.max = std::max(all.max, part.max);
        all.at_zero += static_cast<std::uint32_t>(part.at_zero);
        all.at_full_scale += static_cast<std::uint32_t>(part.at_full_scale);
    }
    all.mean_x16 = static_cast<std::uint32_t>(std::lround(16 * mean));
    all.black_x16 = static_cast<std::uint32_t>(std::lround(16 * black));
    return all;
}

} // namespace afesim::board
