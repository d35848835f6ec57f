#include <afesim/afe/detail/sampled_input.hpp>

#include <algorithm>

namespace afesim::detail {

void sampled_input::set_circuit(picoseconds now, const input_circuit& circuit) {
    flush(now);
    circuit_ = circuit;
    droop_v_per_s_ = circuit.coupling_f == 0 ? 0 : circuit.leakage_a / circuit.coupling_f;
    if (circuit_.coupling_f != 0) return;
    capacitor_v_ = 0;
    capacitor_time_ = long_ago;
    closed_ = false;
    closing_ = opening_ = {};
    first_charged_ = never;
    longest_open_ = 0;
}

/// As much of a change in the capacitor's voltage as the clamp's current can make in the time.
double sampled_input::limited(double change_v, picoseconds closed_for) const {
    const double most_v = circuit_.clamp_limit_a / circuit_.coupling_f * to_seconds(closed_for);
    return std::clamp(change_v, -most_v, most_v);
}

/// Goes in stretches over which the clamp is either at its limit or not, so that the result does not depend on how
/// often it is asked for.
void sampled_input::charge_with_limit(picoseconds until) {
    const double linear_v = circuit_.clamp_limit_a * circuit_.clamp_ohm;
    for (picoseconds from = capacitor_time_; from < until;) {
        const auto [curve, end] = source_->piece_at(from);
        const double balanced_v = capacitor_v_ + circuit_.clamp_v;
        const double to_go_v = curve.at(from) - curve.target_v;
        picoseconds to = std::min(end, until);
        for (const double knee_v : {balanced_v - linear_v, balanced_v + linear_v}) {
            const double left = to_go_v == 0 ? 0 : (knee_v - curve.target_v) / to_go_v;
            constexpr picoseconds shortest = 100;
            if (left > 0 && left < 1) to = std::min(to, from + shortest + from_seconds(-curve.tau_s * std::log(left)));
        }
        capacitor_v_ += limited(source_->follow(balanced_v, from, to, clamp_tau_s()) - balanced_v, to - from);
        from = to;
    }
}

void sampled_input::charge_until(picoseconds time) {
    if (circuit_.coupling_f == 0 || time <= capacitor_time_) return;
    if (capacitor_time_ == long_ago) {
        capacitor_v_ = source_v(time) - circuit_.clamp_v;
        first_charged_ = time;
    } else if (!closed_) {
        capacitor_v_ += droop_v_per_s_ * to_seconds(time - capacitor_time_);
    } else if (source_ != nullptr && circuit_.clamp_limit_a != 0) {
        charge_with_limit(time);
    } else if (source_ != nullptr) {
        capacitor_v_ =
            source_->follow(capacitor_v_ + circuit_.clamp_v, capacitor_time_, time, clamp_tau_s()) - circuit_.clamp_v;
    }
    capacitor_time_ = time;
}

void sampled_input::filter_until(picoseconds time) {
    filter_v_ = source_ == nullptr ? 0 : source_->follow(filter_v_, filter_time_, time, circuit_.filter_tau_s);
    filter_time_ = time;
}

/// The noise of both samples is put on the signal's, as only their difference counts. `signals` may be null.
void sampled_input::add_noise(picoseconds since_reference, float* signals, std::size_t count) {
    const double rms_v = source_->noise()->rms_v(since_reference, circuit_.filter_tau_s);
    const float* normals = source_->noise()->normals(noisy_samples_, count);
    if (signals != nullptr) weighted_sum({{signals, 1}, {normals, rms_v}}, {}, count, signals);
    holds_[1].noise_v = rms_v * normals[count - 1];
    noisy_samples_ += count;
}

/// What the closed clamp leaves of the voltage that the pin would have without it.
double sampled_input::divided_v(double open_v) const {
    if (circuit_.source_ohm == 0) return open_v;
    return open_v - (open_v - circuit_.clamp_v) * circuit_.source_ohm / circuit_.clamp_ohm;
}

void sampled_input::catch_up(picoseconds now) {
    auto& [reference, signal] = holds_;
    while (next_aperture_ <= now) {
        sample_hold& due = reference.aperture <= signal.aperture ? reference : signal;
        charge_until(due.aperture);
        filter_until(due.aperture);
        due.filtered_v = filter_v_;
        due.capacitor_v = capacitor_v_;
        if (&due == &signal && is_noisy()) {
            const picoseconds referred = reference.timer.last();
            add_noise(referred > signal.timer.last() ? due.aperture - referred : never, nullptr, 1);
        }
        due.is_divided = closed_ && circuit_.source_ohm != 0;
        if (due.is_divided) due.filtered_v = capacitor_v_ + divided_v(filter_v_ - capacitor_v_);
        due.timer.mark(due.aperture);
        due.aperture = never;
        if (&due == &signal) held_ = {reference.pin_v(), signal.pin_v()};
        next_aperture_ = std::min(reference.aperture, signal.aperture);
    }
    if (closed_) charge_until(now);
}

void sampled_input::flush(picoseconds now) {
    catch_up(now);
    if (filter_time_ != long_ago && filter_time_ <= now) filter_until(now);
}

void sampled_input::sample(hold which, picoseconds aperture) {
    sample_hold& stage = holds_[static_cast<std::size_t>(which)];
    stage.aperture = aperture;
    stage.delay = aperture - now_;
    next_aperture_ = std::min(holds_[0].aperture, holds_[1].aperture);
}

void sampled_input::set_clamp(picoseconds now, bool closed) {
    if (closed == closed_ || circuit_.coupling_f == 0) return;
    charge_until(now);
    closed_ = closed;
    (closed ? closing_ : opening_).mark(now);
    if (closed) longest_open_ = std::max(longest_open_, open_for(now));
}

picoseconds sampled_input::open_for(picoseconds now) const { return now - std::max(first_charged_, opening_.last()); }

std::pair<double, picoseconds> sampled_input::longest_droop(picoseconds now) const {
    const picoseconds longest = std::max(longest_open_, closed_ ? 0 : open_for(now));
    return {droop_v_per_s_ * to_seconds(longest), longest};
}

void sampled_input::set_capacitor(picoseconds now, double voltage_v) {
    if (circuit_.coupling_f == 0) return;
    capacitor_v_ = voltage_v;
    capacitor_time_ = now;
}

double sampled_input::pin_v(picoseconds now) const {
    if (circuit_.coupling_f == 0) return source_v(now);
    if (capacitor_time_ == long_ago) return circuit_.clamp_v;
    if (closed_) return divided_v(source_v(now) - capacitor_v_);
    return source_v(now) - capacitor_v_ - droop_v_per_s_ * to_seconds(now - capacitor_time_);
}

} // namespace afesim::detail
