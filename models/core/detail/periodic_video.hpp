#pragma once

#include <afesim/core/detail/vector_math.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <array>

namespace afesim::detail {

/// One line of video whose steps fall on the same few phases of every pixel. It is held as one array of targets for
/// each phase, so that a measurement along the line is a weighted sum of arrays.
class periodic_video final : public waveform {
public:
    static constexpr std::size_t max_slots = 4;

    /// Where steps may fall. Slot 0 begins at phase 0, and phases ascend.
    struct grid {
        picoseconds period = 0;
        std::array<picoseconds, max_slots> phases{};
        std::size_t slots = 1;
        double tau_s = 0;
        double dc_v = 0; ///< Arrays are relative to this, which keeps floats precise on a sensor's large DC level.

        bool operator==(const grid& other) const;
    };

    /// By how much each slot of each pixel begins late, as recurring::offsets. The slots keep their order.
    struct slot_jitter {
        std::array<const float*, max_slots> offsets{};
        picoseconds reach = 0; ///< 0 if there is no jitter.
    };

    /// Starts a line from `entry`, the segment in force before it.
    void begin(const grid& layout, picoseconds start, std::size_t pixels, const segment& entry);
    void begin(const grid& layout, picoseconds start, std::size_t pixels, const segment& entry,
               const slot_jitter& jitter);
    /// `time` lies on the grid.
    void step(picoseconds time, double target_v);
    /// Leaves `count` pixels from the one that begins nearest to `time` for the caller to fill, in every slot, and
    /// returns the first one's index.
    std::size_t claim(picoseconds time, std::size_t count);
    /// Index -1 is the end of the line before.
    float* targets(std::size_t slot) { return targets_[slot].data() + 1; }
    /// Makes the line ready to be measured.
    void finish();

    const grid& layout() const { return grid_; }
    std::size_t slot_of(picoseconds time) const { return place_of(time).slot; }
    /// Slot `slots` is the next pixel's first.
    recurring slot_start(std::size_t pixel, std::size_t slot) const;

    piece piece_at(picoseconds time) const override;
    bounds follow_run(const periodic_probe& probe, std::size_t count, float* out) const override;

private:
    /// On the level at which a pixel begins, then on the targets of that pixel and of the next.
    using weights = std::array<double, 1 + 2 * max_slots>;
    struct known_probe {
        picoseconds phase;
        picoseconds length;
        double tau_s;
        /// Those of its weights that count.
        std::vector<std::pair<std::size_t, double>> terms = {};
        double gain = 0;
    };

    struct place {
        std::size_t pixel;
        std::size_t slot;
        picoseconds start;
    };

    /// The slot in force at a time that is not before the line.
    place place_of(picoseconds time) const;
    place nominal_place(picoseconds time) const;
    picoseconds slot_end(std::size_t slot) const;
    void hold_until(std::size_t pixel, std::size_t slot);
    weights weigh(picoseconds phase, picoseconds length, double tau_s) const;
    const known_probe& weights_for(picoseconds phase, picoseconds length, double tau_s) const;

    // In jittered_video.cpp.
    place jittered_place(place nominal, picoseconds time) const;
    void settle_jittered();
    bounds follow_jittered(const periodic_probe& probe, std::size_t count, float* out) const;

    grid grid_;
    slot_jitter jitter_;
    segment entry_;
    std::array<double, max_slots> slot_decay_{};
    picoseconds start_ = 0;
    std::size_t pixels_ = 0;
    std::array<std::vector<float>, max_slots> targets_;
    /// As each slot begins. Without jitter only the first slot's are kept.
    std::array<std::vector<float>, max_slots> levels_;
    std::array<scratch<float>, max_slots + 1> losses_;
    mutable std::size_t last_pixel_ = 0; ///< That was asked about.
    std::size_t next_pixel_ = 0;         ///< With next_slot_, the first place that is not filled yet.
    std::size_t next_slot_ = 0;
    mutable std::vector<known_probe> known_;
};

} // namespace afesim::detail
