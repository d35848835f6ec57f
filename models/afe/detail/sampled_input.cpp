#include <afesim/afe/detail/sampled_input.hpp>

#include <algorithm>

namespace afesim::detail {

void sampled_input::set_circuit(picoseconds now, const input_circuit& circuit) {
    flush(now);
    circuit_ = circuit;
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
    if (circuit_.coupling_f == 0 || time == capacitor_time_) return;
    if (capacitor_time_ == long_ago) {
        capacitor_v_ = source_v(time) - circuit_.clamp_v;
        first_charged_ = time;
    } else if (!closed_) {
        capacitor_v_ += droop_v_per_s() * to_seconds(time - capacitor_time_);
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
    if (filter_time_ != long_ago) filter_until(now);
}

void sampled_input::sample(hold which, picoseconds aperture) {
    holds_[static_cast<std::size_t>(which)].aperture = aperture;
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
    return {droop_v_per_s() * to_seconds(longest), longest};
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
    return source_v(now) - capacitor_v_ - droop_v_per_s() * to_seconds(now - capacitor_time_);
}

bool sampled_input::can_repeat(picoseconds now, picoseconds period) const {
    const auto regular = [&](const sample_hold& stage) {
        if (!stage.timer.came_in(now, period)) return stage.aperture == never;
        return stage.timer.interval() == period && !stage.is_divided &&
               (stage.aperture == never || stage.aperture == stage.timer.last() + period);
    };
    // A run limits the clamp's current over whole closures, so none may be cut by an aperture or by the period's end.
    const auto cuts_closure = [&](const sample_hold& stage) {
        return stage.timer.last() > closing_.last() && stage.timer.last() < opening_.last();
    };
    if (circuit_.clamp_limit_a != 0 && (closed_ || cuts_closure(holds_[0]) || cuts_closure(holds_[1]))) return false;
    return source_ != nullptr && regular(holds_[0]) && regular(holds_[1]) &&
           closing_.is_periodic_or_idle(now, period) && opening_.is_periodic_or_idle(now, period) &&
           closing_.came_in(now, period) == opening_.came_in(now, period);
}

/// How far the capacitor has moved from `capacitor_v`, its voltage at `from`, after each further period.
const float* sampled_input::charge_run(picoseconds from, double capacitor_v, picoseconds now, picoseconds period,
                                       std::size_t count) {
    // A period from `from` holds the rest of one closure, a gap, the next closure, and what remains of a gap.
    const picoseconds end = from + period;
    picoseconds first_opens = from;
    picoseconds closes = from;
    picoseconds opens = end;
    if (closing_.came_in(now, period)) {
        const picoseconds width = (opening_.last() - closing_.last() + period) % period;
        closes = closing_.last() > from ? closing_.last() : closing_.last() + period;
        first_opens = std::max(from, closes - period + width);
        opens = std::min(closes + width, end);
    }
    const double tau_s = clamp_tau_s();
    const double origin_v = capacitor_v + circuit_.clamp_v;
    const double second_decay = decay_after(opens - closes, tau_s);
    const double droop_v =
        droop_v_per_s() * (second_decay * to_seconds(closes - first_opens) + to_seconds(end - opens));

    float* inflow = inflow_.take(count);
    float* charge = charge_.take(count);
    source_->follow_run({closes, opens, tau_s, period, origin_v}, count, inflow);
    const bool split = first_opens > from;
    if (split) source_->follow_run({from, first_opens, tau_s, period, origin_v}, count, charge);
    weighted_sum({{inflow, 1}, {charge, split ? second_decay : 0}}, {droop_v}, count, inflow);
    const double decay = second_decay * decay_after(first_opens - from, tau_s);
    if (circuit_.clamp_limit_a == 0) {
        decay_filter(inflow, decay, 0, count, charge);
        return charge;
    }
    double moved_v = 0;
    for (std::size_t i = 0; i < count; ++i) {
        moved_v += droop_v + limited((decay - 1) * moved_v + inflow[i] - droop_v, opens - closes);
        charge[i] = static_cast<float>(moved_v);
    }
    return charge;
}

/// Element 0 is the sample held now and elements 1 to `count` are those to come. Element -1 is left to the caller.
float* sampled_input::hold_run(sample_hold& stage, picoseconds now, picoseconds period, std::size_t count) {
    float* run = stage.run.take(count + 2) + 1;
    run[0] = static_cast<float>(stage.pin_v());
    if (!stage.timer.came_in(now, period)) {
        weighted_sum({}, {run[0]}, count, run + 1);
        return run;
    }

    const picoseconds from = stage.timer.last();
    const double origin_v = stage.capacitor_v;
    const periodic_probe probe{from, from + period, circuit_.filter_tau_s, period, origin_v};
    if (probe.tau_s == 0) {
        source_->follow_run(probe, count, run + 1);
    } else {
        float* inflow = inflow_.take(count);
        source_->follow_run(probe, count, inflow);
        decay_filter(inflow, decay_after(period, probe.tau_s), stage.filtered_v - origin_v, count, run + 1);
    }
    stage.filtered_v = origin_v + run[count];

    if (clamps_in(now, period)) {
        const float* charge = charge_run(from, origin_v, now, period, count);
        weighted_sum({{run + 1, 1}, {charge, -1}}, {}, count, run + 1);
        stage.capacitor_v += charge[count - 1];
    } else if (const double droop_v = droop_v_per_s() * to_seconds(period); droop_v != 0) {
        weighted_sum({{run + 1, 1}}, {-droop_v, -droop_v}, count, run + 1);
        stage.capacitor_v += droop_v * static_cast<double>(count);
    }
    return run;
}

pixel_samples sampled_input::repeat(picoseconds now, picoseconds period, std::size_t count, picoseconds reader_time) {
    auto& [reference, signal] = holds_;
    const picoseconds shift = static_cast<picoseconds>(count) * period;
    float* references = hold_run(reference, now, period, count);
    float* signals = hold_run(signal, now, period, count);
    if (is_noisy() && signal.timer.came_in(now, period)) {
        const picoseconds since_reference = (signal.timer.last() - reference.timer.last() + period) % period;
        add_noise(reference.timer.came_in(now, period) ? since_reference : never, signals + 1, count);
    }

    // Line each signal up with the reference that was held when it was taken.
    if (!signal.timer.came_in(now, period))
        weighted_sum({}, {held_.reference_v}, count + 1, references);
    else if (reference.timer.last() > signal.timer.last())
        --references;
    references[0] = static_cast<float>(held_.reference_v);
    held_ = {references[count], signals[count]};
    const std::size_t first = signal.timer.last() > reader_time ? 0 : 1;

    if (clamps_in(now, period)) {
        charge_until(now);
        capacitor_v_ += charge_run(now, capacitor_v_, now, period, count)[count - 1];
        capacitor_time_ = now + shift;
        closing_.repeat(now, period, count);
        opening_.repeat(now, period, count);
    }
    for (sample_hold& stage : holds_) {
        if (!stage.timer.came_in(now, period)) continue;
        stage.timer.repeat(now, period, count);
        if (stage.aperture != never) stage.aperture += shift;
        if (stage.timer.last() <= filter_time_) continue;
        filter_time_ = stage.timer.last();
        filter_v_ = stage.filtered_v;
    }
    next_aperture_ = std::min(reference.aperture, signal.aperture);
    return {references + first, signals + first};
}

} // namespace afesim::detail
