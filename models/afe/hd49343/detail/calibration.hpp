#pragma once

#include <afesim/afe/detail/memory_cell.hpp>
#include <afesim/afe/hd49343/detail/description.hpp>
#include <afesim/afe/hd49343/parameters.hpp>
#include <afesim/core/detail/register_file.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace afesim::detail::hd49343 {

/// The sequence of software reset and offset calibration, and what undoes it.
class calibration {
public:
    calibration(bool done, hd49343_calibration_start start) : start_(start), done_(done) {}

    /// `write` is null if a debugger set the registers, to show a chip that is in that state already.
    void follow(const register_file& acting, const register_write* write) {
        const bool references_change =
            std::exchange(external_references_, acting.is_set(vref_off)) != acting.is_set(vref_off);
        if (references_change && write != nullptr) lose("Vref_off changed after the offset calibration");
        // A calb that merely stays set starts nothing.
        const bool commanded = write == nullptr || write->address == calb.address;
        if (!acting.is_set(not_reset)) {
            lose("The software reset was not followed by an offset calibration");
            may_start_ = true;
        } else if (acting.is_set(slp)) {
            lose("The offset calibration was not repeated after sleep");
        } else if (acting.is_set(stby) && is_running()) {
            lose("Standby cut the offset calibration short");
        } else if (commanded && starts(acting.is_set(calb))) {
            may_start_ = false;
            clocks_left_ = calibration_clocks;
            if (acting.is_set(stby)) lose("The offset calibration cannot run in standby");
        } else if (was_in_reset_) {
            cause_ = "Reset was released without calb. The datasheet's prose says that this starts the offset "
                     "calibration, but its Table 1 says that calb does, as the model takes it";
        }
        was_in_reset_ = !acting.is_set(not_reset);
    }

    void count(std::uint64_t clocks) {
        if (clocks_left_ == 0) return;
        clocks_left_ -= std::min(clocks, clocks_left_);
        done_ = clocks_left_ == 0;
    }

    bool is_done() const { return done_; }
    bool is_running() const { return clocks_left_ != 0; }
    std::uint64_t clocks_left() const { return clocks_left_; }

    void add_memory(std::vector<memory_cell>& cells) {
        cells.insert(cells.end(), {cell_for("calibrated", done_), cell_for("calibration_may_start", may_start_),
                                   cell_for("calibration_clocks_left", clocks_left_)});
    }

    std::string complaint() const {
        if (is_running()) return "Pixels were converted during the offset calibration, which takes 40000 clocks";
        const std::string first_steps = external_references_
                                            ? "write Reset = 0, then Vref_off = 1 again, then Reset = 1 with"
                                            : "write Reset = 0, then Reset = 1 with";
        return std::string(cause_) + ", so the codes have an offset; " + (may_start_ ? "write" : first_steps) +
               " calb = 1, and wait 40000 clocks";
    }

private:
    bool starts(bool calb_set) const {
        if (start_ == hd49343_calibration_start::reset && was_in_reset_) return true;
        const bool first_ever = start_ == hd49343_calibration_start::calb && !done_ && !is_running();
        return calb_set && (may_start_ || first_ever);
    }

    void lose(std::string_view cause) {
        if (!done_ && !is_running()) return;
        cause_ = cause;
        may_start_ = true;
        done_ = false;
        clocks_left_ = 0;
    }

    hd49343_calibration_start start_;
    bool done_;
    bool was_in_reset_ = false;
    bool may_start_ = false;
    bool external_references_ = false;
    std::uint64_t clocks_left_ = 0;
    std::string_view cause_ = "No offset calibration was seen since power-on";
};

} // namespace afesim::detail::hd49343
