#include <afesim/timing/detail/line_sequencer.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace afesim::detail {
namespace {

void require(bool holds, const std::string& complaint) {
    if (!holds) throw std::invalid_argument(complaint);
}

void require_within(const std::optional<window>& part, std::size_t size, const pulse& owner, const char* counted) {
    if (!part || (part->from <= size && part->to <= size)) return;
    throw std::invalid_argument("pulse " + owner.name + " spans " + counted + " " + std::to_string(part->from) +
                                " to " + std::to_string(part->to) + ", but there are only " + std::to_string(size));
}

pulse_shape shape_of(const pulse& source, const timing_parameters& values, picoseconds period) {
    const auto resolve = [&](double share, picoseconds time) {
        return time + std::llround(share * static_cast<double>(period));
    };
    const picoseconds start = resolve(source.start.share, source.start.time);
    require(source.per_pixel >= 1 && source.per_pixel <= 4, "pulse " + source.name + " must come 1 to 4 times a pixel");
    require_within(source.pixels, values.line_pixels, source, "pixels");
    require_within(source.lines, values.frame_lines, source, "lines");

    pulse_shape shape{source.name, source.active_high, (start % period + period) % period, 0, source.per_pixel};
    if (source.width) {
        // The trailing edge is rounded by itself, so that edges at the same share coincide.
        shape.width = resolve(source.start.share + source.width->share, source.start.time + source.width->time) - start;
        const picoseconds spacing = period / source.per_pixel;
        require(shape.width > 0 && shape.width < spacing, "pulse " + source.name + " is " + time_text(shape.width) +
                                                              " wide; it must be over 0 and under its period of " +
                                                              time_text(spacing));
    }
    return shape;
}

bool same_windows(const line_pattern& pattern, const std::vector<window>& windows) {
    return std::equal(windows.begin(), windows.end(), pattern.pulses.begin(),
                      [](const window& a, const pulse_shape& b) { return a.from == b.from && a.to == b.to; });
}

} // namespace

line_sequencer::line_sequencer(timing_parameters values)
    : values_(std::move(values)), shutter_(find(values_.shutter)), readout_(find(values_.readout)),
      start_wanted_(!values_.wait_for_start), windows_(values_.pulses.size()) {
    require(values_.pixel_clock_hz >= 1e3 && values_.pixel_clock_hz <= 1e9, "the pixel clock must be 1 kHz to 1 GHz");
    require(values_.line_pixels >= 1 && values_.frame_lines >= 1, "a frame needs at least one line of one pixel");
    require(values_.pulses.size() <= 32, "there can be at most 32 pulses");
    require(values_.exposure >= 0 && values_.jitter >= 0, "the exposure and the jitter cannot be negative");
    if (!readout_) shutter_.reset();

    shapes_.period = from_seconds(1 / values_.pixel_clock_hz);
    shapes_.pixels = values_.line_pixels;
    shapes_.jitter_s = to_seconds(values_.jitter);
    shapes_.jitter_key = source_key(values_.seed, "jitter");
    for (const pulse& each : values_.pulses) {
        require(find(each.name) == shapes_.pulses.size(), "there are two pulses named " + each.name);
        shapes_.pulses.push_back(shape_of(each, values_, shapes_.period));
    }
}

std::optional<std::size_t> line_sequencer::find(const std::string& name) const {
    for (std::size_t i = 0; i < values_.pulses.size(); ++i)
        if (same_name(values_.pulses[i].name, name)) return i;
    return std::nullopt;
}

void line_sequencer::set_pixels(const std::string& name, window pixels) {
    const auto index = find(name);
    if (!index) throw std::invalid_argument("there is no pulse named " + name);
    require_within(pixels, values_.line_pixels, values_.pulses[*index], "pixels");
    values_.pulses[*index].pixels = pixels;
}

