#pragma once

#include "platforms/io/trace/vcd_writer.hpp"

#include <filesystem>

namespace afesim::io {

/// A GTKWave save file for a trace beside it. It lists the signals by scope, draws reals as curves and buses as
/// numbers, and opens on about `span` from `from`.
std::string gtkwave_save_text(const std::filesystem::path& trace, const std::vector<trace_signal>& signals,
                              bool has_vectors, picoseconds from, picoseconds span);

} // namespace afesim::io
