// A sampled_input in line mode: many like pixel periods in one go.

#include <afesim/afe/detail/sampled_input.hpp>

#include <afesim/core/detail/jitter_math.hpp>
#include <afesim/core/detail/time_sum.hpp>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace afesim::detail {
namespace {

bool is_same_circuit(const input_circuit& a, const input_circuit& b) {
    const auto parts = [](const input_circuit& of) {
        return std::tie(of.coupling_f, of.clamp_ohm, of.clamp_v, of.leakage_a, of.filter_tau_s, of.clamp_limit_a,
                        of.source_ohm);
    };
    return parts(a) == parts(b);
}

} // namespace

bool sampled_input::is_like(const sampled_input& other) const {
    const auto of_input = [](const sampled_input& of) {
        return std::make_tuple(of.source_, of.capacitor_v_, of.capacitor_time_, of.filter_v_, of.filter_time_,
                               of.closed_, of.closing_.last(), of.opening_.last(), of.noisy_samples_,
                               of.held_.reference_v, of.held_.signal_v, of.first_charged_, of.longest_open_);
    };
    const auto is_same_hold = [](const sample_hold& a, const sample_hold& b) {
        return a.aperture == b.aperture && a.timer.last() == b.timer.last() && a.filtered_v == b.filtered_v &&
               a.capacitor_v == b.capacitor_v;
    };
    return of_input(*this) == of_input(other) && is_same_circuit(circuit_, other.circuit_) &&
           std::equal(holds_.begin(), holds_.end(), other.holds_.begin(), is_same_hold);
}

bool sampled_input::cuts_closure(const sample_hold& stage) const {
    return stage.timer.last() > closing_.last() && stage.timer.last() < opening_.last();
}

bool sampled_input::can_repeat(picoseconds now, const cadence& period) const {
    const auto regular = [&](const sample_hold& stage) {
        if (!stage.timer.came_in(now, period)) return stage.aperture == never;
        return period.fits(stage.timer.interval()) && !stage.is_divided &&
               (stage.aperture == never || stage.aperture == stage.last(period).at(1));
    };
    // A run limits the clamp's current over whole closures, so none may be cut by an aperture or by the period's end.
    if (circuit_.clamp_limit_a != 0 && (closed_ || cuts_closure(holds_[0]) || cuts_closure(holds_[1]))) return false;
    if (circuit_.clamp_limit_a != 0 && keeps_capacitor_exact_ && clamps_in(now, period)) return false;
    return source_ != nullptr && regular(holds_[0]) && regular(holds_[1]) &&
           closing_.is_periodic_or_idle(now, period) && opening_.is_periodic_or_idle(now, period) &&
           closing_.came_in(now, period) == opening_.came_in(now, period);
}

std::size_t sampled_input::periods_in_order(picoseconds now, const cadence& period, std::size_t count,
                                            picoseconds reader_time) const {
    // A sample may belong to the run although it lies just beyond its end, so the order must hold a period longer.
    std::size_t in_order = count + 1;
    const auto keep = [&](const recurring& a, const recurring& b) {
        const bool are_edges = a.offsets != nullptr && b.offsets != nullptr;
        in_order = are_edges ? detail::periods_in_order(a, b, period.jitter->reach, in_order) : 0;
    };
    const auto& [reference, signal] = holds_;
    for (const sample_hold& stage : holds_) {
        if (!stage.timer.came_in(now, period)) continue;
        const recurring aperture = stage.last(period);
        if (&stage == &signal) keep(aperture, period.of(reader_time));
        if (&stage == &signal && reference.timer.came_in(now, period)) keep(aperture, reference.last(period));
        if (!closing_.came_in(now, period)) continue;
        keep(aperture, period.of(closing_.last()));
        keep(aperture, period.of(opening_.last()));
    }
    return std::max<std::size_t>(in_order, 1) - 1;
}

