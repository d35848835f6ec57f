#include "platforms/io/trace/trace_file.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/letter_case.hpp"
#include "platforms/io/output/output_file.hpp"
#include "platforms/io/trace/fst_file.hpp"

namespace afesim::io {

namespace {

bool names_fst(const std::filesystem::path& file) { return lower_case(file.extension().string()) == ".fst"; }

} // namespace

trace_file::trace_file(output_folder& out, const std::filesystem::path& destination)
    : destination_(destination), vcd_(open(out)) {
    std::error_code absent;
    if (!std::filesystem::is_other(destination, absent))
        save_file_ = out.stage_external(std::filesystem::path(destination).replace_extension(".gtkw"));
}

std::unique_ptr<trace_encoder> trace_file::open(output_folder& out) {
    if (destination_.extension() == ".gtkw")
        throw input_error(destination_.string() +
                          ": that is the name of the trace's save file; end the trace's in .vcd or .fst");
    if (names_fst(destination_)) {
        require_fst_support(destination_);
        if (std::error_code absent; std::filesystem::is_other(destination_, absent))
            throw input_error(destination_.string() + ": an FST cannot be written to a pipe or a device; a VCD can");
        return fst_encoder(out.stage_external(destination_));
    }
    stream_.open(out.stage_external(destination_), std::ios::binary);
    if (!stream_) fail_output("write", destination_, last_system_error());
    return vcd_encoder(stream_);
}

void trace_file::check() const {
    if (vcd_.failure()) fail_output("write", destination_, vcd_.failure());
}

void trace_file::close(picoseconds end, const trace_view& view) {
    vcd_.finish(end);
    check();
    if (stream_.is_open()) stream_.close();
    if (!stream_) fail_output("write", destination_, last_system_error());
    if (!save_file_.empty())
        write_file(save_file_, gtkwave_save_text(destination_, vcd_.signals(), names_fst(destination_), view));
}

} // namespace afesim::io
