#include "platforms/imager/detail/probe/probes.hpp"

#include "platforms/imager/detail/probe/tracer.hpp"
#include "platforms/imager/detail/probe/video_glimpse.hpp"
#include "platforms/io/errors.hpp"

namespace afesim::probe {

probes::probes(board::imager_board& source)
    : list_violations([&source] { return source.audit().violations(); }), source_(source) {
    detail::chip_wiring::of(source.afe()).on_change = [this](const detail::chip_change& change) {
        if (inputs_) inputs_->add({detail::time_now(), change});
    };
}

probes::~probes() = default;

void probes::trace_to(io::output_folder& out, const std::filesystem::path& file, trace_options options) {
    if (file_) throw io::input_error(file.string() + ": the module has a trace already");
    if (source_.wires().is_connected()) throw io::input_error("a trace must be asked for before the simulation starts");
    file_ = std::make_unique<io::trace_file>(out, file);
    options_ = std::move(options);
}

void probes::connect() {
    // The plot shows the design's own pulses.
    if (!source_.wires().has_foreign_pulses()) glimpse_ = std::make_unique<video_glimpse>("glimpse", source_);
    if (file_ && inputs_)
        tracer_ = std::make_unique<tracer>("tracer", source_, *inputs_, options_, list_violations, *file_);
    else
        inputs_.reset();
}

void probes::note(sensor_change change) {
    if (inputs_) inputs_->add({detail::time_now(), std::move(change)});
}

void probes::check_trace() const {
    if (file_) file_->check();
}

std::vector<std::string> probes::close_trace() {
    if (!tracer_) file_.reset();
    if (!tracer_ || !inputs_) return {};
    std::vector<std::string> notes = tracer_->close();
    inputs_.reset();
    return notes;
}

std::optional<io::line_plot> probes::video_plot() const { return glimpse_ ? glimpse_->plot() : std::nullopt; }

} // namespace afesim::probe
