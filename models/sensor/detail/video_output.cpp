#include <afesim/sensor/detail/video_output.hpp>

#include <algorithm>

namespace afesim::detail {

video_output::video_output(double dc_v, double bandwidth_hz, video_path_parameters path, const die& specimen,
                           unsigned channel)
    : dc_v_(dc_v), tau_s_(time_constant_s(bandwidth_hz)), target_v_(dc_v), steps_(dc_v) {
    check_ranges("video path", list_video_path_parameters(path));
    if (specimen.ideal) path.noise_density_v = 0;
    if (path.delay == 0 && path.resonance_hz == 0 && path.tone_v == 0 && path.noise_density_v == 0) return;
    far_end_ = std::make_shared<shaped_video>(dc_v, bandwidth_hz, path,
                                              derive(source_key(specimen.seed, "amplifier noise"), channel));
}

void video_output::lay_out(const line_pattern& pattern, std::initializer_list<stepping_edge> edges) {
    std::vector<picoseconds> phases{0};
    for (const pulse_shape& pulse : pattern.pulses) {
        for (const stepping_edge& edge : edges) {
            if (!same_name(pulse.name, edge.pulse)) continue;
            for (unsigned number = 0; number < pulse.per_pixel; ++number)
                phases.push_back(pulse.edge(number, edge.rising != pulse.active_high, pattern.period) % pattern.period);
        }
    }
    std::sort(phases.begin(), phases.end());
    phases.erase(std::unique(phases.begin(), phases.end()), phases.end());

    fits_grid_ = pattern.jitter_s == 0 && phases.size() <= periodic_video::max_slots;
    grid_ = {pattern.period, {}, phases.size(), tau_s_, dc_v_};
    if (fits_grid_) std::copy(phases.begin(), phases.end(), grid_.phases.begin());
}

void video_output::begin_line(const line_transfer& line, std::initializer_list<stepping_edge> edges) {
    const segment entry = recording_ == recording::arrays ? arrays_.piece_at(line.start).curve : steps_.latest();
    if (line.pattern != laid_out_for_) lay_out(*line.pattern, edges);
    laid_out_for_ = line.pattern;
    line_start_ = line.start;
    if (far_end_) {
        const auto pixels_on_the_way = static_cast<std::size_t>(far_end_->delay() / grid_.period);
        far_end_->reserve(grid_.slots * (line.pattern->pixels + pixels_on_the_way + 8));
    }

    if (fits_grid_ && !line.edge_by_edge) {
        recording_ = recording::arrays;
        arrays_.begin(grid_, line.start, line.pattern->pixels, entry);
    } else {
        recording_ = recording::steps;
        steps_.reserve(grid_.slots * (line.pattern->pixels + 2));
        steps_.append(entry);
    }
}

void video_output::send_arrays_down_path() {
    picoseconds pixel_start = line_start_;
    for (std::size_t pixel = 0; pixel < laid_out_for_->pixels; ++pixel, pixel_start += grid_.period)
        for (std::size_t slot = 0; slot < grid_.slots; ++slot)
            far_end_->step(pixel_start + grid_.phases[slot], dc_v_ + arrays_.targets(slot)[pixel]);
}

const waveform& video_output::finish_line() {
    if (recording_ == recording::arrays) {
        arrays_.finish();
        if (!far_end_) return arrays_;
        send_arrays_down_path();
    }
    if (far_end_) return *far_end_;
    return steps_;
}

} // namespace afesim::detail
