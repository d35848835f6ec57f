#pragma once

#include <afesim/sensor/detail/amplifier_noise.hpp>

#include <optional>

namespace afesim::detail {

/// The video at the far end of its path. After each step it is a target plus a few complex exponentials, so samples and
/// filters of it have closed forms. The tone is one more exponential, which never decays and which no step excites.
class shaped_video final : public waveform {
public:
    shaped_video(double initial_v, double bandwidth_hz, const video_path_parameters& path, noise_key key);
    shaped_video(const shaped_video&) = delete;
    shaped_video& operator=(const shaped_video&) = delete;

    picoseconds delay() const { return delay_; }
    /// The amplifier's target changes at `time`, on the sensor's side of the delay. Times must not decrease.
    void step(picoseconds time, double target_v);
    /// Remembers at least this many steps.
    void reserve(std::size_t steps);

    double at(picoseconds time) const override;
    /// While the curve rings or carries a tone, the piece is a short chord of it from `time` on.
    piece piece_at(picoseconds time) const override;
    bounds follow_run(const periodic_probe& probe, std::size_t count, float* out) const override;

private:
    static constexpr std::size_t max_modes = 4;
    using by_mode = std::array<std::complex<double>, max_modes>;

    /// From `time` on, the voltage is the target plus the real part of each amplitude times exp(-rate * t).
    struct stretch {
        picoseconds time = 0;
        double target_v = 0;
        by_mode amplitudes_v{};
    };
    /// What one stretch gives to a measurement.
    struct share {
        picoseconds time = 0;
        double of_target = 0;
        by_mode of_amplitudes{};
    };
    struct known_decay {
        picoseconds elapsed = -1;
        by_mode left{};
    };

    double follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const override;

    const stretch& stretch_number(std::size_t index) const { return ring_[index & (ring_.size() - 1)]; }
    picoseconds end_of(std::size_t index) const { return index + 1 < count_ ? stretch_number(index + 1).time : never; }
    std::size_t index_at(picoseconds time) const;
    const by_mode& left_after(picoseconds elapsed) const;
    double value_of(const stretch& part, double of_target, const by_mode& of_amplitudes) const;
    /// Fills shares_ for a filter that starts at 0 V, or with a `tau_s` of 0 for a sample at `to`. Returns the index of
    /// the first share's stretch.
    std::size_t weigh(picoseconds from, picoseconds to, double tau_s) const;
    double weighed_sum(std::size_t first) const;
    bool shares_fit(std::size_t first, picoseconds shift, picoseconds to) const;

    picoseconds delay_;
    std::vector<video_response::mode> modes_;
    std::optional<amplifier_noise> own_noise_;
    std::vector<stretch> ring_; ///< Its size is a power of two.
    std::size_t count_ = 1;
    std::size_t oldest_ = 0;
    mutable std::size_t last_found_ = 0;
    mutable std::array<known_decay, 64> known_decays_;
    mutable std::vector<share> shares_;
};

} // namespace afesim::detail
