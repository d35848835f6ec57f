#include "platforms/command/characterize/video_generator.hpp"

#include <algorithm>

namespace afesim::characterize {

std::vector<picoseconds> edge_phases(const detail::line_pattern& pattern, std::string_view pulse, latch_edge edge) {
    std::vector<picoseconds> phases;
    for (const detail::pulse_shape& shape : pattern.pulses) {
        for (unsigned i = 0; detail::same_name(shape.name, pulse) && i < 2 * shape.per_pixel; ++i) {
            const bool trailing = i % 2 == 1;
            if (edge == latch_edge::both || (edge == latch_edge::rising) == (trailing != shape.active_high))
                phases.push_back(shape.edge(i / 2, trailing, pattern.period) % pattern.period);
        }
    }
    std::sort(phases.begin(), phases.end());
    return phases;
}

video_generator::video_generator(const video_format& format, const detail::line_pattern& pattern)
    : towards_light_(format.is_ccd ? -1 : 1) {
    const auto phase_of = [&](std::string_view pulse, latch_edge edge) {
        const std::vector<picoseconds> phases = edge_phases(pattern, pulse, edge);
        return phases.empty() ? 0 : phases[0];
    };
    data_from_ = format.is_ccd ? phase_of("h1", latch_edge::falling) : phase_of("cp", latch_edge::rising);
    const picoseconds end = format.is_ccd ? phase_of("rg", latch_edge::rising) : data_from_;
    data_to_ = end > data_from_ ? end : end + pattern.period;

    grid_ = {pattern.period, {0, std::min(data_from_, end), std::max(data_from_, end)}, 3, 0, format.dc_v};
    const auto phases = grid_.phases.begin();
    grid_.slots = static_cast<std::size_t>(std::unique(phases, phases + 3) - phases);
}

const detail::waveform& video_generator::play(const detail::line_transfer& line, const float* signals_v,
                                              double shift_v) {
    const std::size_t pixels = line.pattern->pixels;
    const double rest_v = towards_light_ * shift_v;
    video_.begin(grid_, line.start, pixels, {long_ago, grid_.dc_v + rest_v, grid_.dc_v + rest_v, 0});
    video_.claim(line.start, pixels);
    for (std::size_t slot = 0; slot < grid_.slots; ++slot) {
        const picoseconds phase = grid_.phases[slot];
        const bool own = phase >= data_from_ && phase < data_to_;
        const bool carried_over = phase + grid_.period < data_to_;
        detail::weighted_sum({{own ? signals_v : signals_v - 1, own || carried_over ? towards_light_ : 0}}, {rest_v},
                             pixels, video_.targets(slot));
    }
    video_.finish();
    return video_;
}

} // namespace afesim::characterize
