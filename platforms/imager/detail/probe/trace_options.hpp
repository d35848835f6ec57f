#pragma once

#include <afesim/core/units.hpp>

#include <string>
#include <vector>

namespace afesim::probe {

/// From `from` up to, but not including, `to`.
struct span {
    std::int64_t from = 0;
    std::int64_t to = 0;
};

/// As afesim::trace_selection.
struct trace_options {
    std::vector<span> times; ///< In picoseconds.
    std::vector<span> lines; ///< Counted from the start of each of the frames, or of frame 0.
    std::vector<span> frames;
    std::vector<std::string> patterns;

    /// Takes the values of --vcd-time, --vcd-lines, --vcd-frames and --vcd-signals. Throws io::input_error.
    static trace_options parse(const std::vector<std::string>& times, const std::vector<std::string>& lines,
                               const std::vector<std::string>& frames, const std::vector<std::string>& signals);

    bool has_windows() const { return !times.empty() || !lines.empty() || !frames.empty(); }
};

/// Whether a shell-style pattern fits a signal's name, or its scope and name, in any case.
bool signal_matches(const std::string& pattern, const std::string& scope, const std::string& name);

} // namespace afesim::probe
