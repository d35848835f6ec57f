#include "platforms/command/replay/recorded_waveform.hpp"

namespace afesim::replay {
namespace {

/// Enough for a clamp pulse of 25 us at 10 GS/s, which the chip looks back over.
constexpr std::size_t remembered_segments = 1 << 18;

/// A segment can only settle, so a straight line is the very beginning of a slow curve.
detail::segment straight_line(picoseconds from, double from_v, picoseconds to, double to_v) {
    constexpr double share_of_tau = 1e-5;
    return {from, from_v, from_v - (to_v - from_v) / std::expm1(-share_of_tau), to_seconds(to - from) / share_of_tau};
}

} // namespace

std::optional<std::uint32_t> companion_of(const wire& source, const char* suffix) {
    const std::string name = source.signal->name + suffix;
    for (const io::capture_signal& other : source.capture->header().signals)
        if (!source.capture->header().has_rows && other.name == name) return other.channel;
    return {};
}

recorded_waveform::recorded_waveform(const wire& source, picoseconds origin)
    : channel_(source.signal->channel), target_channel_(companion_of(source, "_target")),
      tau_channel_(companion_of(source, "_tau")), interpolates_(source.capture->survey.interpolates),
      cursor_(*source.capture, {channel_, target_channel_.value_or(channel_), tau_channel_.value_or(channel_)},
              origin) {
    while (!history_ && cursor_.time() != never) read_sample();
    if (!history_) history_.emplace(0);
    history_->reserve(remembered_segments);
}

void recorded_waveform::read_sample() const {
    const picoseconds time = cursor_.time();
    const io::capture_event event = cursor_.event();
    cursor_.advance();
    if (event.what != io::capture_event::type::value || std::isnan(event.number)) return;
    if (!history_ && event.channel == channel_) history_.emplace(event.number);

    if (interpolates_ && last_.start != long_ago && time > last_.start)
        history_->append(straight_line(last_.start, last_.level_v, time, event.number));
    last_.start = time;
    if (event.channel == channel_) last_.level_v = event.number;
    if (event.channel == tau_channel_) last_.tau_s = std::max(event.number, 0.0);
    if (event.channel == target_channel_) last_.target_v = event.number;
    if (!target_channel_ || !tau_channel_) last_ = {time, last_.level_v, last_.level_v, 0};
    if (history_) history_->append(last_);
}

detail::waveform::piece recorded_waveform::piece_at(picoseconds time) const {
    while (last_.start <= time && cursor_.time() != never) read_sample();
    return history_->piece_at(time);
}

} // namespace afesim::replay
