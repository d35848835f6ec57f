#include "platforms/imager/detail/probe/tracer.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <utility>

namespace afesim::probe {
namespace {

/// By then a line has passed the sink, and has been judged.
constexpr picoseconds lines_to_verdict = 8;
/// Firmware may never stop writing, and the default trace has to stay small.
constexpr std::uint64_t access_budget_bytes = 20'000'000;

} // namespace

tracer::tracer(const sc_core::sc_module_name& name, board::imager_board& source, board_inputs& inputs,
               const trace_options& options, violation_source violations, io::trace_file& file)
    : sc_module(name), source_(source), inputs_(inputs), list_violations_(std::move(violations)), file_(file),
      pixel_(source.timing().pixel_period()), windows_(source, options), twin_(source, inputs),
      signals_(
          source, twin_, [this](severity level, picoseconds time) { return is_flagged(level, time); }, options.patterns,
          file.vcd()),
      recorder_("recorder", source, twin_.sensor_pins(), inputs) {
    twin_.needs_edges = [this](picoseconds from, picoseconds to) { return windows_.next(from).from < to; };
    recorder_.on_full = [this] { follow(); };
    source.wires().before_pads_drive = [this] { windows_.note_access(detail::time_now()); };
    note_settings();
    SC_METHOD(begin_line);
    sensitive << source.timing().line_started();
    dont_initialize();
}

/// Notes the chip's parameters in the header, for a replay.
void tracer::note_settings() {
    for (const io::setting& each : source_.plan().source.config.keys_read())
        if (!each.value.origin.empty() && (each.key == "seed" || each.key.rfind("afe.", 0) == 0))
            file_.vcd().add_comment(io::setting_comment(source_.plan().afe.description->name) + each.key + "=" +
                                    each.value.toml());
}

void tracer::begin_line() {
    if (closed_) return;
    const picoseconds now = detail::time_now();
    windows_.begin_line(now);
    if (now >= next_look_ || inputs_.is_full()) follow();
}

void tracer::follow() {
    const picoseconds now = detail::time_now();
    const picoseconds line = source_.line_period();
    const picoseconds least_lag = lines_to_verdict * line;
    // A fault of a whole frame is dated by its start, and stands until the next frame is whole.
    const picoseconds frame = windows_.are_default() ? source_.schedule().period() : 0;
    next_look_ = now + std::max(frame, least_lag);
    look_at_violations();

    const auto line_before = [&](picoseconds lag) { return (now - lag) / line * line; };
    write_until(line_before(2 * frame + least_lag));
    // Too many inputs are waiting if the twin lags too far. It then gives up its hindsight, a step at a time.
    for (const picoseconds lag : {2 * frame + least_lag, least_lag, picoseconds{0}}) {
        if (!inputs_.is_full() || line_before(lag) <= twin_.time()) continue;
        write_until(line_before(lag));
        twin_.run_until(line_before(lag));
    }
    // Only lines of several hundred thousand edges on nets come to this.
    if (!inputs_.is_full() || !source_.wires().has_all_nets()) return;
    write_until(now - 1);
    twin_.run_until(now - 1);
}

void tracer::look_at_violations() {
    violations_ = list_violations_();
    std::stable_sort(violations_.begin(), violations_.end(),
                     [](const violation& a, const violation& b) { return a.first_time < b.first_time; });
    windows_.set_violations(violations_);
}

/// Writes what the windows hold before `end`.
void tracer::write_until(picoseconds end) {
    io::vcd_writer& vcd = file_.vcd();
    while (twin_.time() < end) {
        const picoseconds time = twin_.time();
        windows_.forget_before(time);
        if (!vcd.is_dumping() && vcd.bytes() > access_budget_bytes) windows_.drop_accesses();
        const span window = windows_.next(time);
        if (window.from > time && vcd.is_dumping())
            vcd.pause(time);
        else if (window.from < end)
            write_window(std::max(window.from, time), std::min(window.to, end));
        else
            return;
    }
}

void tracer::write_window(picoseconds from, picoseconds to) {
    io::vcd_writer& vcd = file_.vcd();
    twin_.run_until(from + 1);
    // A window that is known too late may begin in a line that the twin has taken in runs.
    if (!twin_.shows_edges())
        return twin_.run_until(std::min(to, (from / source_.line_period() + 1) * source_.line_period()));
    picoseconds now = from;
    if (!vcd.is_dumping()) {
        written_.push_back({from, from});
        vcd.resume(from);
        if (from != 0) signals_.record_memory(from);
    }
    while (now < to) {
        twin_.run_until(now + 1);
        signals_.record(now);
        now = std::min({twin_.next_change(), signals_.next_sample(now), next_flag_change(now)});
    }
    twin_.run_until(to);
    written_.back().to = to;
}

/// A flag is up for a pixel period.
bool tracer::is_flagged(severity level, picoseconds time) const {
    return std::any_of(violations_.begin(), violations_.end(), [&](const violation& each) {
        return each.level == level && each.first_time <= time && time < each.first_time + pixel_;
    });
}

picoseconds tracer::next_flag_change(picoseconds now) const {
    picoseconds next = never;
    for (const violation& each : violations_)
        for (const picoseconds time : {each.first_time, each.first_time + pixel_})
            if (time > now) next = std::min(next, time);
    return next;
}

bool tracer::was_kept(picoseconds time) const {
    return std::any_of(written_.begin(), written_.end(),
                       [time](const span& window) { return window.from <= time && time < window.to; });
}

io::trace_view tracer::view() const {
    constexpr picoseconds pixels_in_view = 8;
    io::trace_view view{written_.empty() ? 0 : written_.front().from, pixels_in_view * pixel_};
    if (const auto middle = windows_.middle(); middle && was_kept(*middle)) view.from = *middle;
    const violation* opens_on = nullptr;
    for (const violation& each : violations_) {
        view.markers.push_back({each.first_time, each.rule});
        const bool is_first_error =
            each.level == severity::error && opens_on != nullptr && opens_on->level != each.level;
        if ((opens_on == nullptr || is_first_error) && was_kept(each.first_time)) opens_on = &each;
    }
    if (opens_on == nullptr) return view;
    view.cursor = opens_on->first_time;
    view.from = std::max<picoseconds>(0, opens_on->first_time - view.span / 2);
    return view;
}

std::vector<std::string> tracer::close() {
    const picoseconds now = detail::time_now();
    closed_ = true;
    recorder_.stop();
    source_.wires().before_pads_drive = nullptr;
    look_at_violations();
    write_until(now + 1);
    file_.close(now, view());

    std::vector<std::string> notes = windows_.notes(now);
    for (const violation& each : violations_) {
        if (!windows_.are_default() || was_kept(each.first_time)) continue;
        notes.push_back("The trace has no window for " + each.rule + ", which was found too long after " +
                        detail::time_text(each.first_time) + "; choose one with --vcd-time to see it.");
    }
    return notes;
}

} // namespace afesim::probe
