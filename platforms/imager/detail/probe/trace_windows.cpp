#include "platforms/imager/detail/probe/trace_windows.hpp"

#include <algorithm>
#include <utility>

namespace afesim::probe {
namespace {

constexpr std::int64_t default_lines = 2;
/// Of longer lines, as a scanner's are, only a part is kept.
constexpr picoseconds longest_default_line = 1300;
constexpr picoseconds default_pixels = 500;
/// How long the trace stays on after a driver has moved a pin, so that it shows the write taking effect.
constexpr picoseconds hold_pixels = 32;
constexpr picoseconds least_hold = 3_us;
/// To either side of a violation: more than any chip's pipeline, so that the codes show what it did.
constexpr picoseconds context_pixels = 50;

} // namespace

trace_windows::trace_windows(const board::imager_board& source, trace_options options)
    : source_(source), options_(std::move(options)), pixel_(source.timing().pixel_period()),
      line_(source.line_period()), access_hold_(std::max(hold_pixels * pixel_, least_hold)), placed_(options_.times) {
    if (options_.frames.empty() && !options_.lines.empty()) options_.frames.push_back({0, 1});
    if (are_default()) accesses_.push_back({0, access_hold_});
    if (const auto* port = source.plan().afe.description->serial)
        serial_select_ = source.wires().nets().find(port->select.name);
}

void trace_windows::begin_line(picoseconds now) {
    const std::optional<raster_position> place = source_.schedule().position_at(now);
    place_frame_windows(now, place);
    if (middle_ || !place || place->frame != 0) return;
    if (const auto middle = source_.schedule().middle_in_line(now)) place_middle(*middle);
}

void trace_windows::place_frame_windows(picoseconds now, const std::optional<raster_position>& place) {
    const std::int64_t frame = place ? place->frame : -1;
    const auto holds_it = [frame](const span& frames) { return frames.from <= frame && frame < frames.to; };
    const bool is_wanted = std::any_of(options_.frames.begin(), options_.frames.end(), holds_it);
    if (is_wanted && frame > last_frame_)
        for (const span& lines : options_.lines) placed_.push_back({now + lines.from * line_, now + lines.to * line_});
    last_frame_ = std::max(last_frame_, frame);

    // Firmware decides how long a frame is, so its window stays open until another has begun.
    const bool is_whole = is_wanted && options_.lines.empty();
    if (std::exchange(in_whole_frame_, is_whole) == is_whole) return;
    if (is_whole)
        placed_.push_back({now, never});
    else
        placed_.back().to = now;
}

void trace_windows::place_middle(picoseconds middle) {
    middle_ = middle;
    if (!are_default()) return;
    if (line_ > longest_default_line * pixel_)
        placed_.push_back({middle - default_pixels / 2 * pixel_, middle + default_pixels / 2 * pixel_});
    else
        placed_.push_back({middle / line_ * line_, (middle / line_ + default_lines) * line_});
}

void trace_windows::note_access(picoseconds now) {
    if (!are_default()) return;
    has_dropped_accesses_ = !takes_accesses_;
    if (!takes_accesses_) return;
    // However slow the serial clock is, a frame is not cut in two.
    const bool in_frame = serial_select_ != nullptr && serial_select_->logic && !serial_select_->logic->read();
    // A window opens a picosecond early, or a decoder would miss the edge that begins the access.
    if (accesses_.empty() || (accesses_.back().to < now - 1 && !in_frame)) accesses_.push_back({now - 1, now});
    accesses_.back().to = now + access_hold_;
}

void trace_windows::drop_accesses() {
    takes_accesses_ = false;
    has_dropped_accesses_ = has_dropped_accesses_ || !accesses_.empty();
    accesses_.clear();
}

void trace_windows::set_violations(const std::vector<violation>& all) {
    violations_.clear();
    if (!are_default()) return;
    const picoseconds longest = longest_default_line * pixel_;
    for (const violation& each : all) {
        // A timing rule is judged at its second edge. A fault of the picture is dated by the start of its line.
        const picoseconds before = std::min(std::abs(each.measured.value_or(0)), longest);
        const picoseconds after = each.measured ? 0 : std::min(line_, longest);
        const picoseconds context = context_pixels * pixel_;
        violations_.push_back({each.first_time - before - context, each.first_time + after + context});
    }
}

void trace_windows::forget_before(picoseconds time) {
    const auto has_ended = [time](const span& window) { return window.to <= time; };
    placed_.erase(std::remove_if(placed_.begin(), placed_.end(), has_ended), placed_.end());
    while (!accesses_.empty() && has_ended(accesses_.front())) accesses_.pop_front();
}

span trace_windows::next(picoseconds time) const {
    span first{never, never};
    const auto is_to_come = [time](const span& window) { return window.to > time; };
    const auto consider = [&](const span& window) {
        if (is_to_come(window) && window.from < first.from) first = window;
    };
    std::for_each(placed_.begin(), placed_.end(), consider);
    std::for_each(violations_.begin(), violations_.end(), consider);
    if (const auto access = std::find_if(accesses_.begin(), accesses_.end(), is_to_come); access != accesses_.end())
        consider(*access);
    return first;
}

std::vector<std::string> trace_windows::notes(picoseconds now) const {
    std::vector<std::string> notes;
    const auto is_later = [now](const span& window) { return window.from > now; };
    const auto has_not_come = [this](const span& frames) { return frames.from > last_frame_; };
    if (std::any_of(placed_.begin(), placed_.end(), is_later) ||
        std::any_of(options_.frames.begin(), options_.frames.end(), has_not_come))
        notes.push_back("The run ended at " + detail::time_text(now) + ", before a window of the trace began.");
    if (has_dropped_accesses_)
        notes.emplace_back(
            "The trace leaves out the later register accesses; choose a window with --vcd-time to see them.");
    return notes;
}

} // namespace afesim::probe
