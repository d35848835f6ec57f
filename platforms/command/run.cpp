#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/run/frame_store.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/imager/detail/board/findings.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/format.h>

namespace afesim::cli {
namespace {

run::options read_run_options(const arguments& given) {
    run::options options;
    options.mode = given.choice("mode", {"line", "pin"}) == 0 ? accuracy::line : accuracy::pin;
    options.frames = static_cast<unsigned>(given.number("frames", 1, board::max_frames).value_or(1));
    options.firmware = given.text("firmware");
    if (const auto port = given.number("gdb", 0, 65535)) options.gdb_port = static_cast<int>(*port);
    return options;
}

probe::trace_options read_trace_options(const arguments& given) {
    for (const char* name : {"vcd-time", "vcd-lines", "vcd-frames", "vcd-signals"})
        if (given.has(name) && !given.has("vcd")) throw io::input_error(fmt::format("--{} needs --vcd FILE", name));
    return probe::trace_options::parse(given.texts("vcd-time"), given.texts("vcd-lines"), given.texts("vcd-frames"),
                                       given.texts("vcd-signals"));
}

std::vector<violation> moments_to_trace(const run::platform& built) {
    std::vector<violation> moments = built.violations();
    // A failure ends the run, so it happened now.
    if (!built.failure().empty())
        moments.push_back({"firmware_failed", severity::error, 1, detail::time_now(), {}, {}, built.failure()});
    return moments;
}

/// Returns what frame_store::finish does.
std::string simulate(run::platform& built, run::frame_store& frames, const std::string& label, io::output_folder& out) {
    constexpr std::size_t steps = 1000;
    io::progress_bar progress(label, steps);
    probe::probes& probes = built.board().probes();
    try {
        built.run([&](double share) {
            io::throw_if_interrupted();
            probes.check_trace();
            progress.update(static_cast<std::size_t>(share * steps));
        });
        return frames.finish();
    } catch (...) {
        if (probes.is_tracing()) {
            probes.close_trace();
            out.commit_external();
        }
        throw;
    }
}

int run_platform(const arguments& given) {
    const std::string& subject = given.operand("a preset or a platform file");
    const run::options options = read_run_options(given);
    const probe::trace_options traced = read_trace_options(given);
    io::settings config = io::settings::load(subject);
    apply_overrides(given, config);
    const auto planned = run::read_plan({subject, config, read_writes(given)});
    const board::scene_source scene = board::load_scene(given.text("scene", "chart"), planned->frame_size());
    run::platform built("platform", *planned, scene, options);

    io::output_folder out(out_folder(given));
    const junit_file junit(given, out);
    run::frame_store frames(built, out, given.has("all-frames"));
    if (given.has("vcd")) built.board().probes().trace_to(out, given.text("vcd"), traced);
    built.board().probes().list_violations = [&built] { return moments_to_trace(built); };

    io::report findings;
    findings.picture_png = simulate(built, frames, subject, out);
    findings.command = "run";
    findings.command_line = given.command_line();
    findings.notes = built.board().probes().close_trace();
    board::describe_run(built.board(), findings);
    built.describe_firmware(findings);
    io::write_report(out, findings);
    junit.write(findings);
    io::throw_if_interrupted();
    out.commit();

    fmt::print("{}: {} simulated in {} mode.\n", subject, detail::time_text(detail::time_now()),
               built.board().wires().mode() == accuracy::line ? "line" : "pin");
    return conclude(given, findings, out);
}

} // namespace

command run_command() {
    return {"run", "PRESET|FILE.toml", "Takes a picture with a virtual camera, or scans a page",
            with_common_options({
                scene_option(),
                mode_option(),
                value("frames", "N", "How many frames to take (default: 1)"),
                flag("all-frames", "Keeps every frame, not only the last"),
                write_option(),
                firmware_option(),
                value("gdb", "PORT", "Waits for gdb on this port of the loopback interface"),
                value("vcd", "FILE", "Writes a trace: register accesses, two lines, and each violation"),
                values("vcd-time", "FROM:TO|all", "Traces this time instead, as in 0:50us"),
                values("vcd-lines", "FIRST:LAST", "Traces these lines instead, of frame 0 or of --vcd-frames"),
                values("vcd-frames", "FIRST:LAST", "Traces these frames instead"),
                values("vcd-signals", "NAME,...", "Traces only these signals; * matches any text"),
                junit_option(),
            }),
            run_platform};
}

} // namespace afesim::cli