/// In pixels from the read-out, so both ends are negative.
line_sequencer::shutter_window line_sequencer::shutter_before_readout() const {
    const window own = shutter_ ? values_.pulses[*shutter_].pixels.value_or(window{0, 1}) : window{};
    const std::int64_t exposure = (values_.exposure + period() / 2) / period();
    return {-exposure - static_cast<std::int64_t>(own.to - std::min(own.from, own.to)), -exposure};
}

/// The shortest frame that holds the exposure. One line more keeps the shutter clear of the frame's own read-out.
std::int64_t line_sequencer::exposure_lines() const {
    const auto line_pixels = static_cast<std::int64_t>(values_.line_pixels);
    return shutter_ ? (line_pixels - 1 - shutter_before_readout().from) / line_pixels + 1 : 0;
}

/// Fixes when the next frame begins, and the shutter pulse that starts its exposure.
void line_sequencer::plan_frame(std::int64_t least_lines) {
    const std::int64_t start = line_ + std::max(least_lines, exposure_lines());
    next_frame_start_ = start;
    if (!shutter_ || !readout_) return;
    const pulse& readout = values_.pulses[*readout_];
    const std::int64_t readout_pixel = (start + static_cast<std::int64_t>(readout.lines.value_or(window{}).from)) *
                                           static_cast<std::int64_t>(values_.line_pixels) +
                                       static_cast<std::int64_t>(readout.pixels.value_or(window{}).from);
    const shutter_window before = shutter_before_readout();
    shutter_windows_ = {shutter_windows_[1], {readout_pixel + before.from, readout_pixel + before.to}};
    plan_rest(line_ + least_lines);
}

void line_sequencer::plan_rest(std::int64_t frame_end) {
    constexpr std::int64_t lines_to_empty_sink = 4;
    const std::int64_t shutter_line = shutter_windows_[1].to / static_cast<std::int64_t>(values_.line_pixels);
    rest_from_ = std::max(frame_end, shutter_line + 1) + lines_to_empty_sink;
    rest_until_ = next_frame_start_.value_or(0) - static_cast<std::int64_t>(values_.wake_lines);
    if (values_.exposure <= values_.rest_above || rest_until_ < rest_from_ + 2) rest_from_ = rest_until_ = 0;
}

line_transfer line_sequencer::still_line() {
    constexpr picoseconds longest = 1000_ms; // A stop waits for the line's end.
    const std::int64_t lines = std::clamp<std::int64_t>(longest / line_time(), 1, rest_until_ - line_);
    if (!still_pattern_ || still_pattern_->period != lines * line_time()) {
        line_pattern still{lines * line_time(), 1, {}};
        for (const pulse& each : values_.pulses)
            still.pulses.push_back({each.name, each.active_high, 0, 0, 1, 0, each.active_at_rest ? 1U : 0U});
        still_pattern_ = std::make_shared<const line_pattern>(std::move(still));
    }
    return {std::exchange(line_, line_ + lines) * line_time(), still_pattern_};
}

std::optional<picoseconds> line_sequencer::first_frame_time() const {
    if (!frames_.empty()) return line_time() * frames_.front().first_line;
    return next_frame_start_ ? std::optional(line_time() * *next_frame_start_) : std::nullopt;
}

void line_sequencer::start_frames() {
    start_wanted_ = true;
    idle_lines_left_.reset();
}

void line_sequencer::stop(std::size_t idle_lines) {
    start_wanted_ = false;
    if (!idle_lines_left_) idle_lines_left_ = idle_lines;
}

bool line_sequencer::comes_to_rest() {
    if (!idle_lines_left_ || in_frame()) return false;
    end_frames();
    if (*idle_lines_left_ == 0) return true;
    --*idle_lines_left_;
    return false;
}

picoseconds line_sequencer::resume(picoseconds now) {
    // Frames that run from time 0 keep their place in time, as the lines always do.
    const auto step = static_cast<std::int64_t>(values_.wait_for_start ? 1 : values_.frame_lines);
    const picoseconds late = std::max<picoseconds>(0, now - line_ * line_time());
    line_ += (late + step * line_time() - 1) / (step * line_time()) * step;
    return line_ * line_time();
}

