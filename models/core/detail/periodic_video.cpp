#include <afesim/core/detail/periodic_video.hpp>

#include <algorithm>

namespace afesim::detail {

bool periodic_video::grid::operator==(const grid& other) const {
    return period == other.period && phases == other.phases && slots == other.slots && tau_s == other.tau_s &&
           dc_v == other.dc_v;
}

void periodic_video::begin(const grid& layout, picoseconds start, std::size_t pixels, const segment& entry) {
    begin(layout, start, pixels, entry, {});
}

void periodic_video::begin(const grid& layout, picoseconds start, std::size_t pixels, const segment& entry,
                           const slot_jitter& jitter) {
    if (!(layout == grid_)) {
        grid_ = layout;
        known_.clear();
        for (std::size_t slot = 0; slot < grid_.slots; ++slot)
            slot_decay_[slot] = decay_after(slot_end(slot) - grid_.phases[slot], grid_.tau_s);
    }
    start_ = start;
    pixels_ = pixels;
    for (std::size_t slot = 0; slot < grid_.slots; ++slot) targets_[slot].resize(pixels + 2);
    jitter_ = jitter;
    entry_ = entry;
    last_pixel_ = 0;
    levels_[0].resize(pixels + 1);
    levels_[0][0] = static_cast<float>(entry.at(slot_start(0, 0).time) - grid_.dc_v);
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
        std::fill(targets(each) + from, targets(each) + std::max(from, to), held);
    }
    next_pixel_ = pixel;
    next_slot_ = slot;
}

void periodic_video::step(picoseconds time, double target_v) {
    const auto [pixel, slot, start] = place_of(time);
    hold_until(pixel, slot);
    targets(slot)[pixel] = static_cast<float>(target_v - grid_.dc_v);
    next_slot_ = slot + 1 == grid_.slots ? 0 : slot + 1;
    next_pixel_ = next_slot_ == 0 ? pixel + 1 : pixel;
}

std::size_t periodic_video::claim(picoseconds time, std::size_t count) {
    const auto pixel = static_cast<std::size_t>((time - start_ + grid_.period / 2) / grid_.period);
    hold_until(pixel, 0);
    next_pixel_ = pixel + count;
    return pixel;
}

void periodic_video::finish() {
    hold_until(pixels_, 0);
    if (jitter_.reach != 0) return settle_jittered();
    std::array<weighted, max_slots> terms;
    double decay = 1;
    for (std::size_t slot = grid_.slots; slot-- > 0;) {
        terms[slot] = {targets(slot), decay < negligible_weight ? 0 : decay * (1 - slot_decay_[slot])};
        decay *= slot_decay_[slot];
    }
    float* levels = levels_[0].data();
    weighted_sum(terms.data(), grid_.slots, {}, pixels_, levels + 1);
    if (decay >= negligible_weight) decay_filter({levels + 1, 1}, 0, decay, levels[0], pixels_, levels + 1);
}

recurring periodic_video::slot_start(std::size_t pixel, std::size_t slot) const {
    if (slot == grid_.slots) return slot_start(pixel + 1, 0);
    const picoseconds nominal = start_ + static_cast<picoseconds>(pixel) * grid_.period + grid_.phases[slot];
    const float* offsets = jitter_.offsets[slot];
    if (offsets == nullptr) return {nominal, grid_.period};
    return {nominal + static_cast<picoseconds>(offsets[pixel]), grid_.period, offsets + pixel};
}

inline periodic_video::place periodic_video::nominal_place(picoseconds time) const {
    // Most questions are about the pixel of the one before, and a division is slow.
    picoseconds pixel_start = start_ + static_cast<picoseconds>(last_pixel_) * grid_.period;
    if (time < pixel_start || time >= pixel_start + grid_.period) {
        last_pixel_ = std::min(static_cast<std::size_t>((time - start_) / grid_.period), pixels_);
        pixel_start = start_ + static_cast<picoseconds>(last_pixel_) * grid_.period;
    }
    std::size_t slot = last_pixel_ == pixels_ ? 0 : grid_.slots - 1;
    while (grid_.phases[slot] > time - pixel_start) --slot;
    return {last_pixel_, slot, pixel_start + grid_.phases[slot]};
}

