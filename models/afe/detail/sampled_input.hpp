#pragma once

#include <afesim/core/detail/pattern_player.hpp>
#include <afesim/core/detail/vector_math.hpp>

#include <cmath>
#include <utility>

namespace afesim::detail {

/// What lies between the sensor's side of the coupling capacitor and the sample-and-holds.
struct input_circuit {
    double coupling_f = 0; ///< 0 for DC coupling.
    double clamp_ohm = 0;  ///< The switch and the source in series.
    double clamp_v = 0;
    double leakage_a = 0;     ///< Out of the pin, so that the pin droops while the clamp is open.
    double filter_tau_s = 0;  ///< A first-order low-pass ahead of the sample-and-holds.
    double clamp_limit_a = 0; ///< The most current that the clamp gives or takes; 0 for no limit.
    double source_ohm = 0; ///< The source's part of `clamp_ohm`. While the clamp is closed, the two divide the video.
};

enum class hold { reference, signal };

/// The two levels of a pixel at the pin, as they stood when the signal was sampled.
struct pixel_sample {
    double reference_v = 0;
    double signal_v = 0;

    double furthest_from(double middle_v) const {
        return std::abs(reference_v - middle_v) > std::abs(signal_v - middle_v) ? reference_v : signal_v;
    }
};

/// When a signal was sampled, and the last time before that at which each of the others happened.
struct sample_times {
    picoseconds signal = long_ago;
    picoseconds reference = long_ago;
    picoseconds clamp_closed = long_ago;
    picoseconds clamp_opened = long_ago;
};

struct pixel_samples {
    const float* reference_v = nullptr;
    const float* signal_v = nullptr;
    bounds references = {}; ///< These two may be a little wider than need be.
    bounds signals = {};

    bool lie_within(double low_v, double high_v) const { return references.with(signals).lie_within(low_v, high_v); }
};

/// An analog input with its coupling capacitor, clamp switch and two sample-and-holds. A sample is worked out from the
/// waveform at the first call after its aperture, so an aperture delay costs no event.
///
/// The capacitor starts charged so that the pin is at the clamp voltage, as after a board's power-up has died away.
class sampled_input {
public:
    void connect(const waveform* source) { source_ = source; }
    bool is_connected() const { return source_ != nullptr; }
    void set_circuit(picoseconds now, const input_circuit& circuit);

    /// Takes the samples that are due. Every other call needs this to have been called for its `now`.
    void advance(picoseconds now) {
        now_ = now;
        if (now >= next_aperture_ || closed_) catch_up(now);
    }
    /// After this, nothing before `now` is asked of the waveform.
    void flush(picoseconds now);

    /// Not before the last advance().
    void sample(hold which, picoseconds aperture);
    void set_clamp(picoseconds now, bool closed);
    /// Source minus pin. Ignored with DC coupling.
    void set_capacitor(picoseconds now, double voltage_v);

    const pixel_sample& held() const { return held_; }
    double filter_tau_s() const { return circuit_.filter_tau_s; }
    sample_times held_times() const {
        const picoseconds signal = last_aperture(hold::signal);
        const auto before = [signal](const edge_timer& edge) {
            return edge.last() <= signal ? edge.last() : edge.previous();
        };
        return {signal, before(holds_[0].timer), before(closing_), before(opening_)};
    }
    picoseconds last_aperture(hold which) const { return holds_[static_cast<std::size_t>(which)].timer.last(); }
    picoseconds sampling_delay() const { return holds_[1].delay; }
    picoseconds next_aperture() const { return next_aperture_; }
    double pin_v(picoseconds now) const;
    double source_v(picoseconds now) const { return source_ == nullptr ? 0 : source_->at(now); }
    /// How far leakage has pulled the pin down in the longest time that the clamp was open, and that time.
    std::pair<double, picoseconds> longest_droop(picoseconds now) const;
    /// Whether it has been sampled through a capacitor that holds only its assumed first charge.
    bool was_never_clamped() const {
        return source_ != nullptr && circuit_.coupling_f != 0 && holds_[1].timer.has_come() && !closing_.has_come();
    }
    /// Until when the source, which must be there, keeps the voltage that it has at `from`.
    picoseconds steady_until(picoseconds from) const {
        const waveform::piece part = source_->piece_at(from - 1);
        return part.curve.at(from) == part.curve.target_v ? part.end : from;
    }

