#pragma once

#include <afesim/core/detail/cadence.hpp>
#include <afesim/core/detail/vector_math.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <memory>
#include <vector>

namespace afesim::detail {

/// What is left of a first-order error after `elapsed`. A time constant of 0 leaves nothing.
inline double decay_after(picoseconds elapsed, double tau_s) {
    constexpr double forgotten = 40;
    const double seconds = to_seconds(elapsed);
    return seconds >= forgotten * tau_s ? 0 : std::exp(-seconds / tau_s);
}

/// decay_after with a memory. Clocked video asks for the same few intervals in every pixel, and exp() is slow.
class decay_cache {
public:
    double after(picoseconds elapsed, double tau_s) {
        std::uint64_t tau_bits = 0;
        std::memcpy(&tau_bits, &tau_s, sizeof tau_bits);
        entry& known = entries_[((static_cast<std::uint64_t>(elapsed) + tau_bits) * 0x9e3779b97f4a7c15) >> 57];
        if (known.elapsed != elapsed || known.tau_s != tau_s) known = {elapsed, tau_s, decay_after(elapsed, tau_s)};
        return known.left;
    }

private:
    struct entry {
        picoseconds elapsed = 0;
        double tau_s = 0;
        double left = 0;
    };

    std::array<entry, 128> entries_;
};

inline double time_constant_s(double bandwidth_hz) { return 1 / (6.283185307179586 * bandwidth_hz); }

/// From `start`, a voltage settles from `level_v` towards `target_v`.
struct segment {
    picoseconds start = long_ago;
    double level_v = 0;
    double target_v = 0;
    double tau_s = 0;

    double at(picoseconds time) const { return target_v + (level_v - target_v) * decay_after(time - start, tau_s); }
};

/// How a first-order filter's output, after some time within one segment, depends on three things at the beginning.
struct filter_step {
    double of_state;
    double of_level;
    double of_target;

    filter_step(picoseconds elapsed, double signal_tau_s, double filter_tau_s, decay_cache& decays);
};

/// The same measurement, once a period: a first-order filter that runs from `from` to `to`.
struct periodic_probe {
    picoseconds from = 0;
    picoseconds to = 0;
    double tau_s = 0; ///< 0 takes the voltage at `to`.
    picoseconds period = 0;
    double origin_v = 0;                 ///< The filter starts here each time, and results are given from here.
    const float* from_offsets = nullptr; ///< As recurring::offsets.
    const float* to_offsets = nullptr;
    ramp drift = {}; ///< These two are added to the results, which saves a pass over them.
    weighted added{nullptr, 0};

    static periodic_probe between(const recurring& from, const recurring& to, double tau_s, double origin_v) {
        return {from.time, to.time, tau_s, to.period, origin_v, from.offsets, to.offsets};
    }
    recurring begins() const { return {from, period, from_offsets}; }
    recurring ends() const { return {to, period, to_offsets}; }
    /// Adds those two to results that lack them.
    bounds finish(std::size_t count, float* out) const { return weighted_sum({{out, 1}, added}, drift, count, out); }
};

/// Noise on a waveform that is too fast to be drawn as a curve. Whoever samples the waveform adds it.
class sampling_noise {
public:
    virtual ~sampling_noise() = default;

    /// Of a sample less the reference sample before it, behind a first-order filter. `since_reference` is `never` for
    /// a sample by itself.
    virtual double rms_v(picoseconds since_reference, double filter_tau_s) = 0;
    /// Standard normal numbers, by the number of the sample. Valid until the next call.
    virtual const float* normals(std::uint64_t position, std::size_t count) = 0;
};

/// A voltage as a function of time. Settling is exact and costs no events.
class waveform {
public:
    struct piece {
        segment curve;
        picoseconds end = never;
    };

    virtual ~waveform() = default;

    /// The segment for which start <= time < end.
    virtual piece piece_at(picoseconds time) const = 0;

    /// A step at `time` itself is not seen yet, so the result does not depend on who runs first in that instant.
    virtual double at(picoseconds time) const { return level_of(piece_at(time - 1).curve, time); }

    /// The output at `to` of a first-order low-pass on this waveform, whose output was `state_v` at `from`.
    double follow(double state_v, picoseconds from, picoseconds to, double tau_s) const;

    virtual bounds follow_run(const periodic_probe& probe, std::size_t count, float* out) const;

    /// Null if there is none.
    sampling_noise* noise() const { return noise_; }

protected:
    /// As follow(), for a time constant over 0.
    virtual double follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const;
    void set_noise(sampling_noise* noise) { noise_ = noise; }
    /// As segment::at.
    double level_of(const segment& curve, picoseconds time) const {
        return curve.target_v + (curve.level_v - curve.target_v) * decays_.after(time - curve.start, curve.tau_s);
    }
    decay_cache& decays() const { return decays_; }

private:
    mutable decay_cache decays_;
    sampling_noise* noise_ = nullptr;
};

/// A waveform that is built a segment at a time, and remembers the latest of them.
class segment_history final : public waveform {
public:
    explicit segment_history(double initial_v = 0);

    /// Times must not decrease.
    void settle_to(picoseconds time, double target_v, double tau_s) {
        append({time, level_of(latest(), time), target_v, tau_s});
    }
    void append(const segment& next) {
        // Of several changes in one instant only the last lasts for any time.
        if (latest().start != next.start) ++count_;
        ring_[(count_ - 1) & index_mask_] = next;
        if (count_ - oldest_ > index_mask_ + 1) ++oldest_;
    }
    /// Remembers at least this many segments. Before the oldest, the voltage is taken to have been constant.
    void reserve(std::size_t segments);

    const segment& latest() const { return ring_[(count_ - 1) & index_mask_]; }
    piece piece_at(picoseconds time) const override;
    double at(picoseconds time) const override;

    /// From now on this curve answers for the segments, as its source knows more than they can tell.
    void set_stand_in(std::shared_ptr<const waveform> curve) {
        set_noise(curve->noise());
        stand_in_ = std::move(curve);
    }
    bool has_stand_in() const { return stand_in_ != nullptr; }

private:
    double follow_pieces(double state_v, picoseconds from, picoseconds to, double tau_s) const override;

    std::shared_ptr<const waveform> stand_in_;
    std::vector<segment> ring_; ///< Its size is a power of two.
    std::size_t index_mask_;
    std::size_t count_ = 1;
    std::size_t oldest_ = 0;
    mutable std::size_t last_found_ = 0;
};

} // namespace afesim::detail
