#pragma once

#include "platforms/io/trace/vcd_writer.hpp"

#include <filesystem>
#include <optional>

namespace afesim::io {

/// The scope of the signals that mark violations, and are no pins.
inline constexpr const char* violations_scope = "violations";

struct trace_marker {
    picoseconds time = 0;
    std::string name;
};

/// What a viewer opens on: about `span` from `from`.
struct trace_view {
    picoseconds from = 0;
    picoseconds span = 0;
    std::optional<picoseconds> cursor = {};
    std::vector<trace_marker> markers = {}; ///< GTKWave has room for the first 26.
};

/// A GTKWave save file for a trace beside it. It lists the signals by scope, and draws reals as curves and buses as
/// numbers.
std::string gtkwave_save_text(const std::filesystem::path& trace, const std::vector<trace_signal>& signals,
                              bool has_vectors, const trace_view& view);

} // namespace afesim::io