periodic_video::place periodic_video::place_of(picoseconds time) const {
    return jitter_.reach == 0 ? nominal_place(time) : jittered_place(nominal_place(time), time);
}

picoseconds periodic_video::slot_end(std::size_t slot) const {
    return slot + 1 < grid_.slots ? grid_.phases[slot + 1] : grid_.period;
}

waveform::piece periodic_video::piece_at(picoseconds time) const {
    const double dc_v = grid_.dc_v;
    if (time < start_) return {{long_ago, entry_.at(start_), entry_.at(start_), 0}, start_};
    const auto [pixel, slot, start] = place_of(time);
    if (time < start) return {entry_, start};
    if (pixel == pixels_)
        return {{start, dc_v + levels_[0][pixel], dc_v + targets_[grid_.slots - 1][pixel], grid_.tau_s}, never};

    const double target_v = dc_v + targets_[slot][pixel + 1];
    if (jitter_.reach != 0)
        return {{start, dc_v + levels_[slot][pixel], target_v, grid_.tau_s}, slot_start(pixel, slot + 1).time};
    double level = levels_[0][pixel];
    for (std::size_t earlier = 0; earlier < slot; ++earlier) {
        const double target = targets_[earlier][pixel + 1];
        level = target + (level - target) * slot_decay_[earlier];
    }
    return {{start, dc_v + level, target_v, grid_.tau_s}, start - grid_.phases[slot] + slot_end(slot)};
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
        if (std::abs(weight) < negligible_weight) weight = 0;
    return result;
}

const periodic_video::known_probe& periodic_video::weights_for(picoseconds phase, picoseconds length,
                                                               double tau_s) const {
    for (const known_probe& known : known_)
        if (known.phase == phase && known.length == length && known.tau_s == tau_s) return known;
    if (known_.size() == 32) known_.clear();
    known_probe& added = known_.emplace_back(known_probe{phase, length, tau_s});
    const weights all = weigh(phase, length, tau_s);
    for (std::size_t index = 0; index <= 2 * grid_.slots; ++index) {
        if (all[index] != 0) added.terms.emplace_back(index, all[index]);
        added.gain += all[index];
    }
    return added;
}

bounds periodic_video::follow_run(const periodic_probe& probe, std::size_t count, float* out) const {
    const picoseconds from = probe.tau_s == 0 ? probe.to : probe.from;
    const picoseconds end = start_ + static_cast<picoseconds>(pixels_) * grid_.period;
    const bool lies_in_line = from - 3 * jitter_.reach >= start_ && probe.ends().at(count - 1) < end;
    const bool is_on_grid = probe.period == grid_.period && probe.to - from <= grid_.period + 2 * jitter_.reach;
    const bool has_jitter = probe.from_offsets != nullptr || probe.to_offsets != nullptr;
    if (!lies_in_line || !is_on_grid || (has_jitter && jitter_.reach == 0))
        return waveform::follow_run(probe, count, out);
    if (jitter_.reach != 0) return follow_jittered(probe, count, out);

    const auto [pixel, slot, start] = nominal_place(from);
    const known_probe& known = weights_for(from - start + grid_.phases[slot], probe.to - from, probe.tau_s);
    weighted terms[std::tuple_size_v<weights> + 1];
    weighted* term = terms;
    for (const auto& [index, weight] : known.terms) {
        const bool is_next = index > grid_.slots;
        term->values = index == 0
                           ? levels_[0].data() + pixel
                           : targets_[index - 1 - (is_next ? grid_.slots : 0)].data() + pixel + (is_next ? 2 : 1);
        term++->weight = weight;
    }
    *term = probe.added;
    const ramp base{known.gain * (grid_.dc_v - probe.origin_v) + probe.drift.start, probe.drift.step};
    return weighted_sum(terms, known.terms.size() + 1, base, count, out);
}

} // namespace afesim::detail
