#pragma once

#include <afesim/afe/hd49343/detail/line_counter.hpp>

#include <optional>
#include <utility>

namespace afesim::detail::hd49343 {

/// Measures the dummy pixels, which no light reaches, and stands in for optical black when a highlight leaks into it.
class dummy_clamp {
public:
    explicit dummy_clamp(double step_lsb) : step_lsb_(step_lsb) {}

    void configure(const register_file& acting) {
        const unsigned delay = acting.get(cpdm_dl);
        pulse_ = {static_cast<std::uint64_t>(cpdm_delay_clocks(delay)) + 1, delay == cpdm_stopped ? 0U : 8U};
        threshold_lsb_ = step_lsb_ * acting.get(cpdm_th);
        gain_share_ = 1.0 / (1U << acting.get(cpdm_i));
        if (is_on()) return;
        level_lsb_.reset();
        in_use_ = false;
    }

    bool is_on() const { return threshold_lsb_ != 0; }
    /// cpdm, in clocks from PBLK.
    const clock_window& pulse() const { return pulse_; }
    /// cp-sw.
    bool in_use() const { return in_use_; }
    double gain_share() const { return gain_share_; }

    void take_pixel(std::uint64_t since_pblk, double level_lsb) {
        if (!is_on() || !pulse_.holds(since_pblk)) return;
        mean_.add(pulse_, since_pblk, level_lsb);
        if (pulse_.ends_at(since_pblk) && mean_.is_whole(pulse_)) level_lsb_ = mean_.lsb();
    }

    bool is_lit(double black_lsb) const { return level_lsb_ && *level_lsb_ > black_lsb + threshold_lsb_; }

    /// The level that this line is clamped on. A dummy level serves one line, as the loop then moves it.
    double choose(double black_lsb) {
        const std::optional<double> dummy_lsb = std::exchange(level_lsb_, std::nullopt);
        in_use_ = dummy_lsb && black_lsb > *dummy_lsb + threshold_lsb_;
        return in_use_ ? dummy_lsb.value_or(0) : black_lsb;
    }

private:
    double step_lsb_;
    clock_window pulse_;
    double threshold_lsb_ = 0;
    double gain_share_ = 1;
    window_mean mean_;
    std::optional<double> level_lsb_;
    bool in_use_ = false;
};

} // namespace afesim::detail::hd49343
