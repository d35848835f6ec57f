// Line mode's way through colour_logic: many like pixel periods in one go. colour_run.hpp draws a run.
#include <afesim/afe/detail/colour_logic.hpp>

namespace afesim::detail {

std::size_t colour_logic::repeat_clocks(picoseconds now, picoseconds period, std::size_t count, std::size_t latency,
                                        bool rotating) {
    if (rotating) count -= count % colour_count; // Which leaves the multiplexer where it is.
    if (count == 0 || !is_steady(now, period, rotating)) return 0;

    run_.period = period;
    run_.count = count;
    plan_lanes(now, rotating);
    sample_lanes(now);
    if (run_.lanes.empty()) return count; // The converter's clock is at rest.

    if (!converter_.convert(run_, all_fed())) convert_one_by_one();
    output_stage_.launch_run(run_, clock_, latency);
    clock_.move_on(now - 2 * period, static_cast<picoseconds>(count) * period);
    return count;
}

/// Whether the multiplexer did the same in the last two periods, and they are of a kind that a run can hold.
bool colour_logic::is_steady(picoseconds now, picoseconds period, bool rotating) const {
    const three_state_output& bus = output_stage_.drivers();
    if (!bus.can_repeat(now)) return false;

    const std::size_t edges = clock_.count_after(now - period);
    if (edges % 2 != 0 || edges / 2 > (rotating ? 1 : most_lanes)) return false;
    for (std::size_t age = 0; age < edges; ++age) {
        const converter_edge& recent = clock_.at(age);
        const converter_edge& older = clock_.at(age + edges);
        const bool same_colours =
            recent.converted.colour == older.converted.colour && recent.selected == older.selected;
        if (recent.time - older.time != period || recent.converted.quantiser != older.converted.quantiser) return false;
        if (!(same_colours || rotating) || !bus.keeps_up(recent.time - clock_edge(age + 1))) return false;
    }

    for (unsigned index = 0; index < colour_count; ++index)
        if (is_fed(index) && !analog_inputs()[index].can_repeat(now, period)) return false;
    return true;
}

/// Makes a lane of each conversion in the last period.
void colour_logic::plan_lanes(picoseconds now, bool rotating) {
    run_.lanes.clear();
    std::uint16_t* codes = codes_.take(most_lanes * run_.count);
    for (std::size_t age = clock_.count_after(now - run_.period); age-- > 0;) {
        const converter_edge& edge = clock_.at(age);
        if (!edge.falling) continue;
        conversion_lane& lane = run_.lanes.emplace_back();
        lane.first_time = edge.time + run_.period;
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
    for (unsigned index = 0; index < colour_count; ++index) {
        sampled_input& video = colour_input(index);
        const picoseconds first_aperture = video.last_aperture(hold::signal) + run_.period;
        // Element 0 is the sample that is held now, and one more follows for each period.
        pixel_samples held;
        if (is_fed(index))
            held = video.repeat(now, run_.period, run_.count, long_ago - 1);
        else
            held.reference_v = held.signal_v = silence_.take(run_.count + 1);

        for (conversion_lane& lane : run_.lanes) {
            const std::size_t first = lane.first_time < first_aperture ? 0 : 1;
            lane.samples[index] = {held.reference_v + first, held.signal_v + first};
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
            const picoseconds time = lane.first_time + static_cast<picoseconds>(i) * run_.period;
            lane.codes[i] = convert(time, lane.path(i), lane.quantiser, held);
        }
    }
}

} // namespace afesim::detail
