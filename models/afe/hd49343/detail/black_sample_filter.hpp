#pragma once

#include <afesim/core/detail/jitter_math.hpp>
#include <afesim/core/detail/vector_math.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <array>
#include <optional>

namespace afesim::detail::hd49343 {

/// SP1's switch and the buffer behind it. Each has only part of a pixel in which to settle, so each keeps a share of
/// the black level before. That averages noise, but lets the CCD's reset noise past the CDS.
class black_sample_filter {
public:
    enum stage_name { sampling_switch, buffer };

    struct interval {
        recurring from;
        recurring to;
    };
    using intervals = std::array<interval, 2>; ///< By stage.

    /// The last comings that have ended by `time`.
    static intervals before(intervals settling, picoseconds time) {
        for (auto& [from, to] : settling) {
            to = to.last_until(time);
            from = from.last_until(to.time);
        }
        return settling;
    }

    void set_cut_off(stage_name which, double cut_off_hz) {
        stage& lag = stages_[which];
        lag.tau_s = time_constant_s(cut_off_hz);
        lag.kept = decay_after(lag.settling, lag.tau_s);
    }
    void set_settling(stage_name which, picoseconds time) {
        stage& lag = stages_[which];
        if (time != lag.settling) lag.kept = decay_after(time, lag.tau_s);
        lag.settling = time;
    }

    void set_settling(const intervals& settling, std::size_t periods_on) {
        for (const stage_name which : {sampling_switch, buffer})
            set_settling(which, settling[which].to.at(periods_on) - settling[which].from.at(periods_on));
    }

    bool has_level() const { return has_level_; }
    /// The next sample is taken as it is.
    void forget() { has_level_ = false; }

    double filter(double sample_v) {
        for (stage& lag : stages_)
            sample_v = lag.level_v = sample_v + (has_level_ ? lag.kept * (lag.level_v - sample_v) : 0);
        has_level_ = true;
        return sample_v;
    }

    /// Needs has_level(). The results are distances from the voltage that it returns, which keeps floats precise.
    double filter(const float* samples_v, const std::optional<intervals>& jittered, std::size_t count, float* out) {
        const double origin_v = samples_v[0];
        if (jittered) weighted_sum({{samples_v, 1}}, {-origin_v}, count, out);
        for (const stage_name which : {sampling_switch, buffer}) {
            stage& lag = stages_[which];
            if (jittered) {
                float* losses = losses_.take(count);
                find_losses((*jittered)[which].from, (*jittered)[which].to, lag.tau_s, count, losses);
                multiply(out, losses, count, out);
                loss_filter(out, losses, lag.level_v - origin_v, count, out);
            } else {
                const bool is_first = which == sampling_switch;
                decay_filter({is_first ? samples_v : out, 1 - lag.kept}, is_first ? origin_v : 0, lag.kept,
                             lag.level_v - origin_v, count, out);
            }
            lag.level_v = origin_v + out[count - 1];
        }
        return origin_v;
    }

private:
    struct stage {
        double tau_s = 0;
        picoseconds settling = never;
        double kept = 0;
        double level_v = 0;
    };

    std::array<stage, 2> stages_;
    bool has_level_ = false;
    scratch<float> losses_;
};

} // namespace afesim::detail::hd49343