    /// A run applies the clamp's current limit to each closure as a whole, which leaves the capacitor a few millivolts
    /// off. No code shows that, but a trace would. After this call, such closures go edge by edge.
    void keep_capacitor_exact() { keeps_capacitor_exact_ = true; }
    bool can_repeat(picoseconds now, const cadence& period) const;
    /// With jitter: in how many of `count` more periods its samples and its clamp keep their order, and the signal's
    /// sample keeps its order with an edge at `reader_time`.
    std::size_t periods_in_order(picoseconds now, const cadence& period, std::size_t count,
                                 picoseconds reader_time) const;
    /// Whether the two have the same source, circuit and state, and so would give the same run.
    bool is_like(const sampled_input& other) const;
    /// Moves on by `count` periods. Returns what held() would have given at `reader_time` plus 1, 2, ... periods,
    /// where `reader_time` lies in the period that ends at `now`. Valid until the next call.
    pixel_samples repeat(picoseconds now, const cadence& period, std::size_t count, picoseconds reader_time);

private:
    struct sample_hold {
        picoseconds aperture = never;
        picoseconds delay = 0; ///< From the edge that asked for the last sample.
        edge_timer timer;
        bool is_divided = false; ///< Taken while the clamp was closed, from a source with a resistance.
        double filtered_v = 0;
        double capacitor_v = 0;
        double noise_v = 0;

        recurring last(const cadence& period) const { return period.of(timer.last() - delay).delayed(delay); }

        double pin_v() const { return filtered_v - capacitor_v + noise_v; }
    };

    double divided_v(double open_v) const;
    picoseconds open_for(picoseconds now) const;
    void catch_up(picoseconds now);
    void add_noise(picoseconds since_reference, float* signals, std::size_t count);
    void charge_until(picoseconds time);
    void charge_with_limit(picoseconds until);
    void filter_until(picoseconds time);
    bool is_noisy() const { return source_ != nullptr && source_->noise() != nullptr; }
    double clamp_tau_s() const { return circuit_.clamp_ohm * circuit_.coupling_f; }
    double limited(double change_v, picoseconds closed_for) const;

    // In sampled_runs.cpp: line mode.
    struct held_run {
        float* values; ///< Element 0 is the sample that is held now. Element -1 is left to the caller.
        bounds range;
    };
    bool clamps_in(picoseconds now, picoseconds period) const { return closed_ || opening_.came_in(now, period); }
    bool cuts_closure(const sample_hold& stage) const;
    const float* charge_run(const recurring& from, double capacitor_v, picoseconds now, const cadence& period,
                            std::size_t count);
    const float* limited_charge_run(const recurring& closes, const recurring& opens, double droop_v, std::size_t count,
                                    float* inflow) const;
    /// `closures` is the charge_run from the clamp's last opening, if no sample is taken while it is closed.
    held_run hold_run(hold which, picoseconds now, const cadence& period, std::size_t count, const float* closures);

    const waveform* source_ = nullptr;
    input_circuit circuit_;
    double droop_v_per_s_ = 0;
    std::array<sample_hold, 2> holds_;
    picoseconds now_ = 0;
    picoseconds next_aperture_ = never;
    pixel_sample held_;
    std::uint64_t noisy_samples_ = 0;

    double capacitor_v_ = 0; ///< Source minus pin.
    picoseconds capacitor_time_ = long_ago;
    bool closed_ = false;
    bool keeps_capacitor_exact_ = false;
    edge_timer closing_;
    edge_timer opening_;
    picoseconds first_charged_ = never;
    picoseconds longest_open_ = 0;

    double filter_v_ = 0;
    picoseconds filter_time_ = long_ago;

    std::array<scratch<float>, 2> runs_; ///< By hold.
    scratch<float> losses_;
    scratch<float> split_;
    scratch<float> charge_;
};

} // namespace afesim::detail
