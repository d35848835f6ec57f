#pragma once

#include <afesim/afe/detail/memory_cell.hpp>
#include <afesim/afe/hd49343/detail/dummy_clamp.hpp>
#include <afesim/afe/hd49343/parameters.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>

namespace afesim::detail::hd49343 {

/// The OB clamp: a current DAC charges C3, whose voltage is added ahead of the PGA, until black is at the clamp level.
class black_loop {
public:
    /// The OB window at its longest, in clocks from OBP.
    static constexpr clock_window full_window{5, 8};

    black_loop(const hd49343_parameters& values, diagnostic_log& log);

    void configure(const register_file& acting, double lsb_per_v);
    void begin_lead_in() { lead_in_lines_left_ = lead_in_lines_; }
    void discharge() { correction_v_ = 0; }

    /// Takes a sampled pixel as the ADC sees it.
    void take_pixel(picoseconds now, picoseconds period, const line_counter& place, double level_lsb);
    /// How many of the clocks after `place` the loop ignores, if OBP and PBLK stay as they are.
    std::uint64_t idle_clocks(const line_counter& place) const;

    double correction_v() const { return correction_v_; }
    bool is_leading_in() const { return lead_in_lines_left_ != 0; }
    const clock_window& window() const { return window_; }
    const dummy_clamp& dummy() const { return dummy_; }
    void add_memory(std::vector<memory_cell>& cells) {
        cells.insert(cells.end(),
                     {cell_for("correction_v", correction_v_), cell_for("lead_in_lines_left", lead_in_lines_left_)});
    }

private:
    struct wide_step {
        double current_a;
        double until_count;
    };

    void correct_line(picoseconds now, picoseconds period);
    void correct_clock(picoseconds now, picoseconds period, std::uint64_t count, double level_lsb);
    void charge(picoseconds now, double step_v);
    bool in_wide_pulse(const line_counter& place) const;

    diagnostic_log& log_;
    double c3_f_;
    double range_v_;
    double error_limit_lsb_;
    dummy_clamp dummy_;

    clock_window window_;
    double target_lsb_ = 0;
    double lsb_per_v_ = 1;
    double normal_factor_ = 1;
    double lead_in_factor_ = 1;
    unsigned lead_in_lines_ = 0;
    bool takes_wide_pulses_ = false;
    std::array<wide_step, 3> wide_steps_{};

    window_mean black_;
    unsigned lead_in_lines_left_ = 0;
    double correction_v_ = 0;
};

} // namespace afesim::detail::hd49343