/// Turns what each closure would bring into how far the capacitor has moved, in place.
const float* sampled_input::limited_charge_run(const recurring& closes, const recurring& opens, double droop_v,
                                               std::size_t count, float* inflow) const {
    picoseconds closed_for = -1;
    double loss = 0;
    double most_v = 0;
    double moved_v = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if (const picoseconds length = opens.at(i) - closes.at(i); length != closed_for) {
            closed_for = length;
            loss = 1 - decay_after(length, clamp_tau_s());
            most_v = limited(HUGE_VAL, length);
        }
        moved_v += droop_v + std::clamp(inflow[i] - droop_v - loss * moved_v, -most_v, most_v);
        inflow[i] = static_cast<float>(moved_v);
    }
    return inflow;
}

/// How far the capacitor has moved from `capacitor_v`, its voltage at `from`, after each further period. Element -1 is
/// 0.
const float* sampled_input::charge_run(const recurring& from, double capacitor_v, picoseconds now,
                                       const cadence& period, std::size_t count) {
    // A period from `from` holds the rest of one closure, a gap, the next closure, and what remains of a gap.
    const recurring end = from.later(1);
    recurring first_opens = from;
    recurring closes = from;
    recurring opens = end;
    if (closing_.came_in(now, period)) {
        closes = period.of(closing_.last()).last_until(from.time).later(1);
        const recurring opened = period.of(opening_.last()).last_until(closes.time);
        if (opened.time > from.time) first_opens = opened;
        if (opened.at(1) < end.time) opens = opened.later(1);
    }
    const double tau_s = clamp_tau_s();
    const double origin_v = capacitor_v + circuit_.clamp_v;
    const double second_decay = decay_after(opens.time - closes.time, tau_s);
    const double droop_v = droop_v_per_s_ * (second_decay * to_seconds(closes.time - first_opens.time) +
                                             to_seconds(end.time - opens.time));

    float* charge = charge_.take(count + 1) + 1;
    charge[-1] = 0;
    periodic_probe closure = periodic_probe::between(closes, opens, tau_s, origin_v);
    closure.drift = {droop_v};
    const bool is_split = first_opens.time > from.time;
    float* first_part = is_split ? split_.take(count) : nullptr;
    if (is_split) source_->follow_run(periodic_probe::between(from, first_opens, tau_s, origin_v), count, first_part);
    if (is_split && period.jitter == nullptr) closure.added = {first_part, second_decay};
    source_->follow_run(closure, count, charge);
    if (circuit_.clamp_limit_a != 0) return limited_charge_run(closes, opens, droop_v, count, charge);
    if (period.jitter == nullptr) {
        const double first_decay = is_split ? decay_after(first_opens.time - from.time, tau_s) : 1;
        decay_filter({charge, 1}, 0, first_decay * second_decay, 0, count, charge);
        return charge;
    }

    float* losses = losses_.take(2 * count);
    find_losses(closes, opens, tau_s, count, losses);
    if (is_split) {
        float* first_losses = losses + count;
        find_losses(from, first_opens, tau_s, count, first_losses);
        for (std::size_t i = 0; i < count; ++i) {
            charge[i] += first_part[i] * (1 - losses[i]);
            losses[i] += first_losses[i] * (1 - losses[i]);
        }
    }
    loss_filter(charge, losses, 0, count, charge);
    return charge;
}

