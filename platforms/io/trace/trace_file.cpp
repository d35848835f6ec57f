#include "platforms/io/trace/trace_file.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_file.hpp"
#include "platforms/io/trace/gtkwave_save.hpp"

namespace afesim::io {

trace_file::trace_file(output_folder& out, const std::filesystem::path& destination) : destination_(destination) {
    if (destination.extension() == ".gtkw")
        throw input_error(destination.string() +
                          ": that is the name of the trace's save file; end the trace's in .vcd");
    stream_.open(out.stage_external(destination), std::ios::binary);
    check();
    std::error_code absent;
    if (!std::filesystem::is_other(destination, absent))
        save_file_ = out.stage_external(std::filesystem::path(destination).replace_extension(".gtkw"));
}

void trace_file::check() const {
    if (!stream_) fail_output("write", destination_, last_system_error());
}

void trace_file::close(picoseconds end, picoseconds view_from, picoseconds view_span) {
    vcd_.finish(end);
    stream_.close();
    check();
    if (!save_file_.empty())
        write_file(save_file_, gtkwave_save_text(destination_, vcd_.signals(), view_from, view_span));
}

} // namespace afesim::io
