#pragma once

#include <afesim/afe/detail/memory_cell.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace afesim::detail::ir3y48a1 {

/// The voltage that OBCAP adds ahead of the PGA. A pixel's error reaches the capacitor only once the pixel has come out
/// of the ADC, and that delay is why a slow clock, which puts in more charge for each pixel, makes the loop ring.
class black_loop {
public:
    static constexpr std::size_t delay_clocks = 8;

    double correction_v() const { return correction_v_; }
    void add_memory(std::vector<memory_cell>& cells) {
        cells.insert(cells.end(),
                     {cell_for("correction_v", correction_v_), cell_for("step_slot", slot_, delay_clocks - 1),
                      cell_for("clocks_to_drain", clocks_to_drain_)});
        for (std::size_t i = 0; i < delay_clocks; ++i)
            cells.push_back(cell_for("step_" + std::to_string(i) + "_v", steps_v_[i]));
    }
    /// Whether clocks with the loop open would change nothing.
    bool is_idle() const { return clocks_to_drain_ == 0; }

    void set_range(double low_v, double high_v) {
        low_v_ = low_v;
        high_v_ = high_v;
    }
    void discharge() {
        correction_v_ = 0;
        steps_v_.fill(0);
        clocks_to_drain_ = 0;
    }

    /// Begins a clock. Returns false if the loop pushes against the end of its range.
    bool take_due_step() {
        if (is_idle()) return true;
        --clocks_to_drain_;
        slot_ = (slot_ + 1) % delay_clocks;
        const double step_v = steps_v_[slot_];
        steps_v_[slot_] = 0;
        const double wanted_v = correction_v_ + step_v;
        correction_v_ = std::clamp(wanted_v, low_v_, high_v_);
        return step_v > 0 ? wanted_v <= high_v_ : step_v == 0 || wanted_v >= low_v_;
    }
    /// What this clock's pixel asks for.
    void send_step(double step_v) {
        steps_v_[slot_] = step_v;
        clocks_to_drain_ = delay_clocks;
    }

private:
    double correction_v_ = 0;
    double low_v_ = 0;
    double high_v_ = 0;
    std::array<double, delay_clocks> steps_v_{};
    std::size_t slot_ = 0;
    std::size_t clocks_to_drain_ = 0;
};

/// The datasheet's table of capacitors, with the product of clock and capacitance taken as linear between its rows and
/// as constant beyond them.
constexpr double lowest_steady_clock_hz(double obcap_f) {
    struct row {
        double obcap_f;
        double clock_hz;
    };
    constexpr row rows[] = {{0.068e-6, 11e6}, {0.1e-6, 8e6}, {0.15e-6, 4e6}, {0.33e-6, 3e6}};
    std::size_t above = 1;
    while (above + 1 < std::size(rows) && rows[above].obcap_f < obcap_f) ++above;
    const row& a = rows[above - 1];
    const row& b = rows[above];
    const double part = std::clamp((obcap_f - a.obcap_f) / (b.obcap_f - a.obcap_f), 0.0, 1.0);
    return ((1 - part) * a.obcap_f * a.clock_hz + part * b.obcap_f * b.clock_hz) / obcap_f;
}

} // namespace afesim::detail::ir3y48a1
