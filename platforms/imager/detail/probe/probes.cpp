#include "platforms/imager/detail/probe/probes.hpp"

#include "platforms/imager/detail/probe/tracer.hpp"
#include "platforms/imager/detail/probe/video_glimpse.hpp"
#include "platforms/io/errors.hpp"

namespace afesim::probe {

probes::probes(board::imager_board& source) : source_(source) {}

probes::~probes() = default;

void probes::trace_to(io::output_folder& out, const std::filesystem::path& file, trace_options options) {
    if (file_) throw io::input_error(file.string() + ": the module has a trace already");
    source_.wires().show_everything();
    file_ = std::make_unique<io::trace_file>(out, file);
    options_ = std::move(options);
}

void probes::connect() {
    // The plot shows the design's own pulses.
    if (!source_.wires().has_foreign_pulses()) glimpse_ = std::make_unique<video_glimpse>("glimpse", source_);
    if (file_) tracer_ = std::make_unique<tracer>("tracer", source_, options_, *file_);
}

void probes::check_trace() const {
    if (file_) file_->check();
}

std::vector<std::string> probes::close_trace() {
    if (tracer_) return tracer_->close();
    file_.reset();
    return {};
}

std::optional<io::line_plot> probes::video_plot() const { return glimpse_ ? glimpse_->plot() : std::nullopt; }

} // namespace afesim::probe
