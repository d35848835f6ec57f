#include <afesim/core/detail/waveform.hpp>

#include <algorithm>

namespace afesim::detail {

filter_step::filter_step(picoseconds elapsed, double signal_tau_s, double filter_tau_s, decay_cache& decays)
    : of_state(decays.after(elapsed, filter_tau_s)) {
    const double spread = signal_tau_s - filter_tau_s;
    if (signal_tau_s == 0)
        of_level = 0;
    else if (std::abs(spread) < 1e-6 * signal_tau_s) // The limit for equal time constants.
        of_level = to_seconds(elapsed) / signal_tau_s * of_state;
    else
        of_level = signal_tau_s / spread * (decays.after(elapsed, signal_tau_s) - of_state);
    of_target = 1 - of_state - of_level;
}

double waveform::follow(double state_v, picoseconds from, picoseconds to, double tau_s) const {
    if (tau_s == 0) return at(to);
    constexpr double remembered_taus = 25;
    if (to_seconds(to - from) > remembered_taus * tau_s) {
        from = to - from_seconds(remembered_taus * tau_s);
        state_v = at(from);
    }
    return follow_pieces(state_v, from, to, tau_s);
}

double waveform::follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const {
    while (from < to) {
        const piece part = piece_at(from);
        const picoseconds until = std::min(part.end, to);
        const filter_step step(until - from, part.curve.tau_s, tau_s, decays_);
        const double level_v = from == part.curve.start ? part.curve.level_v : level_of(part.curve, from);
        state_v = step.of_state * state_v + step.of_level * level_v + step.of_target * part.curve.target_v;
        from = until;
    }
    return state_v;
}

bounds waveform::follow_run(const periodic_probe& probe, std::size_t count, float* out) const {
    for (std::size_t i = 0; i < count; ++i) {
        const double voltage = follow(probe.origin_v, probe.begins().at(i), probe.ends().at(i), probe.tau_s);
        out[i] = static_cast<float>(voltage - probe.origin_v);
    }
    return probe.finish(count, out);
}

segment_history::segment_history(double initial_v) : ring_(1024), index_mask_(ring_.size() - 1) {
    ring_[0] = {long_ago, initial_v, initial_v, 0};
}

void segment_history::reserve(std::size_t segments) {
    std::size_t size = ring_.size();
    while (size < segments) size *= 2;
    if (size == ring_.size()) return;
    std::vector<segment> larger(size);
    for (std::size_t i = oldest_; i < count_; ++i) larger[i & (size - 1)] = ring_[i & index_mask_];
    ring_ = std::move(larger);
    index_mask_ = size - 1;
}

double segment_history::at(picoseconds time) const {
    if (stand_in_) return stand_in_->at(time);
    return time > latest().start ? level_of(latest(), time) : level_of(piece_at(time - 1).curve, time);
}

double segment_history::follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const {
    return stand_in_ ? stand_in_->follow(state_v, from, to, tau_s) : waveform::follow_pieces(state_v, from, to, tau_s);
}

waveform::piece segment_history::piece_at(picoseconds time) const {
    if (stand_in_) return stand_in_->piece_at(time);
    const auto entry = [this](std::size_t index) -> const segment& { return ring_[index & index_mask_]; };
    if (time >= latest().start) return {latest(), never};
    if (time < entry(oldest_).start) {
        const double level_v = entry(oldest_).level_v;
        return {{long_ago, level_v, level_v, 0}, entry(oldest_).start};
    }
    // A question is seldom far from the one before, so the search widens from there.
    std::size_t earlier = std::clamp(last_found_, oldest_, count_ - 2);
    std::size_t later = earlier + 1;
    for (std::size_t stride = 1; entry(earlier).start > time; stride *= 2) {
        later = earlier;
        earlier -= std::min(stride, earlier - oldest_);
    }
    for (std::size_t stride = 1; entry(later).start <= time; stride *= 2) {
        earlier = later;
        later = std::min(later + stride, count_ - 1);
    }
    while (later - earlier > 1) {
        const std::size_t middle = earlier + (later - earlier) / 2;
        (entry(middle).start <= time ? earlier : later) = middle;
    }
    last_found_ = earlier;
    return {entry(earlier), entry(later).start};
}

} // namespace afesim::detail
