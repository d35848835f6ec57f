#include "platforms/imager/detail/probe/tracer.hpp"

#include <algorithm>

namespace afesim::probe {
namespace {

constexpr std::int64_t default_lines = 2;
/// Of longer lines, as a scanner's are, only the pixels around the middle are kept.
constexpr picoseconds longest_default_line = 1300;
constexpr picoseconds default_pixels = 500;
/// How long the trace stays on after a driver has moved a pin, so that it shows the write taking effect.
constexpr picoseconds hold_pixels = 32;
constexpr picoseconds least_hold = 3_us;
/// Firmware may never stop writing, and the default trace has to stay small.
constexpr std::uint64_t access_budget_bytes = 20'000'000;

} // namespace

tracer::tracer(const sc_core::sc_module_name& name, board::imager_board& source, trace_options options,
               io::trace_file& file)
    : sc_module(name), source_(source), options_(std::move(options)), file_(file),
      signals_(source, options_.patterns, file_.vcd()),
      access_hold_(std::max(hold_pixels * source.timing().pixel_period(), least_hold)) {
    if (!options_.has_windows()) {
        access_end_ = access_hold_;
        source.wires().before_pads_drive = [this] { before_pads_drive(); };
        if (const auto* port = source.plan().afe.description->serial)
            serial_select_ = source.wires().nets().find(port->select.name);
    }
    note_settings();
    SC_METHOD(update);
    sensitive << due_ << source.timing().line_started();
    SC_METHOD(watch_nets);
}

/// Notes the chip's parameters in the header, for a replay.
void tracer::note_settings() {
    for (const io::setting& each : source_.plan().source.config.keys_read())
        if (!each.value.origin.empty() && (each.key == "seed" || each.key.rfind("afe.", 0) == 0))
            file_.vcd().add_comment(io::setting_comment(source_.plan().afe.description->name) + each.key + "=" +
                                    each.value.toml());
}

/// Recording waits one delta cycle more, so that the chip has answered the change.
void tracer::watch_nets() {
    if (closed_) return;
    if (!file_.vcd().is_dumping()) return next_trigger(window_opened_);
    due_.notify(sc_core::SC_ZERO_TIME);
    next_trigger(signals_.changes());
}

void tracer::before_pads_drive() {
    if (closed_) return;
    const picoseconds now = detail::time_now();
    accesses_dropped_ = file_.vcd().bytes() > access_budget_bytes;
    if (accesses_dropped_) return;
    access_end_ = now + access_hold_;
    due_.notify(sc_core::SC_ZERO_TIME);
    if (file_.vcd().is_dumping() || now == 0) return;

    // The window opens a picosecond early, or a decoder would miss the edge that begins the access.
    last_recorded_ = std::max(last_recorded_, now - 1);
    file_.vcd().resume(last_recorded_);
    signals_.record(last_recorded_);
    signals_.record_memory(last_recorded_);
    window_opened_.notify(sc_core::SC_ZERO_TIME);
}

/// Firmware decides when frames start and how long they are, so the place stays open until it has come.
void tracer::place_line_windows(picoseconds now) {
    const auto middle = source_.schedule().middle_of_picture();
    const auto start = source_.schedule().start_of_picture();
    const auto has_begun = [now](const span& window) { return window.from < now; };
    if (!middle || !start || std::any_of(line_windows_.begin(), line_windows_.end(), has_begun)) return;

    const picoseconds line = source_.line_period();
    const picoseconds pixel = source_.timing().pixel_period();
    line_windows_.clear();
    for (const span& lines : options_.lines)
        line_windows_.push_back({*start + lines.from * line, *start + lines.to * line});
    if (options_.has_windows()) return;
    if (line > longest_default_line * pixel)
        line_windows_.push_back({*middle - default_pixels / 2 * pixel, *middle + default_pixels / 2 * pixel});
    else
        line_windows_.push_back({*middle / line * line, (*middle / line + default_lines) * line});
}

std::vector<span> tracer::windows() const {
    std::vector<span> all = options_.times;
    all.insert(all.end(), line_windows_.begin(), line_windows_.end());
    all.push_back({0, access_end_});
    return all;
}

void tracer::update() {
    if (closed_) return;
    const picoseconds now = clock_->now();
    if (now % source_.line_period() == 0) place_line_windows(now);
    // However slow the serial clock is, a frame is not cut in two.
    if (now == access_end_ && serial_select_ != nullptr && serial_select_->logic && !serial_select_->logic->read())
        before_pads_drive();

    bool inside = false;
    picoseconds next = never;
    for (const span& window : windows()) {
        inside = inside || (window.from <= now && now < window.to);
        if (window.to > now) next = std::min(next, window.from > now ? window.from : window.to);
    }

    io::vcd_writer& vcd = file_.vcd();
    if (inside && !vcd.is_dumping()) {
        window_opened_.notify(sc_core::SC_ZERO_TIME);
        window_start_ = now;
    }
    if (inside || vcd.is_dumping()) last_recorded_ = now;
    if (inside) {
        vcd.resume(now);
        signals_.record(now);
        if (now == window_start_ && now != 0) signals_.record_memory(now);
        next = std::min(next, signals_.next_sample(now));
        const auto middle = source_.schedule().middle_of_picture();
        if (!view_from_ || (middle && now <= *middle && *middle < next + source_.timing().pixel_period()))
            view_from_ = now;
    } else if (vcd.is_dumping()) {
        vcd.pause(now);
    }
    if (next != never) due_.notify(clock_->to_kernel(next - now));
}

std::vector<std::string> tracer::close() {
    constexpr picoseconds pixels_in_view = 8;
    const picoseconds now = detail::time_now();
    closed_ = true;
    file_.close(now, view_from_.value_or(0), pixels_in_view * source_.timing().pixel_period());

    std::vector<std::string> notes;
    const std::vector<span> all = windows();
    if (std::any_of(all.begin(), all.end(), [now](const span& window) { return window.from > now; }) ||
        line_windows_.size() < options_.lines.size())
        notes.push_back("The run ended at " + detail::time_text(now) + ", before a window of the trace began.");
    if (accesses_dropped_)
        notes.emplace_back(
            "The trace leaves out the later register accesses; choose a window with --vcd-time to see them.");
    return notes;
}

} // namespace afesim::probe
