#include <afesim/afe/detail/conversion_journal.hpp>

#include <tuple>
#include <utility>

namespace afesim::detail {

bool conversion_record::operator==(const conversion_record& other) const {
    const auto parts = [](const conversion_record& of) {
        return std::tie(of.held.signal, of.held.reference, of.held.clamp_closed, of.held.clamp_opened, of.filter_tau_s,
                        of.sampling_delay, of.colour, of.in_bytes, of.clock_period, of.pipeline, of.to_bus,
                        of.black_clamp.read_at, of.black_clamp.active_high, of.black_clamp.pixels, of.blanking.read_at,
                        of.blanking.active_high);
    };
    return parts(*this) == parts(other);
}

conversion_journal::conversion_journal(chip_logic& chip, std::size_t per_pixel, pin_mask watched)
    : chip_(chip), clock_(chip.description().clock.mask()), per_pixel_(per_pixel), watched_(watched),
      conversions_(per_pixel) {}

void conversion_journal::set_pins(picoseconds now, pin_mask levels) {
    chip_.set_pins(now, levels);
    const pin_mask moved = levels ^ std::exchange(levels_, levels);
    if ((moved & watched_) != 0 || now == 0) watched_levels_.add(now, levels & watched_);
    if ((moved & clock_) == 0 || now == 0) return;
    edge_timer& edge = clock_edges_[(levels & clock_) != 0 ? 1 : 0];
    edge.mark(now);
    // A chip converts on one edge of its clock only, so it need not be asked at the next.
    if (!std::exchange(has_just_converted_, false) && edge.pace() != 0) note_conversion(now, edge.pace());
}

void conversion_journal::note_conversion(picoseconds now, picoseconds clock_period) {
    const conversion_path path = chip_.last_conversion(clock_period);
    if (path.converted != now) return;
    has_just_converted_ = true;
    if (conversions_.count() == 0) watch_gates(now, path);

    const picoseconds pixel = clock_period * static_cast<picoseconds>(per_pixel_);
    const sample_times taken = chip_.analog_inputs().front().held_times();
    const auto if_after = [now](picoseconds earliest, picoseconds time) {
        return time > earliest ? time - now : long_ago;
    };
    conversion_record record;
    last_was_sampled_ = taken.signal > now - 2 * pixel;
    if (last_was_sampled_) {
        const picoseconds pixel_before = taken.signal - pixel;
        record.held = {taken.signal - now, if_after(pixel_before, taken.reference), long_ago,
                       if_after(pixel_before, taken.clamp_opened)};
        if (taken.clamp_closed > std::min(pixel_before, taken.clamp_opened) || record.held.clamp_opened != long_ago)
            record.held.clamp_closed = std::max(taken.clamp_closed - now, record.held.signal - 2 * pixel);
    }
    record.filter_tau_s = chip_.analog_inputs().front().filter_tau_s();
    record.sampling_delay = chip_.analog_inputs().front().sampling_delay();
    record.colour = path.colour;
    record.in_bytes = path.in_bytes;
    record.clock_period = clock_period;
    record.pipeline = (path.on_bus - now) / clock_period;
    record.to_bus = (path.on_bus - now) % clock_period;
    const auto from_now = [now](const pixel_gate& gate) {
        return pixel_gate{gate.source, gate.active_high, gate.source != nullptr ? gate.read_at - now : 0, gate.pixels};
    };
    record.black_clamp = from_now(path.black_clamp);
    record.blanking = from_now(path.blanking);
    conversions_.add(now, record);
}

void conversion_journal::watch_gates(picoseconds now, const conversion_path& path) {
    for (const pixel_gate& gate : {path.black_clamp, path.blanking})
        if (gate.source != nullptr) watched_ |= gate.source->mask();
    watched_levels_.add(now, levels_ & watched_);
}

std::size_t conversion_journal::repeat(picoseconds now, const cadence& period, std::size_t count) {
    // Where sampling has just stopped, the conversions to come are unlike the last.
    const sampled_input& video = chip_.analog_inputs().front();
    const bool samples = video.last_aperture(hold::signal) > now - period || video.next_aperture() != never;
    if (last_was_sampled_ && !samples && conversions_.at(conversions_.count() - 1).time > now - period) return 0;

    // A gate that moved as the period began does not move again, so it cannot be repeated beside one that does.
    const auto last_move = watched_levels_.at(watched_levels_.count() - 1);
    pin_mask entered = 0;
    if (last_move.time > now - period && period.early_pins != 0) {
        const auto before = watched_levels_.last_until(now - period);
        entered = before ? (*before.fact ^ *last_move.fact) & period.early_pins : 0;
        if (entered != 0 && last_move.time > now - period + period.lead_in) return 0;
    }
    const std::size_t done = chip_.repeat(now, period, count);
    if (done == 0) return 0;
    conversions_.repeat(now, period, done);
    if (entered == 0 && last_move.time > now - period) watched_levels_.repeat(now, period, done);
    jitter_.add(now, period, done);
    for (edge_timer& edge : clock_edges_) edge.repeat(now, period, done);
    return done;
}

void conversion_journal::forget_before(picoseconds time) {
    conversions_.forget_before(time);
    watched_levels_.forget_before(time);
    jitter_.forget_before(time);
}

} // namespace afesim::detail
