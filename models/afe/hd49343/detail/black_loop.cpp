#include <afesim/afe/hd49343/detail/black_loop.hpp>

#include <afesim/afe/hd49343/detail/description.hpp>
#include <afesim/core/detail/parameter.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail::hd49343 {
namespace {

constexpr double line_gain_siemens = 0.01; // The gain of a line is this over fclk times C3.
constexpr double lead_in_threshold_lsb = 32;
constexpr std::uint64_t wide_pulse_clocks = 63;
constexpr double wide_gain_limit = 0.25;

double strongest_current_count(const register_file& acting) {
    if (acting.get(cpdm_dl) == 0) return acting.is_set(wob_vth) ? 200 : 63;
    return std::array<double, 4>{15, 63, 200, endless}[acting.get(wob_vth1)];
}

} // namespace

black_loop::black_loop(const hd49343_parameters& values, diagnostic_log& log)
    : log_(log), c3_f_(values.c3_f), range_v_(values.black_range_v), error_limit_lsb_(values.black_error_limit_lsb),
      dummy_(values.cpdm_step_lsb) {}

void black_loop::configure(const register_file& acting, double lsb_per_v) {
    dummy_.configure(acting);
    window_ = {full_window.first, acting.is_set(obp_w) ? 4 : full_window.length};
    target_lsb_ = clamp_level_lsb(acting.get(clamp_level));
    lsb_per_v_ = lsb_per_v;
    normal_factor_ = acting.is_set(clp_l) ? 0.5 : 1;
    lead_in_factor_ = lead_in_factor(acting.get(winck_sel));
    lead_in_lines_ = static_cast<unsigned>(lead_in_lines(acting.get(clp_hsel)));

    takes_wide_pulses_ = acting.is_set(wide_obp);
    const double scale = acting.is_set(wob_i) ? 2 : 1;
    wide_steps_ = {{{scale * 200e-6, strongest_current_count(acting)},
                    {scale * 20e-6, std::array<double, 4>{127, 255, 511, endless}[acting.get(wob_vth2)]},
                    {scale * 2e-6, std::array<double, 4>{511, 1023, endless, endless}[acting.get(wob_vth3)]}}};
}

bool black_loop::in_wide_pulse(const line_counter& place) const {
    return takes_wide_pulses_ && place.obp_active() && place.since_obp() < line_counter::long_past;
}

std::uint64_t black_loop::idle_clocks(const line_counter& place) const {
    std::uint64_t idle = window_.clear_after(place.since_obp());
    if (dummy_.is_on()) idle = std::min(idle, dummy_.pulse().clear_after(place.since_pblk()));
    if (in_wide_pulse(place)) idle = std::min(idle, wide_pulse_clocks - std::min(wide_pulse_clocks, place.since_obp()));
    return idle;
}

void black_loop::take_pixel(picoseconds now, picoseconds period, const line_counter& place, double level_lsb) {
    dummy_.take_pixel(place.since_pblk(), level_lsb);
    const std::uint64_t clock = place.since_obp();
    if (window_.holds(clock)) {
        black_.add(window_, clock, level_lsb);
        if (window_.ends_at(clock) && black_.is_whole(window_)) correct_line(now, period);
    }
    if (in_wide_pulse(place) && clock > wide_pulse_clocks && !dummy_.in_use())
        correct_clock(now, period, clock - wide_pulse_clocks, level_lsb);
}

void black_loop::correct_line(picoseconds now, picoseconds period) {
    if (dummy_.is_lit(black_.lsb())) {
        log_.report(cpdm_phase, now, [] {
            return "The pixels under cpdm are brighter than optical black; set cpdm_dl so that it lies on dummy pixels";
        });
    }
    const double error_lsb = target_lsb_ - dummy_.choose(black_.lsb());
    const double gain = line_gain_siemens * to_seconds(period) / c3_f_ *
                        (is_leading_in() ? lead_in_factor_ : normal_factor_) *
                        (dummy_.in_use() ? dummy_.gain_share() : 1);
    if (gain >= 2) {
        log_.report(black_loop_gain, now, [&] {
            return "The black loop's gain is " + quantity_text(gain, unit::none) +
                   " a line, and from 2 on it oscillates; raise C3 or lower winck_sel's factor";
        });
    }
    charge(now, gain * std::clamp(error_lsb, -error_limit_lsb_, error_limit_lsb_) / lsb_per_v_);
    if (is_leading_in())
        lead_in_lines_left_ = std::abs(error_lsb) > lead_in_threshold_lsb ? lead_in_lines_ : lead_in_lines_left_ - 1;
}

void black_loop::correct_clock(picoseconds now, picoseconds period, std::uint64_t count, double level_lsb) {
    for (const wide_step& step : wide_steps_) {
        if (static_cast<double>(count) > step.until_count) continue;
        const double most_v = step.current_a * to_seconds(period) / c3_f_;
        return charge(now, std::clamp(wide_gain_limit * (target_lsb_ - level_lsb) / lsb_per_v_, -most_v, most_v));
    }
}

void black_loop::charge(picoseconds now, double step_v) {
    correction_v_ += step_v;
    if (std::abs(correction_v_) <= range_v_) return;
    correction_v_ = std::copysign(range_v_, correction_v_);
    log_.report(black_range, now, [&] {
        return "Black is more than " + quantity_text(range_v_, unit::volt) +
               " from the reference level, which the black loop cannot take out; check that OBP lies on black pixels "
               "and that SP1 samples after the reset pulse has died away";
    });
}

} // namespace afesim::detail::hd49343
