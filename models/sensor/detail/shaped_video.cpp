#include <afesim/sensor/detail/shaped_video.hpp>

#include <algorithm>

namespace afesim::detail {

shaped_video::shaped_video(double initial_v, double bandwidth_hz, const video_path_parameters& path, noise_key key)
    : delay_(path.delay), ring_(4096) {
    const video_response response(bandwidth_hz, path);
    modes_ = response.modes();
    ring_[0].target_v = initial_v;
    if (path.tone_v != 0) {
        ring_[0].amplitudes_v.at(modes_.size()) = {0, -path.tone_v};
        modes_.push_back({{0, -1 / time_constant_s(path.tone_hz)}, 0});
    }
    if (path.noise_density_v != 0) set_noise(&own_noise_.emplace(response, path, key));
}

void shaped_video::reserve(std::size_t steps) {
    std::size_t size = ring_.size();
    while (size < steps) size *= 2;
    if (size == ring_.size()) return;
    std::vector<stretch> larger(size);
    for (std::size_t index = oldest_; index < count_; ++index) larger[index & (size - 1)] = stretch_number(index);
    ring_ = std::move(larger);
}

/// Valid until the next call.
const shaped_video::by_mode& shaped_video::left_after(picoseconds elapsed) const {
    known_decay& known = known_decays_[(static_cast<std::uint64_t>(elapsed) * 0x9e3779b97f4a7c15) >> 58];
    if (known.elapsed == elapsed) return known.left;
    known.elapsed = elapsed;
    for (std::size_t i = 0; i < modes_.size(); ++i) known.left[i] = std::exp(-modes_[i].rate * to_seconds(elapsed));
    return known.left;
}

void shaped_video::step(picoseconds time, double target_v) {
    const stretch& last = stretch_number(count_ - 1);
    stretch& next = ring_[count_++ & (ring_.size() - 1)];
    if (count_ - oldest_ > ring_.size()) ++oldest_;
    next.time = time + delay_;
    next.target_v = target_v;
    const by_mode& left = left_after(next.time - last.time);
    for (std::size_t i = 0; i < modes_.size(); ++i)
        next.amplitudes_v[i] = last.amplitudes_v[i] * left[i] - modes_[i].weight * (target_v - last.target_v);
}

/// The stretch in force, or the oldest. One question is seldom far from the one before.
std::size_t shaped_video::index_at(picoseconds time) const {
    std::size_t index = std::max(last_found_, oldest_);
    while (index > oldest_ && stretch_number(index).time > time) --index;
    while (end_of(index) <= time) ++index;
    return last_found_ = index;
}

double shaped_video::value_of(const stretch& part, double of_target, const by_mode& of_amplitudes) const {
    double sum_v = of_target * part.target_v;
    for (std::size_t i = 0; i < modes_.size(); ++i) {
        sum_v += of_amplitudes[i].real() * part.amplitudes_v[i].real() -
                 of_amplitudes[i].imag() * part.amplitudes_v[i].imag();
    }
    return sum_v;
}

double shaped_video::at(picoseconds time) const {
    const stretch& part = stretch_number(index_at(time));
    return value_of(part, 1, left_after(std::max<picoseconds>(time - part.time, 0)));
}

waveform::piece shaped_video::piece_at(picoseconds time) const {
    const std::size_t index = index_at(time);
    const stretch& part = stretch_number(index);
    const double level_v = at(time);
    if (time < part.time) return {{long_ago, level_v, level_v, 0}, part.time};
    if (modes_.size() == 1)
        return {{part.time, at(part.time), part.target_v, 1 / modes_[0].rate.real()}, end_of(index)};

    constexpr double negligible_v = 1e-6;
    double fastest = 0;
    const by_mode& left = left_after(time - part.time);
    for (std::size_t i = 0; i < modes_.size(); ++i)
        if (std::abs(part.amplitudes_v[i] * left[i]) > negligible_v)
            fastest = std::max(fastest, std::abs(modes_[i].rate));
    if (fastest == 0) return {{time, level_v, level_v, 0}, end_of(index)};

    // A time constant of four times the chord's length is nearly a straight line.
    const picoseconds length = std::max<picoseconds>(from_seconds(0.25 / fastest), 10);
    const double tau_s = 4 * to_seconds(length);
    const picoseconds end = std::min(time + length, end_of(index));
    return {{time, level_v, level_v + (at(end) - level_v) / (1 - decay_after(end - time, tau_s)), tau_s}, end};
}

std::size_t shaped_video::weigh(picoseconds from, picoseconds to, double tau_s) const {
    shares_.clear();
    const std::size_t first = index_at(tau_s == 0 ? to : from);
    for (std::size_t index = first; index == first || end_of(index - 1) < to; ++index) {
        const picoseconds time = stretch_number(index).time;
        const picoseconds end = std::min(end_of(index), to);
        share& made = shares_.emplace_back(share{time, 1, left_after(std::max<picoseconds>(end - time, 0))});
        if (tau_s == 0) break;

        // Only the oldest stretch can begin after `from`. Its target stands in for what has been forgotten.
        const picoseconds begin = std::clamp(time, from, end);
        const double kept = decays().after(to - end, tau_s);
        const double own = decays().after(end - begin, tau_s);
        made.of_target = kept * (1 - (index == first ? decays().after(end - from, tau_s) : own));
        const by_mode& at_begin = left_after(std::max<picoseconds>(begin - time, 0));
        for (std::size_t i = 0; i < modes_.size(); ++i) {
            const std::complex<double> spread = 1.0 - modes_[i].rate * tau_s;
            const bool rates_match = std::norm(spread) < 1e-14;
            made.of_amplitudes[i] = kept * (rates_match ? at_begin[i] * own * to_seconds(end - begin) / tau_s
                                                        : (made.of_amplitudes[i] - at_begin[i] * own) / spread);
        }
    }
    return first;
}

double shaped_video::weighed_sum(std::size_t first) const {
    double sum_v = 0;
    for (const share& each : shares_) sum_v += value_of(stretch_number(first++), each.of_target, each.of_amplitudes);
    return sum_v;
}

double shaped_video::follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const {
    return from >= to ? state_v : state_v * decays().after(to - from, tau_s) + weighed_sum(weigh(from, to, tau_s));
}

/// Whether the stretches from `first` on are those that were weighed, `shift` later, and last until `to`.
bool shaped_video::shares_fit(std::size_t first, picoseconds shift, picoseconds to) const {
    if (first + shares_.size() > count_) return false;
    for (const share& each : shares_)
        if (stretch_number(first++).time != each.time + shift) return false;
    return end_of(first - 1) >= to;
}

bounds shaped_video::follow_run(const periodic_probe& probe, std::size_t count, float* out) const {
    if (probe.from_offsets != nullptr || probe.to_offsets != nullptr) return waveform::follow_run(probe, count, out);
    const double settled = probe.tau_s == 0 ? 1 : 1 - decay_after(probe.to - probe.from, probe.tau_s);
    const picoseconds first_needed = probe.tau_s == 0 ? probe.to : probe.from;
    picoseconds weighed_at = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const picoseconds shift = static_cast<picoseconds>(i) * probe.period;
        const std::size_t first = index_at(first_needed + shift);
        if (i == 0 || !shares_fit(first, shift - weighed_at, probe.to + shift)) {
            weigh(probe.from + shift, probe.to + shift, probe.tau_s);
            weighed_at = shift;
        }
        out[i] = static_cast<float>(weighed_sum(first) - settled * probe.origin_v);
    }
    return probe.finish(count, out);
}

} // namespace afesim::detail
