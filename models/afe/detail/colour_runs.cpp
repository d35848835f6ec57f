// Line mode's way through colour_logic: many like pixel periods in one go. colour_run.hpp draws a run.
#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail {

std::size_t colour_logic::repeat_clocks(picoseconds now, const cadence& period, std::size_t count, std::size_t latency,
                                        bool rotating) {
    if (!is_steady(now, period, rotating)) return 0;
    if (period.jitter != nullptr) count = periods_in_order(now, period, count);
    if (rotating) count -= count % colour_count; // Which leaves the multiplexer where it is.
    if (count == 0) return 0;

    run_.period = period;
    run_.count = count;
    plan_lanes(now, rotating);
    sample_lanes(now);
    if (run_.lanes.empty()) return count; // The converter's clock is at rest.

    if (!converter_.convert(run_, all_fed())) convert_one_by_one();
    output_stage_.launch_run(run_, clock_, latency);
    clock_.move_on(now - 2 * period, period, count);
    return count;
}

/// Whether the multiplexer did the same in the last two periods, and they are of a kind that a run can hold.
bool colour_logic::is_steady(picoseconds now, const cadence& period, bool rotating) const {
    const three_state_output& bus = output_stage_.drivers();
    if (!bus.can_repeat(now)) return false;

    const std::size_t edges = clock_.count_after(now - period);
    if (edges % 2 != 0 || edges / 2 > (rotating ? 1 : most_lanes)) return false;
    for (std::size_t age = 0; age < edges; ++age) {
        const converter_edge& recent = clock_.at(age);
        const converter_edge& older = clock_.at(age + edges);
        const bool same_colours =
            recent.converted.colour == older.converted.colour && recent.selected == older.selected;
        if (!period.fits(recent.time - older.time) || recent.converted.quantiser != older.converted.quantiser)
            return false;
        if (!(same_colours || rotating) || !bus.keeps_up(recent.time - clock_edge(age + 1))) return false;
    }

    for (unsigned index = 0; index < colour_count; ++index)
        if (is_fed(index) && !analog_inputs()[index].can_repeat(now, period)) return false;
    return true;
}

std::size_t colour_logic::periods_in_order(picoseconds now, const cadence& period, std::size_t count) {
    count = orderly_periods(now, period, count);
    for (std::size_t age = clock_.count_after(now - period); age-- > 0;) {
        if (!clock_.at(age).falling) continue;
        for (unsigned index = 0; index < colour_count; ++index)
            if (is_fed(index)) count = orderly_periods(now, period, count, analog_inputs()[index], clock_edge(age));
    }
    return count;
}

std::size_t colour_logic::periods_at_one_rate(picoseconds now, const cadence& period, std::size_t count,
                                              picoseconds threshold) const {
    for (std::size_t age = period.jitter == nullptr ? 0 : std::min(clock_.count_after(now - period), 2 * most_lanes);
         age-- > 0;)
        count = periods_on_one_side(period, count, clock_edge(age + 2), clock_edge(age), threshold);
    return count;
}

/// Makes a lane of each conversion in the last period.
void colour_logic::plan_lanes(picoseconds now, bool rotating) {
    run_.lanes.clear();
    std::uint16_t* codes = codes_.take(most_lanes * run_.count);
    for (std::size_t age = clock_.count_after(now - run_.period); age-- > 0;) {
        const converter_edge& edge = clock_.at(age);
        if (!edge.falling) continue;
        conversion_lane& lane = run_.lanes.emplace_back();
        lane.first = run_.period.of(edge.time).later(1);
        lane.quantiser = edge.converted.quantiser;
        lane.codes = codes;
        codes += run_.count;

        const unsigned colour = edge.converted.colour;
        lane.turns = rotating ? colour_count : 1;
        for (unsigned turn = 0; turn < lane.turns; ++turn)
            lane.paths[turn] = &paths_[rotating ? (colour + 1 + turn) % colour_count : colour];
    }
}

/// Moves the inputs on to the run's end, and gives each lane the samples that are held at its conversions.
void colour_logic::sample_lanes(picoseconds now) {
    // Inputs that are tied together are worked out once.
    const auto is_tied = [this](unsigned index) { return colour_input(index).is_like(colour_input(0)); };
    const bool follows_first[] = {false, is_tied(1), is_tied(2)};
    for (unsigned index = 0; index < colour_count; ++index) {
        sampled_input& video = colour_input(index);
        if (follows_first[index]) {
            video = colour_input(0);
            for (conversion_lane& lane : run_.lanes) lane.samples[index] = lane.samples[0];
            continue;
        }
        const picoseconds last_aperture = video.last_aperture(hold::signal);
        // Element 0 is the sample that is held now, and one more follows for each period.
        const float* silence = is_fed(index) ? nullptr : silence_.take(run_.count + 1);
        const pixel_samples held = is_fed(index) ? video.repeat(now, run_.period, run_.count, long_ago - 1)
                                                 : pixel_samples{silence, silence, {0, 0}, {0, 0}};
        for (conversion_lane& lane : run_.lanes) {
            const std::size_t first = lane.first.at(-1) < last_aperture ? 0 : 1;
            lane.samples[index] = {held.reference_v + first, held.signal_v + first, held.references, held.signals};
        }
    }
}

/// The slow way, which clips and reports just as pin mode does.
void colour_logic::convert_one_by_one() {
    for (std::size_t i = 0; i < run_.count; ++i) {
        for (const conversion_lane& lane : run_.lanes) {
            held_pixels held;
            for (unsigned index = 0; index < colour_count; ++index)
                held[index] = {lane.samples[index].reference_v[i], lane.samples[index].signal_v[i]};
            const picoseconds time = lane.first.at(i);
            lane.codes[i] = convert(time, lane.path(i), lane.quantiser, held);
        }
    }
}

} // namespace afesim::detail
