#include <afesim/core/detail/periodic_video.hpp>

#include <algorithm>

namespace afesim::detail {

bool periodic_video::grid::operator==(const grid& other) const {
    return period == other.period && phases == other.phases && slots == other.slots && tau_s == other.tau_s &&
           dc_v == other.dc_v;
}

void periodic_video::begin(const grid& layout, picoseconds start, std::size_t pixels, const segment& entry) {
    if (!(layout == grid_)) {
        grid_ = layout;
        known_.clear();
        for (std::size_t slot = 0; slot < grid_.slots; ++slot)
            slot_decay_[slot] = decay_after(slot_end(slot) - grid_.phases[slot], grid_.tau_s);
    }
    start_ = start;
    pixels_ = pixels;
    for (std::size_t slot = 0; slot < grid_.slots; ++slot) targets_[slot].resize(pixels + 2);
    levels_.resize(pixels + 1);
    levels_[0] = static_cast<float>(entry.at(start) - grid_.dc_v);
    targets(grid_.slots - 1)[-1] = static_cast<float>(entry.target_v - grid_.dc_v);
    next_pixel_ = next_slot_ = 0;
}

void periodic_video::hold_until(std::size_t pixel, std::size_t slot) {
    if (pixel * max_slots + slot <= next_pixel_ * max_slots + next_slot_) return;
    const float held = next_slot_ == 0 ? (targets(grid_.slots - 1) - 1)[next_pixel_] //
                                       : targets(next_slot_ - 1)[next_pixel_];
    for (std::size_t each = 0; each < grid_.slots; ++each) {
        const std::size_t from = next_pixel_ + (each < next_slot_ ? 1 : 0);
        const std::size_t to = pixel + (each < slot ? 1 : 0);
        for (std::size_t i = from; i < to; ++i) targets(each)[i] = held;
    }
    next_pixel_ = pixel;
    next_slot_ = slot;
}

void periodic_video::step(picoseconds time, double target_v) {
    const auto pixel = static_cast<std::size_t>((time - start_) / grid_.period);
    const std::size_t slot = slot_of(time);
    hold_until(pixel, slot);
    targets(slot)[pixel] = static_cast<float>(target_v - grid_.dc_v);
    next_slot_ = slot + 1 == grid_.slots ? 0 : slot + 1;
    next_pixel_ = next_slot_ == 0 ? pixel + 1 : pixel;
}

std::size_t periodic_video::claim(picoseconds time, std::size_t count) {
    const auto pixel = static_cast<std::size_t>((time - start_) / grid_.period);
    hold_until(pixel, 0);
    next_pixel_ = pixel + count;
    return pixel;
}

void periodic_video::finish() {
    hold_until(pixels_, 0);
    std::array<weighted, max_slots> terms;
    double decay = 1;
    for (std::size_t slot = grid_.slots; slot-- > 0;) {
        terms[slot] = {targets(slot), decay < 1e-9 ? 0 : decay * (1 - slot_decay_[slot])};
        decay *= slot_decay_[slot];
    }
    float* inflow = inflow_.take(pixels_);
    weighted_sum(terms.data(), grid_.slots, {}, pixels_, inflow);
    decay_filter(inflow, decay, levels_[0], pixels_, levels_.data() + 1);
}

std::size_t periodic_video::slot_at_phase(picoseconds phase) const {
    std::size_t slot = grid_.slots - 1;
    while (grid_.phases[slot] > phase) --slot;
    return slot;
}

picoseconds periodic_video::slot_end(std::size_t slot) const {
    return slot + 1 < grid_.slots ? grid_.phases[slot + 1] : grid_.period;
}

waveform::piece periodic_video::piece_at(picoseconds time) const {
    const double dc_v = grid_.dc_v;
    if (time < start_) return {{long_ago, dc_v + levels_[0], dc_v + levels_[0], 0}, start_};
    const std::size_t pixel = std::min(static_cast<std::size_t>((time - start_) / grid_.period), pixels_);
    const picoseconds pixel_start = start_ + static_cast<picoseconds>(pixel) * grid_.period;
    if (pixel == pixels_)
        return {{pixel_start, dc_v + levels_[pixel], dc_v + targets_[grid_.slots - 1][pixel], grid_.tau_s}, never};

    const std::size_t slot = slot_at_phase(time - pixel_start);
    double level = levels_[pixel];
    for (std::size_t earlier = 0; earlier < slot; ++earlier) {
        const double target = targets_[earlier][pixel + 1];
        level = target + (level - target) * slot_decay_[earlier];
    }
    return {{pixel_start + grid_.phases[slot], dc_v + level, dc_v + targets_[slot][pixel + 1], grid_.tau_s},
            pixel_start + slot_end(slot)};
}

/// Runs the signal and the filter through two pixels, with each input kept apart.
periodic_video::weights periodic_video::weigh(picoseconds phase, picoseconds length, double tau_s) const {
    weights level{1};
    weights filter{};
    picoseconds now = 0;
    const auto advance = [&](picoseconds until, std::size_t target) {
        if (until <= now) return;
        if (now >= phase) {
            const filter_step step(until - now, grid_.tau_s, tau_s, decays());
            for (std::size_t i = 0; i < level.size(); ++i)
                filter[i] = step.of_state * filter[i] + step.of_level * level[i];
            filter[target] += step.of_target;
        }
        const double decay = decay_after(until - now, grid_.tau_s);
        for (double& weight : level) weight *= decay;
        level[target] += 1 - decay;
        now = until;
    };
    for (std::size_t index = 0; index < 2 * grid_.slots; ++index) {
        const picoseconds end = slot_end(index % grid_.slots) + (index < grid_.slots ? 0 : grid_.period);
        advance(std::min(end, phase), 1 + index);
        advance(std::min(end, phase + length), 1 + index);
    }
    weights result = tau_s == 0 ? level : filter;
    for (double& weight : result)
        if (std::abs(weight) < 1e-9) weight = 0;
    return result;
}

const periodic_video::weights& periodic_video::weights_for(picoseconds phase, picoseconds length, double tau_s) const {
    for (const known_probe& known : known_)
        if (known.phase == phase && known.length == length && known.tau_s == tau_s) return known.result;
    if (known_.size() == 32) known_.clear();
    known_.push_back({phase, length, tau_s, weigh(phase, length, tau_s)});
    return known_.back().result;
}

void periodic_video::follow_run(const periodic_probe& probe, std::size_t count, float* out) const {
    const picoseconds from = probe.tau_s == 0 ? probe.to : probe.from;
    const picoseconds last = probe.to + static_cast<picoseconds>(count - 1) * probe.period;
    const picoseconds end = start_ + static_cast<picoseconds>(pixels_) * grid_.period;
    if (probe.period != grid_.period || from < start_ || last >= end || probe.to - from > grid_.period)
        return waveform::follow_run(probe, count, out);

    const auto pixel = static_cast<std::size_t>((from - start_) / grid_.period);
    const weights& weight = weights_for((from - start_) % grid_.period, probe.to - from, probe.tau_s);
    std::array<weighted, std::tuple_size_v<weights>> terms{{{levels_.data() + pixel, weight[0]}}};
    double gain = weight[0];
    for (std::size_t index = 0; index < 2 * grid_.slots; ++index) {
        const bool next = index >= grid_.slots;
        terms[1 + index] = {targets_[next ? index - grid_.slots : index].data() + pixel + (next ? 2 : 1),
                            weight[1 + index]};
        gain += weight[1 + index];
    }
    weighted_sum(terms.data(), 1 + 2 * grid_.slots, {gain * (grid_.dc_v - probe.origin_v)}, count, out);
}

} // namespace afesim::detail
