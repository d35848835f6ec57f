#include <afesim/afe/detail/colour_converter.hpp>

namespace afesim::detail {
namespace {

double signal_of(const colour_path& path, const pixel_sample& held) {
    return path.of_signal * path.rails.clip(held.signal_v) + path.base_v +
           path.of_reference * path.rails.clip(held.reference_v);
}

bool lie_within(bounds values, const voltage_range& range) { return values.lie_within(range.low_v, range.high_v); }

/// Whether no sample has to be clipped or reported. `room` is for `count` values.
bool is_linear(const conversion_lane& lane, std::size_t count, float* room) {
    const colour_path& path = lane.path();
    const pixel_samples& own = lane.samples[path.input];
    const voltage_range untouched = path.allowed_pin.overlap(path.rails);
    if (!lie_within(own.signals, untouched) || (path.of_reference != 0 && !lie_within(own.references, untouched)))
        return false;
    // The samples' bounds nearly always settle it.
    const auto allows = [&](float reference_v, float signal_v) {
        return path.allowed_signal.contains(path.of_reference * reference_v + path.of_signal * signal_v + path.base_v);
    };
    if (allows(own.references.low, own.signals.low) && allows(own.references.low, own.signals.high) &&
        allows(own.references.high, own.signals.low) && allows(own.references.high, own.signals.high))
        return true;
    return lie_within(weighted_sum({{own.reference_v, path.of_reference}, {own.signal_v, path.of_signal}},
                                   {path.base_v}, count, room),
                      path.allowed_signal);
}

/// Turns samples into the ADC's input, in one pass.
void amplify(const colour_path& path, const conversion_lane& lane, fed_inputs fed, const float* noise,
             std::size_t count, float* levels) {
    weighted terms[2 * colour_count + 1];
    std::size_t used = 0;
    double base_v = path.offset_v;
    for (unsigned input = 0; input < colour_count; ++input) {
        const double share = input == path.input ? 1 : fed[input] ? path.crosstalk : 0;
        const pixel_samples& held = lane.samples[input];
        if (used == 0 || terms[used - 1].values != held.signal_v) {
            terms[used++] = {held.reference_v, 0};
            terms[used++] = {held.signal_v, 0};
        }
        terms[used - 2].weight += share * path.lsb_per_v * path.of_reference;
        terms[used - 1].weight += share * path.lsb_per_v * path.of_signal;
        base_v += share * path.base_v;
    }
    terms[used++] = {noise, path.noise_lsb};
    weighted_sum(terms, used, {path.lsb_per_v * base_v}, count, levels);
}

/// The same for a lane whose offset and gain change from period to period.
void amplify_in_turns(const conversion_lane& lane, fed_inputs fed, const float* noise, std::size_t count,
                      float* levels) {
    colour_path only_crosstalk = lane.path();
    only_crosstalk.offset_v = only_crosstalk.noise_lsb = 0;
    only_crosstalk.lsb_per_v = 1;
    amplify(only_crosstalk, lane, fed, noise, count, levels);
    for (std::size_t turn = 0; turn < lane.turns; ++turn) {
        const colour_path& path = lane.path(turn);
        for (std::size_t i = turn; i < count; i += lane.turns)
            levels[i] = static_cast<float>((levels[i] + path.offset_v) * path.lsb_per_v + path.noise_lsb * noise[i]);
    }
}

} // namespace

std::uint16_t colour_converter::convert(const colour_path& path, const adc* quantiser, const held_pixels& held,
                                        fed_inputs fed) {
    const std::uint64_t position = conversions_++;
    if (!path.converts) return 0;
    double others_v = 0;
    if (path.crosstalk != 0) {
        for (unsigned other = 0; other < colour_count; ++other) {
            if (other == path.input || !fed[other]) continue;
            others_v +=
                path.of_signal * held[other].signal_v + path.base_v + path.of_reference * held[other].reference_v;
        }
    }
    signal_v_ = signal_of(path, held[path.input]);
    adc_input_lsb_ =
        (signal_v_ + path.crosstalk * others_v + path.offset_v) * path.lsb_per_v + path.noise_lsb * noise_.at(position);
    return quantiser->convert(adc_input_lsb_);
}

bool colour_converter::convert(const colour_run& run, fed_inputs fed) {
    const std::size_t width = run.lanes.size();
    float* const levels = levels_.take(run.count);
    for (const conversion_lane& lane : run.lanes)
        if (lane.path().converts && !is_linear(lane, run.count, levels)) return false;

    const float* all_noise = noise_by_lane(run);
    conversions_ += width * run.count;
    for (std::size_t index = 0; index < width; ++index) {
        const conversion_lane& lane = run.lanes[index];
        if (!lane.path().converts) {
            std::fill_n(lane.codes, run.count, 0);
            continue;
        }
        const float* noise = all_noise + index * run.count;
        const pixel_samples& own = lane.samples[lane.path().input];
        signal_v_ = signal_of(lane.path(), {own.reference_v[run.count - 1], own.signal_v[run.count - 1]});
        if (lane.turns == 1)
            amplify(lane.path(), lane, fed, noise, run.count, levels);
        else
            amplify_in_turns(lane, fed, noise, run.count, levels);
        adc_input_lsb_ = levels[run.count - 1];
        lane.quantiser->convert(levels, run.count, lane.codes);
    }
    return true;
}

/// Noise is numbered in the order in which the chip converts, which goes across the lanes.
const float* colour_converter::noise_by_lane(const colour_run& run) {
    const std::size_t width = run.lanes.size();
    const float* in_order = noise_.run(conversions_, width * run.count);
    if (width == 1) return in_order;
    float* by_lane = lane_noise_.take(width * run.count);
    deinterleave(in_order, width, run.count, by_lane);
    return by_lane;
}

} // namespace afesim::detail
