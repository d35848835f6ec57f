#pragma once

#include "platforms/imager/detail/probe/board_inputs.hpp"
#include "platforms/imager/detail/probe/trace_options.hpp"
#include "platforms/io/report/plot.hpp"

#include <filesystem>
#include <memory>

namespace afesim::io {
class output_folder;
class trace_file;
} // namespace afesim::io

namespace afesim::board {
class imager_board;
}

namespace afesim::probe {

class tracer;
class video_glimpse;

/// What watches a board without changing it: the report's plot of the video, and a trace if one is asked for.
class probes {
public:
    explicit probes(board::imager_board& source);
    ~probes();

    /// Before the simulation starts. The folder must outlive close_trace(). Throws io::input_error or io::output_error.
    void trace_to(io::output_folder& out, const std::filesystem::path& file, trace_options options);
    /// To be called once the board is wired.
    void connect();
    void note(sensor_change change);
    /// Gives the violations that a trace marks. At first they are the board's.
    std::function<std::vector<violation>()> list_violations;

    /// Throws io::output_error if the disk has refused any of the trace so far.
    void check_trace() const;
    /// Completes the trace's files, however the run has ended. Returns what the user should know about it.
    std::vector<std::string> close_trace();
    bool has_trace() const { return file_ != nullptr; }
    /// Whether the trace has begun.
    bool is_tracing() const { return tracer_ != nullptr; }
    /// Empty until the run has passed the middle of frame 0.
    std::optional<io::line_plot> video_plot() const;

private:
    board::imager_board& source_;
    trace_options options_;
    std::unique_ptr<io::trace_file> file_;
    /// Kept from the beginning, as changes may come before the wish for a trace. Empty once none can be wanted.
    std::optional<board_inputs> inputs_{std::in_place};
    std::unique_ptr<video_glimpse> glimpse_;
    std::unique_ptr<tracer> tracer_;
};

} // namespace afesim::probe
