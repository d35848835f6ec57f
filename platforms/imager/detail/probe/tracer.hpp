#pragma once

#include "platforms/imager/detail/probe/board_signals.hpp"
#include "platforms/imager/detail/probe/trace_options.hpp"
#include "platforms/io/trace/trace_file.hpp"

#include <afesim/core/detail/kernel_time.hpp>

namespace afesim::probe {

/// Writes a board in pin mode to a VCD file. Outside its windows it wakes once a line.
class tracer : public sc_core::sc_module {
public:
    /// To be made before the simulation starts. Throws io::input_error or io::output_error.
    tracer(const sc_core::sc_module_name& name, board::imager_board& source, trace_options options,
           io::trace_file& file);

    /// Completes the files, however the run has ended. Returns what the user should know about the trace.
    std::vector<std::string> close();

private:
    SC_HAS_PROCESS(tracer);

    void start_of_simulation() override { clock_.emplace(); }
    void note_settings();
    void watch_nets();
    void update();
    void before_pads_drive();
    void place_line_windows(picoseconds now);
    std::vector<span> windows() const;

    board::imager_board& source_;
    trace_options options_;
    io::trace_file& file_;
    board_signals signals_;
    std::optional<detail::kernel_clock> clock_;

    std::vector<span> line_windows_;
    picoseconds access_hold_;
    picoseconds access_end_ = 0;
    bool accesses_dropped_ = false;
    bool closed_ = false;
    const board::net* serial_select_ = nullptr;

    picoseconds window_start_ = 0;
    picoseconds last_recorded_ = -1;
    std::optional<picoseconds> view_from_;
    sc_core::sc_event due_;
    sc_core::sc_event window_opened_;
};

} // namespace afesim::probe