sampled_input::held_run sampled_input::hold_run(hold which, picoseconds now, const cadence& period, std::size_t count,
                                                const float* closures) {
    sample_hold& stage = holds_[static_cast<std::size_t>(which)];
    float* run = runs_[static_cast<std::size_t>(which)].take(count + 2) + 1;
    run[0] = static_cast<float>(stage.pin_v());
    if (!stage.timer.came_in(now, period)) return {run, weighted_sum({}, {run[0]}, count, run + 1)};

    // The pin's voltage is the source's, less where the capacitor was at the last sample, less how far it has moved.
    const recurring last = stage.last(period);
    const double origin_v = stage.capacitor_v;
    periodic_probe pin = periodic_probe::between(last, last.later(1), circuit_.filter_tau_s, origin_v);
    if (closures != nullptr) {
        const bool follows_closure = last.time >= opening_.last();
        const picoseconds open_for = last.time - opening_.last() + (follows_closure ? 0 : period.length);
        const double at_opening_v = capacitor_v_ - droop_v_per_s_ * to_seconds(now - opening_.last());
        pin.drift = {origin_v - at_opening_v - droop_v_per_s_ * to_seconds(open_for)};
        pin.added = {follows_closure ? closures : closures - 1, -1};
    } else if (clamps_in(now, period)) {
        pin.added = {charge_run(last, origin_v, now, period, count), -1};
    } else {
        const double droop_v = droop_v_per_s_ * to_seconds(period);
        pin.drift = {-droop_v, -droop_v};
    }
    const double moved_v = (pin.added.values != nullptr ? pin.added.values[count - 1] : 0) - pin.drift.start -
                           pin.drift.step * static_cast<double>(count - 1);

    bounds range;
    if (pin.tau_s == 0) {
        range = source_->follow_run(pin, count, run + 1);
    } else {
        source_->follow_run(periodic_probe::between(last, last.later(1), pin.tau_s, origin_v), count, run + 1);
        if (period.jitter == nullptr) {
            decay_filter({run + 1, 1}, 0, decay_after(period, pin.tau_s), stage.filtered_v - origin_v, count, run + 1);
        } else {
            float* losses = losses_.take(count);
            find_losses(last, last.later(1), pin.tau_s, count, losses);
            loss_filter(run + 1, losses, stage.filtered_v - origin_v, count, run + 1);
        }
        range = pin.finish(count, run + 1);
    }
    stage.capacitor_v += moved_v;
    stage.filtered_v = stage.capacitor_v + run[count];
    return {run, range.with({run[0], run[0]})};
}

pixel_samples sampled_input::repeat(picoseconds now, const cadence& period, std::size_t count,
                                    picoseconds reader_time) {
    auto& [reference, signal] = holds_;
    const bool clamps = clamps_in(now, period);
    if (clamps) charge_until(now);
    const float* closures = nullptr;
    if (clamps && !closed_ && !cuts_closure(reference) && !cuts_closure(signal)) {
        const double at_opening_v = capacitor_v_ - droop_v_per_s_ * to_seconds(now - opening_.last());
        closures = charge_run(period.of(opening_.last()), at_opening_v, now, period, count);
    }

    held_run references = hold_run(hold::reference, now, period, count, closures);
    held_run signals = hold_run(hold::signal, now, period, count, closures);
    const bool samples = signal.timer.came_in(now, period);
    if (is_noisy() && samples) {
        const picoseconds since_reference = (signal.timer.last() - reference.timer.last() + period) % period;
        add_noise(reference.timer.came_in(now, period) ? since_reference : never, signals.values + 1, count);
        signals.range = bounds_of(signals.values, count + 1);
    }

    // Line each signal up with the reference that was held when it was taken.
    const auto held_reference_v = static_cast<float>(held_.reference_v);
    if (!samples)
        weighted_sum({}, {held_reference_v}, count + 1, references.values);
    else if (reference.timer.last() > signal.timer.last())
        --references.values;
    references.values[0] = held_reference_v;
    held_ = {references.values[count], signals.values[count]};
    const std::size_t first = signal.timer.last() > reader_time ? 0 : 1;

    if (clamps) {
        if (closures == nullptr) closures = charge_run({now, period}, capacitor_v_, now, period, count);
        capacitor_v_ += closures[count - 1];
        capacitor_time_ = now + static_cast<picoseconds>(count) * period;
        closing_.repeat(now, period, count);
        opening_.repeat(now, period, count);
    }
    for (sample_hold& stage : holds_) {
        if (!stage.timer.came_in(now, period)) continue;
        if (stage.aperture != never) stage.aperture = stage.last(period).at(count + 1);
        stage.timer.repeat(now, period, count, stage.delay);
        if (stage.timer.last() <= filter_time_) continue;
        filter_time_ = stage.timer.last();
        filter_v_ = stage.filtered_v;
    }
    next_aperture_ = std::min(reference.aperture, signal.aperture);
    return {references.values + first, signals.values + first,
            references.range.with({held_reference_v, held_reference_v}), signals.range};
}

} // namespace afesim::detail