bool line_sequencer::in_frame() const {
    return !frames_.empty() && frames_.back().lines != 0 &&
           line_ - frame_start_ < static_cast<std::int64_t>(values_.frame_lines);
}

void line_sequencer::end_frames() {
    if (!frames_.empty() && frames_.back().lines != 0) frames_.push_back({-1, line_, 0});
    next_frame_start_.reset();
    shutter_windows_ = {};
    rest_from_ = rest_until_ = 0;
}

void line_sequencer::begin_frame() {
    ++frame_;
    frame_start_ = line_;
    plan_frame(static_cast<std::int64_t>(values_.frame_lines));
    const std::int64_t lines = next_frame_start_.value_or(0) - line_;
    if (frames_.empty() || frames_.back().lines != lines) frames_.push_back({frame_, line_, lines});
}

window line_sequencer::window_of(std::size_t pulse_index) const {
    if (pulse_index == shutter_) {
        const auto line_pixels = static_cast<std::int64_t>(values_.line_pixels);
        for (const shutter_window& planned : shutter_windows_) {
            const std::int64_t from = std::max<std::int64_t>(0, planned.from - line_ * line_pixels);
            const std::int64_t to = std::min(line_pixels, planned.to - line_ * line_pixels);
            if (from < to) return {static_cast<std::size_t>(from), static_cast<std::size_t>(to)};
        }
        return {};
    }
    const pulse& source = values_.pulses[pulse_index];
    const window whole_line{0, values_.line_pixels};
    if (line_ == rest_from_ && line_ < rest_until_)
        return source.active_at_rest && !source.width ? whole_line : window{};
    if (source.lines) {
        const auto line = static_cast<std::size_t>(line_ - frame_start_);
        const auto [from, to] = *source.lines;
        const bool inside = in_frame() && (from <= to ? line >= from && line < to : line >= from || line < to);
        if (!inside) return source.active_outside_lines ? whole_line : window{};
    }
    return source.pixels.value_or(whole_line);
}

line_transfer line_sequencer::next_line() {
    if (start_wanted_ && !next_frame_start_) plan_frame(0);
    if (line_ == next_frame_start_) begin_frame();
    if (line_ > rest_from_ && line_ < rest_until_) return still_line();
    for (std::size_t i = 0; i < windows_.size(); ++i) windows_[i] = window_of(i);

    const auto known = std::find_if(patterns_.begin(), patterns_.end(),
                                    [this](const auto& pattern) { return same_windows(*pattern, windows_); });
    if (known != patterns_.end()) {
        std::rotate(patterns_.begin(), known, known + 1);
    } else {
        for (std::size_t i = 0; i < windows_.size(); ++i) {
            shapes_.pulses[i].from = windows_[i].from;
            shapes_.pulses[i].to = windows_[i].to;
        }
        if (patterns_.size() == 16) patterns_.pop_back();
        patterns_.insert(patterns_.begin(), std::make_shared<const line_pattern>(shapes_));
    }
    return {line_++ * line_time(), patterns_.front()};
}

raster_position line_sequencer::position_at(picoseconds time) const {
    const std::int64_t line = time / line_time();
    const auto pixel = static_cast<std::size_t>(time % line_time() / period());
    const auto later =
        std::upper_bound(frames_.begin(), frames_.end(), line,
                         [](std::int64_t wanted, const frame_run& run) { return wanted < run.first_line; });
    if (later == frames_.begin() || (later - 1)->lines == 0) return {-1, static_cast<std::size_t>(line), pixel};
    const frame_run& run = *(later - 1);
    const std::int64_t since = line - run.first_line;
    return {run.first_frame + since / run.lines, static_cast<std::size_t>(since % run.lines), pixel};
}

} // namespace afesim::detail
