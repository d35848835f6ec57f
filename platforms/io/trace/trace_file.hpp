#pragma once

#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/trace/gtkwave_save.hpp"
#include "platforms/io/trace/vcd_writer.hpp"

#include <fstream>

namespace afesim::io {

/// How a comment begins that gives one of a chip's parameters, as KEY=VALUE.
inline std::string setting_comment(std::string_view chip) { return "afesim setting of " + std::string(chip) + ": "; }

/// A trace and the GTKWave save file beside it, staged as external files of an output folder. The trace is an FST if
/// its name ends in .fst, and otherwise a VCD.
class trace_file {
public:
    trace_file(output_folder& out, const std::filesystem::path& destination);

    vcd_writer& vcd() { return vcd_; }

    /// Throws output_error if the disk has refused anything so far.
    void check() const;

    /// Ends the trace at `end`, and writes the save file.
    void close(picoseconds end, const trace_view& view);

private:
    std::unique_ptr<trace_encoder> open(output_folder& out);

    std::filesystem::path destination_;
    std::ofstream stream_;            ///< Of a VCD.
    std::filesystem::path save_file_; ///< Empty if the trace goes to a pipe or a device.
    vcd_writer vcd_;
};

} // namespace afesim::io
