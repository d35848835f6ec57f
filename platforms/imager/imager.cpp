#include <afesim/platforms/imager/imager.hpp>

#include "platforms/imager/detail/board/findings.hpp"
#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_folder.hpp"
#include "platforms/io/report/report.hpp"

namespace afesim {
namespace {

probe::trace_options options_of(const trace_selection& selection) {
    probe::trace_options options;
    for (const auto& [from, to] : selection.times) {
        if (to <= from) throw io::input_error("trace_to: a window of time must end after it begins");
        options.times.push_back({from, to});
    }
    for (const auto& [first, last] : selection.lines) {
        if (last < first) throw io::input_error("trace_to: a window's last line must not lie before its first");
        options.lines.push_back({first, std::int64_t{last} + 1});
    }
    for (const auto& [first, last] : selection.frames) {
        if (last < first) throw io::input_error("trace_to: a window's last frame must not lie before its first");
        options.frames.push_back({first, std::int64_t{last} + 1});
    }
    options.patterns = selection.signals;
    return options;
}

} // namespace

/// The folder in which a trace is staged until it is whole.
struct imager::own_trace {
    explicit own_trace(const std::filesystem::path& file) : folder(std::filesystem::absolute(file).parent_path()) {}

    io::output_folder folder;
};

imager::imager(const sc_core::sc_module_name& name, const board_maker& make_board)
    : sc_module(name), board_(make_board(*this)) {
    control.register_b_transport(this, &imager::b_transport);
    control.register_transport_dbg(this, &imager::transport_dbg);
}

imager::~imager() {
    try {
        close_trace();
    } catch (const std::exception& wrong) {
        SC_REPORT_WARNING("/afesim/trace", wrong.what());
    }
}

/// A user who reaches the chip without the board's pads has no hold on its reset pin, unless they have taken it.
void imager::end_of_elaboration() {
    const board::wiring& wires = board_->wires();
    if (afe().regs.size() == 0 && !(wires.has_foreign_control_pins() && control.size() == 0)) return;
    for (const detail::pin& each : board_->plan().afe.description->pins)
        if (each.role == detail::pin_role::reset && !wires.nets().find(each.name)->is_foreign) afe().reset();
}

void imager::end_of_simulation() { close_trace(); }

void imager::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    board_->control().transport(payload, delay);
}

unsigned imager::transport_dbg(tlm::tlm_generic_payload& payload) { return board_->control().debug(payload); }

front_end& imager::afe() const {
    board_->wires().expose_chip();
    return board_->afe();
}
frame_shape imager::shape() const { return board_->shape(); }

void imager::set_scene(const std::string& name) {
    board_->set_scene(std::make_shared<board::scene_source>(board::load_scene(name, board_->plan().frame_size())));
}

void imager::set_scene(light_image picture) {
    board_->set_scene(std::make_shared<board::scene_source>(board::scene_of(std::move(picture))));
}

void imager::set_light_level(double factor) { board_->set_light_level(factor); }
void imager::start() { board_->start(); }
void imager::stop() { board_->stop(); }
const sc_core::sc_event& imager::line_ended() const { return board_->control().timing.line_ended(); }
const sc_core::sc_event& imager::frame_ended() const { return board_->control().timing.frame_ended(); }

void imager::take_over(const std::string& pin, const sc_core::sc_signal_in_if<bool>& signal) {
    board_->wires().take_over(pin, signal);
}

void imager::take_over_bus(const std::string& pin, unsigned width, std::unique_ptr<detail::bus_wires> wires) {
    board_->wires().take_over(pin, width, std::move(wires));
}

std::vector<violation> imager::violations() const { return board_->audit().violations(); }

void imager::write_report(const std::filesystem::path& folder) const {
    io::report findings;
    findings.command = "run";
    board::describe_run(*board_, findings);
    io::output_folder out(folder);
    io::write_report(out, findings);
    out.commit();
}

void imager::trace_to(const std::filesystem::path& file, const trace_selection& selection) {
    auto trace = std::make_unique<own_trace>(file);
    board_->probes().trace_to(trace->folder, file, options_of(selection));
    trace_ = std::move(trace);
}

void imager::close_trace() {
    const std::unique_ptr<own_trace> trace = std::move(trace_);
    if (!trace) return;
    for (const std::string& note : board_->probes().close_trace()) SC_REPORT_WARNING("/afesim/trace", note.c_str());
    trace->folder.commit();
}

} // namespace afesim
