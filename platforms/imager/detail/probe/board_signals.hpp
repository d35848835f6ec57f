#pragma once

#include "platforms/imager/detail/probe/board_twin.hpp"
#include "platforms/io/trace/vcd_writer.hpp"

namespace afesim::probe {

/// The nets, internal nodes and registers of a board's twin, as signals of a trace. Reading them changes nothing.
class board_signals {
public:
    /// Whether the first occurrence of a violation of that severity is to be shown at that time.
    using violation_flag = std::function<bool(severity, picoseconds)>;

    /// Adds those that match a pattern, or all. Throws io::input_error for a pattern that matches none.
    board_signals(const board::imager_board& source, board_twin& twin, const violation_flag& is_flagged,
                  const std::vector<std::string>& patterns, io::vcd_writer& vcd);

    /// Writes every signal's present value.
    void record(picoseconds time);
    /// Writes what the chip remembers, for a replay to go on from after a gap.
    void record_memory(picoseconds time);
    /// When a settling curve needs its next point or the chip takes its next sample; `never` if neither is due.
    picoseconds next_sample(picoseconds now) const;

private:
    void add_chip_pin(const detail::pin& shown);
    void add_video(const io::trace_signal& signal, unsigned output);
    void add_board_pulses();
    /// Adds nothing unless a net or a pulse has that name. `of_chip` is null for another part's pin.
    void add_logic(const io::trace_signal& signal, const detail::pin* of_chip);
    void add_registers();
    void check_patterns() const;
    std::optional<std::size_t> find_net(std::string_view name) const;
    bool is_wanted(const io::trace_signal& signal);
    template <class Read>
    void add(io::trace_signal signal, Read read);

    const board::imager_board& source_;
    board_twin& twin_;
    const detail::chip_logic& chip_;
    io::vcd_writer& vcd_;
    std::vector<std::string> patterns_;
    std::vector<io::trace_signal> offered_;
    std::vector<std::function<void(picoseconds)>> recorders_;
    std::vector<std::pair<io::vcd_writer::signal_id, std::function<double(picoseconds)>>> memory_;
    std::vector<unsigned> curves_; ///< The sensor's outputs that are shown.
};

} // namespace afesim::probe
