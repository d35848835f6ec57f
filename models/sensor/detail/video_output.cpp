#include <afesim/core/detail/line_jitter.hpp>
#include <afesim/core/detail/time_sum.hpp>
#include <afesim/sensor/detail/video_output.hpp>

#include <algorithm>
#include <cmath>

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
    slot_edges_.clear();
    bool has_levels = false;
    for (std::size_t index = 0; index < pattern.pulses.size(); ++index) {
        const pulse_shape& pulse = pattern.pulses[index];
        for (const stepping_edge& edge : edges) {
            if (!same_name(pulse.name, edge.pulse)) continue;
            has_levels = has_levels || pulse.width == 0;
            const bool trailing = edge.rising != pulse.active_high;
            for (unsigned number = 0; number < pulse.per_pixel; ++number)
                slot_edges_.push_back({{pulse.edge(number, trailing, pattern.period) % pattern.period},
                                       index,
                                       2 * number + (trailing ? 1 : 0)});
        }
    }
    std::sort(slot_edges_.begin(), slot_edges_.end(),
              [](const auto& a, const auto& b) { return a.step.time < b.step.time; });
    std::vector<picoseconds> phases{0};
    for (const pulse_edge& edge : slot_edges_) phases.push_back(edge.step.time);
    const auto has_tie = std::adjacent_find(phases.begin() + 1, phases.end()) != phases.end();
    phases.erase(std::unique(phases.begin(), phases.end()), phases.end());

    // With jitter, a slot must begin with one edge that has it in each pixel.
    fits_grid_ = phases.size() <= periodic_video::max_slots && (pattern.jitter_s == 0 || (!has_tie && !has_levels));
    grid_ = {pattern.period, {}, phases.size(), tau_s_, dc_v_};
    if (fits_grid_) std::copy(phases.begin(), phases.end(), grid_.phases.begin());
}

/// Returns false if the line's jitter changes the order of its steps.
bool video_output::begin_arrays(const line_transfer& line, const segment& entry) {
    const line_pattern& pattern = *line.pattern;
    periodic_video::slot_jitter strays;
    if (pattern.jitter_s > 0) {
        jitter_ = pattern.jitter_at(line.start);
        strays.reach = jitter_->reach();
        std::size_t slot = grid_.slots - slot_edges_.size();
        for (const pulse_edge& edge : slot_edges_)
            strays.offsets[slot++] = jitter_->offsets(pattern, edge.pulse, edge.number);
    }
    arrays_.begin(grid_, line.start, pattern.pixels, entry, strays);
    for (std::size_t slot = 0; slot < grid_.slots && strays.reach != 0; ++slot) {
        const auto length = time_sum::between(arrays_.slot_start(0, slot).later(-1),
                                              arrays_.slot_start(0, slot + 1).later(-1), strays.reach);
        if (length.periods_within(0.5, HUGE_VAL, pattern.pixels) != pattern.pixels) return false;
    }
    return true;
}

void video_output::begin_line(const line_transfer& line, std::initializer_list<stepping_edge> edges) {
    const segment entry = recording_ == recording::arrays ? arrays_.piece_at(line.start).curve : steps_.latest();
    if (!laid_out_for_ || !laid_out_for_->has_shapes_of(*line.pattern)) lay_out(*line.pattern, edges);
    laid_out_for_ = line.pattern;
    if (far_end_) {
        const auto pixels_on_the_way = static_cast<std::size_t>(far_end_->delay() / grid_.period);
        far_end_->reserve(grid_.slots * (line.pattern->pixels + pixels_on_the_way + 8));
    }

    if (fits_grid_ && !line.edge_by_edge && begin_arrays(line, entry)) {
        recording_ = recording::arrays;
    } else {
        recording_ = recording::steps;
        steps_.reserve(grid_.slots * (line.pattern->pixels + 2));
        steps_.append(entry);
    }
}

void video_output::send_arrays_down_path() {
    for (std::size_t pixel = 0; pixel < laid_out_for_->pixels; ++pixel)
        for (std::size_t slot = 0; slot < grid_.slots; ++slot)
            far_end_->step(arrays_.slot_start(pixel, slot).time, dc_v_ + arrays_.targets(slot)[pixel]);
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
