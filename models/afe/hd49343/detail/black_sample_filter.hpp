#pragma once

#include <afesim/core/detail/vector_math.hpp>
#include <afesim/core/detail/waveform.hpp>

#include <array>

namespace afesim::detail::hd49343 {

/// SP1's switch and the buffer behind it. Each has only part of a pixel in which to settle, so each keeps a share of
/// the black level before. That averages noise, but lets the CCD's reset noise past the CDS.
class black_sample_filter {
public:
    enum stage_name { sampling_switch, buffer };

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

    bool has_level() const { return has_level_; }
    /// The next sample is taken as it is.
    void forget() { has_level_ = false; }

    double filter(double sample_v) {
        for (stage& lag : stages_)
            sample_v = lag.level_v = sample_v + (has_level_ ? lag.kept * (lag.level_v - sample_v) : 0);
        has_level_ = true;
        return sample_v;
    }

    /// Needs has_level(). The result is valid until the next call.
    const float* filter(const float* samples_v, std::size_t count) {
        // The lags run on the distance from the first sample, which keeps floats precise.
        const double origin_v = samples_v[0];
        float* inflow = inflow_.take(count);
        float* levels = levels_.take(count);
        weighted_sum({{samples_v, 1}}, {-origin_v}, count, levels);
        for (stage& lag : stages_) {
            weighted_sum({{levels, 1 - lag.kept}}, {}, count, inflow);
            decay_filter(inflow, lag.kept, lag.level_v - origin_v, count, levels);
            lag.level_v = origin_v + levels[count - 1];
        }
        weighted_sum({{levels, 1}}, {origin_v}, count, levels);
        return levels;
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
    scratch<float> inflow_;
    scratch<float> levels_;
};

} // namespace afesim::detail::hd49343
