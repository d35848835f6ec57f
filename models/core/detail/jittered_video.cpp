// A periodic_video whose steps have jitter. Each decay is then an array too.

#include <afesim/core/detail/periodic_video.hpp>

#include <afesim/core/detail/jitter_math.hpp>

namespace afesim::detail {

/// Before the line's first step, that is the first slot, which has not begun.
periodic_video::place periodic_video::jittered_place(place nominal, picoseconds time) const {
    auto [pixel, slot, start] = nominal;
    while (pixel < pixels_ && slot_start(pixel, slot + 1).time <= time) {
        slot = slot + 1 == grid_.slots ? 0 : slot + 1;
        pixel += slot == 0 ? 1 : 0;
    }
    while ((start = slot_start(pixel, slot).time) > time && pixel + slot != 0) {
        pixel -= slot == 0 ? 1 : 0;
        slot = (slot == 0 ? grid_.slots : slot) - 1;
    }
    return {pixel, slot, start};
}

void periodic_video::settle_jittered() {
    // Where a pixel ends is what its targets bring from a level of 0, and what is left of the level before.
    std::array<float*, max_slots> losses{};
    float* ends = levels_[0].data() + 1;
    for (std::size_t slot = 0; slot < grid_.slots; ++slot) {
        losses[slot] = losses_[slot].take(pixels_);
        find_losses(slot_start(0, slot), slot_start(0, slot + 1), grid_.tau_s, pixels_, losses[slot]);
        settle(slot == 0 ? nullptr : ends, targets(slot), losses[slot], pixels_, ends);
    }
    if (decay_after(grid_.period - 2 * jitter_.reach, grid_.tau_s) >= negligible_weight) {
        float* of_pixel = losses_.back().take(pixels_);
        find_losses(slot_start(0, 0), slot_start(1, 0), grid_.tau_s, pixels_, of_pixel);
        loss_filter(ends, of_pixel, levels_[0][0], pixels_, ends);
    }
    for (std::size_t slot = 1; slot < grid_.slots; ++slot) {
        levels_[slot].resize(pixels_ + 1);
        settle(levels_[slot - 1].data(), targets(slot - 1), losses[slot - 1], pixels_, levels_[slot].data());
    }
}

/// Goes through each slot that the probe can touch in any period.
bounds periodic_video::follow_jittered(const periodic_probe& probe, std::size_t count, float* out) const {
    const recurring from = probe.tau_s == 0 ? probe.ends() : probe.begins();
    const recurring to = probe.ends();
    std::fill_n(out, count, 0.0F);
    const place first = place_of(from.time);
    std::size_t index = first.pixel * grid_.slots + first.slot;
    const auto start_of = [this](std::size_t of) { return slot_start(of / grid_.slots, of % grid_.slots); };
    while (index != 0 && start_of(index).nominal() > from.nominal() - 2 * jitter_.reach) --index;
    for (; start_of(index).nominal() < to.nominal() + 2 * jitter_.reach; ++index) {
        const std::size_t pixel = index / grid_.slots;
        const std::size_t slot = index % grid_.slots;
        const video_piece piece{start_of(index),
                                start_of(index + 1),
                                levels_[slot].data() + pixel,
                                targets_[slot].data() + pixel + 1,
                                grid_.tau_s,
                                grid_.dc_v - probe.origin_v,
                                jitter_.reach};
        if (probe.tau_s == 0)
            sample_piece(piece, to, count, out);
        else
            follow_piece(piece, from, to, probe.tau_s, count, out);
    }
    return probe.finish(count, out);
}

} // namespace afesim::detail
