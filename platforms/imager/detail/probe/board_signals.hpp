#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/io/trace/vcd_writer.hpp"

namespace afesim::probe {

/// The nets, internal nodes and registers of a board, as signals of a trace. Reading them changes nothing.
class board_signals {
public:
    /// Adds those that match a pattern, or all. Throws io::input_error for a pattern that matches none.
    board_signals(const board::imager_board& source, const std::vector<std::string>& patterns, io::vcd_writer& vcd);

    /// Writes every signal's present value.
    void record(picoseconds time);
    /// Writes what the chip remembers, for a replay to go on from after a gap.
    void record_memory(picoseconds time);

    /// Whatever can change a signal.
    const sc_core::sc_event_or_list& changes() const { return changes_; }
    /// When a settling curve needs its next point or the chip takes its next sample; `never` if neither is due.
    picoseconds next_sample(picoseconds now) const;

private:
    void add_net(const board::net& wire, const detail::pin* pin);
    void add_registers();
    bool is_wanted(const io::trace_signal& signal);
    template <class Read>
    void add(io::trace_signal signal, Read read);

    const detail::chip_logic& chip_;
    io::vcd_writer& vcd_;
    std::vector<std::string> patterns_;
    std::vector<io::trace_signal> offered_;
    std::vector<std::function<void(picoseconds)>> recorders_;
    std::vector<std::pair<io::vcd_writer::signal_id, std::function<double(picoseconds)>>> memory_;
    std::vector<const detail::waveform*> curves_;
    sc_core::sc_event_or_list changes_;
};

} // namespace afesim::probe
