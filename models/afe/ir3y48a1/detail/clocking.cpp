#include <afesim/afe/ir3y48a1/detail/logic.hpp>

namespace afesim::detail::ir3y48a1 {

void logic::on_pins(picoseconds now, pin_change change) {
    constexpr pin_mask clocks = adck.mask() | outck.mask() | shr.mask() | shd.mask();
    const pin_mask moved = change.before ^ change.after;
    if ((moved & ~clocks) != 0) on_control_pins(now, change);
    if ((moved & (shr.mask() | ccdclp.mask() | adclp.mask())) != 0) set_clamps(now);

    if (is_from_ccd()) {
        if (change.rose(shr)) sample_ccd(hold::reference, now);
        if (change.rose(shd)) sample_ccd(hold::signal, now);
    }
    if (change.fell(adck)) take_sample(now);
    if (change.rose(adck)) ready_ = converted_;
    // OUTCK may come a delta cycle before an ADCK edge of the same instant, and then takes that edge's word after all.
    if (launching().last() == now) bus_.launch(now, ready_);

    if (acting().get(monitor_source) == 3 && (change.changed(shr) || change.changed(shd))) {
        const bool shows_ccdin = change.fell(shd) || (change.rose(shd) && !change.fell(shr));
        monitored_pin_v_ = input(shows_ccdin ? ccdin : refin).pin_v(now);
    }
}

void logic::set_clamps(picoseconds now) {
    // A capacitor finds its first charge when its clamp first closes, and before the first clock there may be no video.
    const bool running = powered_ && conversions_ != 0;
    const bool clamping = running && is_from_ccd() && is_active(ccdclp) && is_active(shr);
    const unsigned spared = acting().get(clamp_target);
    input(ccdin).set_clamp(now, clamping && (spared & 1U) == 0);
    if (uses_refin()) input(refin).set_clamp(now, clamping && (spared & 2U) == 0);
    // In the AC-coupled mode the "switch" is the board's resistor.
    input(adin).set_clamp(now, running && !is_from_ccd() && (acting().is_set(adin_ac) || is_active(adclp)));
}

void logic::sample_ccd(hold which, picoseconds pulse_end) {
    input(ccdin).sample(which, pulse_end + values_.sampling_delay);
    if (uses_refin()) input(refin).sample(which, pulse_end + values_.sampling_delay);
}

void logic::take_sample(picoseconds now) {
    const auto sample_now = [&](const pin& analog) {
        input(analog).sample(hold::signal, now);
        input(analog).advance(now);
    };
    // ADIN's capacitor finds its charge at the first clock, whichever input is selected then.
    if (!is_from_ccd() || conversions_ == 0) sample_now(adin);
    const picoseconds pulse_end = timer(rise(shd)).last();
    if (is_from_ccd() && pulse_end < now && pulse_end + values_.sampling_delay > now) {
        sample_now(ccdin);
        if (uses_refin()) sample_now(refin);
    }

    if (powered_)
        converted_ = words_.shift(convert(now, sampling().pace(), held_signal_v(now)), path_.latency);
    else
        ++conversions_;
    if (conversions_ == 1) set_clamps(now);
}

conversion_path logic::last_conversion(picoseconds clock_period) const {
    if (!is_from_ccd() || std::min({sampling().last(), readying().last(), launching().last()}) == long_ago) return {};
    const auto next = [clock_period](const edge_timer& edge, picoseconds from) {
        const picoseconds ahead = (edge.last() - from) % clock_period;
        return from + ahead + (ahead < 0 ? clock_period : 0);
    };
    const picoseconds edge = sampling().last();
    const picoseconds launched = next(launching(), next(readying(), edge));
    return {edge, launched + static_cast<picoseconds>(path_.latency) * clock_period + bus_.delay(), gate(obp, edge),
            gate(blk, edge)};
}

bool logic::can_repeat(picoseconds now, const cadence& period) const {
    if (!bus_.can_repeat(now) || !sampling().is_periodic(now, period)) return false;
    if (!is_from_ccd()) return input(adin).can_repeat(now, period);
    return input(ccdin).can_repeat(now, period) && (!uses_refin() || input(refin).can_repeat(now, period));
}

std::size_t logic::periods_in_order(picoseconds now, const cadence& period, std::size_t count) {
    const picoseconds edge = sampling().last();
    count =
        orderly_periods(now, period, orderly_periods(now, period, count), input(is_from_ccd() ? ccdin : adin), edge);
    if (!is_from_ccd()) return count;
    if (uses_refin()) count = orderly_periods(now, period, count, input(refin), edge);
    // A clock that comes within the sampling delay takes the sample itself.
    const edge_timer& pulse = timer(rise(shd));
    if (!pulse.came_in(now, period)) return count;
    return periods_on_one_side(period, count, period.of(pulse.last()).last_until(edge).time, edge,
                               values_.sampling_delay);
}

std::size_t logic::on_repeat(picoseconds now, const cadence& period, std::size_t count) {
    if (!can_repeat(now, period)) return 0;
    if (period.jitter != nullptr) count = periods_in_order(now, period, count);
    if (count == 0) return 0;
    float* signals_v = signals_.take(count);
    const bounds range = signal_run(now, period, count, signals_v);

    std::uint16_t* words = codes_.take(count + 2) + 2;
    words[-2] = ready_;
    words[-1] = converted_;
    convert_run(period.of(sampling().last()).later(1), signals_v, range, count, words);
    words_.shift(words, count, path_.latency);
    launch_run(now, period, words, count);
    return count;
}

/// `words` leave the pipeline at the sampling edges to come. The two before them are on their way to the bus already.
void logic::launch_run(picoseconds now, const cadence& period, const std::uint16_t* words, std::size_t count) {
    converted_ = words[count - 1];
    if (sampling().last() > readying().last()) --words;
    ready_ = words[count - 1];
    if (readying().last() > launching().last()) --words;
    if (launching().came_in(now, period)) bus_.launch_run(launching().last(), period, words, count);
}

} // namespace afesim::detail::ir3y48a1
