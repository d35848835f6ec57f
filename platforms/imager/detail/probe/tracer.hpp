#pragma once

#include "platforms/imager/detail/probe/board_signals.hpp"
#include "platforms/imager/detail/probe/input_recorder.hpp"
#include "platforms/imager/detail/probe/trace_windows.hpp"
#include "platforms/io/trace/trace_file.hpp"

namespace afesim::probe {

/// Writes a board's trace from its twin, which follows so far behind that the violations ahead of it are known. The
/// twin runs only up to the last window, and plays edges only in the lines that a window touches.
class tracer : public sc_core::sc_module {
public:
    using violation_source = std::function<std::vector<violation>()>;

    /// To be made once the board is wired. Throws io::input_error or io::output_error.
    tracer(const sc_core::sc_module_name& name, board::imager_board& source, board_inputs& inputs,
           const trace_options& options, violation_source violations, io::trace_file& file);

    /// Completes the files, however the run has ended. Returns what the user should know about the trace.
    std::vector<std::string> close();

private:
    AFESIM_HAS_PROCESS(tracer);

    void note_settings();
    void begin_line();
    void follow();
    void write_until(picoseconds end);
    void write_window(picoseconds from, picoseconds to);
    void look_at_violations();
    bool is_flagged(severity level, picoseconds time) const;
    picoseconds next_flag_change(picoseconds now) const;
    bool was_kept(picoseconds time) const;
    io::trace_view view() const;

    board::imager_board& source_;
    board_inputs& inputs_;
    violation_source list_violations_;
    io::trace_file& file_;
    picoseconds pixel_;
    trace_windows windows_;
    board_twin twin_;
    board_signals signals_;
    input_recorder recorder_;

    std::vector<violation> violations_;
    picoseconds next_look_ = 0;
    std::vector<span> written_;
    bool closed_ = false;
};

} // namespace afesim::probe
