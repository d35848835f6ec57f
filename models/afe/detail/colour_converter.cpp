#include <afesim/afe/detail/colour_converter.hpp>

namespace afesim::detail {
namespace {

double signal_of(const colour_path& path, const pixel_sample& held) {
    return path.of_signal * path.rails.clip(held.signal_v) + path.base_v +
           path.of_reference * path.rails.clip(held.reference_v);
}

bool lie_within(const float* values, std::size_t count, const voltage_range& range) {
    return range.is_unbounded() || all_within(values, count, range.low_v, range.high_v);
}

/// Returns false if a sample has to be clipped or reported.
bool find_signals(const conversion_lane& lane, std::size_t count, float* signals_v) {
    const colour_path& path = lane.path();
    const pixel_samples& own = lane.samples[path.input];
    weighted_sum({{own.reference_v, path.of_reference}, {own.signal_v, path.of_signal}}, {path.base_v}, count,
                 signals_v);
    const voltage_range untouched = path.allowed_pin.overlap(path.rails);
    return lie_within(signals_v, count, path.allowed_signal) && lie_within(own.signal_v, count, untouched) &&
           (path.of_reference == 0 || lie_within(own.reference_v, count, untouched));
}

/// Turns signals into the ADC's input, in place and in one pass.
void amplify(const colour_path& path, const conversion_lane& lane, fed_inputs fed, const float* noise,
             std::size_t count, float* levels) {
    const double leak_lsb_per_v = path.lsb_per_v * path.crosstalk;
    std::array<weighted, 2 * std::size_t{colour_count}> terms{{{levels, path.lsb_per_v}}};
    std::size_t used = 1;
    double base_v = path.offset_v;
    for (unsigned input = 0; input < colour_count; ++input) {
        if (input == path.input) {
            terms[used++] = {noise, path.noise_lsb};
        } else if (fed[input]) {
            terms[used++] = {lane.samples[input].signal_v, leak_lsb_per_v * path.of_signal};
            terms[used++] = {lane.samples[input].reference_v, leak_lsb_per_v * path.of_reference};
            base_v += path.crosstalk * path.base_v;
        }
    }
    weighted_sum(terms.data(), used, {path.lsb_per_v * base_v}, count, levels);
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
    float* const all_levels = levels_.take(width * run.count);
    for (std::size_t index = 0; index < width; ++index) {
        const conversion_lane& lane = run.lanes[index];
        if (lane.path().converts && !find_signals(lane, run.count, all_levels + index * run.count)) return false;
    }

    const float* all_noise = noise_.run(conversions_, width * run.count);
    conversions_ += width * run.count;
    for (std::size_t index = 0; index < width; ++index) {
        const conversion_lane& lane = run.lanes[index];
        if (!lane.path().converts) {
            std::fill_n(lane.codes, run.count, 0);
            continue;
        }
        float* const levels = all_levels + index * run.count;
        const float* noise = noise_of_lane(run, index, all_noise);
        signal_v_ = levels[run.count - 1];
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
const float* colour_converter::noise_of_lane(const colour_run& run, std::size_t lane, const float* all_noise) {
    const std::size_t width = run.lanes.size();
    if (width == 1) return all_noise;
    float* picked = lane_noise_.take(run.count);
    for (std::size_t i = 0; i < run.count; ++i) picked[i] = all_noise[i * width + lane];
    return picked;
}

} // namespace afesim::detail
