#pragma once

#include <afesim/core/detail/diagnostic_log.hpp>

#include <systemc>

#include <map>
#include <set>

namespace afesim::board {

class imager_board;

/// Keeps a board's rules, and joins what they find with what the chip and the sink do.
class auditor : public sc_core::sc_module {
public:
    auditor(const sc_core::sc_module_name& name, const imager_board& board);

    /// For a mistake that neither the chip nor the sink can see.
    detail::diagnostic_log& log() { return log_; }
    /// Without those that are switched off.
    std::vector<violation> violations() const;
    /// The chip's, then the least of each of the samples' margins in the video's window.
    std::vector<timing_margin> margins() const;
    /// Passes to sc_report what can be judged only once a frame is whole.
    void judge_frame();
    /// What the chip's black loop was given, at the last look.
    const std::string& black_clamp_summary() const { return black_clamp_summary_; }

private:
    SC_HAS_PROCESS(auditor);

    void plan_look();
    void audit_pulses();
    std::vector<violation> writes_in_picture(std::size_t first) const;
    bool is_off(const std::string& rule) const;
    void announce(const violation& broken);

    const imager_board& board_;
    detail::diagnostic_log log_;
    std::string black_clamp_summary_;
    std::map<std::string, timing_margin> window_margins_;
    std::size_t writes_judged_ = 0;
    std::set<std::string> announced_;
    picoseconds look_ = never;
    sc_core::sc_event look_due_;
};

} // namespace afesim::board
