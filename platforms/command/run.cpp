#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/run/read_plan.hpp"
#include "platforms/imager/detail/board/platform.hpp"
#include "platforms/imager/detail/probe/tracer.hpp"
#include "platforms/imager/detail/probe/video_glimpse.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/format.h>

namespace afesim::cli {
namespace {

board::run_options read_run_options(const arguments& given) {
    board::run_options options;
    options.mode = given.choice("mode", {"line", "pin"}) == 0 ? board::accuracy::line : board::accuracy::pin;
    options.traced = given.has("vcd");
    if (options.traced && given.text("mode") == "line")
        throw io::input_error("--vcd needs pin mode; leave out --mode line");
    if (options.traced) options.mode = board::accuracy::pin;
    options.frames = static_cast<unsigned>(given.number("frames", 1, board::max_frames).value_or(1));
    options.host.writes = read_writes(given);
    options.host.firmware = given.text("firmware");
    if (const auto port = given.number("gdb", 0, 65535)) options.host.gdb_port = static_cast<int>(*port);
    return options;
}

probe::trace_options read_trace_options(const arguments& given) {
    for (const char* name : {"vcd-time", "vcd-lines", "vcd-signals"})
        if (given.has(name) && !given.has("vcd")) throw io::input_error(fmt::format("--{} needs --vcd FILE", name));
    return probe::trace_options::parse(given.texts("vcd-time"), given.texts("vcd-lines"), given.texts("vcd-signals"));
}

/// `trace` may be null.
void simulate(board::platform& built, const std::string& label, probe::tracer* trace, io::output_folder& out) {
    constexpr std::size_t steps = 1000;
    io::progress_bar progress(label, steps);
    try {
        built.run([&](double share) {
            io::throw_if_interrupted();
            if (trace != nullptr) trace->check();
            progress.update(static_cast<std::size_t>(share * steps));
        });
        built.finish_frames();
    } catch (...) {
        if (trace != nullptr) {
            trace->close();
            out.commit_external();
        }
        throw;
    }
}

int run_platform(const arguments& given) {
    const std::string& subject = given.operand("a preset or a platform file");
    const board::run_options options = read_run_options(given);
    const probe::trace_options traced = read_trace_options(given);
    io::settings config = io::settings::load(subject);
    apply_overrides(given, config);
    const auto design = catalog::read_plan(config);
    const board::scene_source scene = board::load_scene(given.text("scene", "chart"), design->frame_size());
    const auto built = design->build(scene, options);

    io::output_folder out(out_folder(given));
    const junit_file junit(given, out);
    built->store_frames(out, given.has("all-frames"));
    probe::video_glimpse glimpse("glimpse", *built);
    const auto trace =
        options.traced ? std::make_unique<probe::tracer>("tracer", *built, traced, out, given.text("vcd")) : nullptr;
    if (trace) trace->note_settings(config);
    simulate(*built, subject, trace.get(), out);

    io::report findings;
    findings.command = "run";
    findings.subject = subject;
    findings.command_line = given.command_line();
    findings.config_text = config.resolved_text();
    findings.video = glimpse.plot();
    if (trace) findings.notes = trace->close();
    built->describe(findings);
    io::write_report(out, findings);
    junit.write(findings);
    io::throw_if_interrupted();
    out.commit();

    fmt::print("{}: {} simulated in {} mode.\n", subject, detail::time_text(detail::time_now()),
               options.mode == board::accuracy::line ? "line" : "pin");
    return conclude(given, findings, out);
}

} // namespace

command run_command() {
    return {"run", "PRESET|FILE.toml", "Takes a picture with a virtual camera, or scans a page",
            with_common_options({
                value("scene", "FILE|chart|dark|flat:FRACTION", "What the sensor sees (default: chart)"),
                value("mode", "line|pin", "A line at a time, or every edge (default: line)"),
                value("frames", "N", "How many frames to take (default: 1)"),
                flag("all-frames", "Keeps every frame, not only the last"),
                write_option(),
                value("firmware", "FILE.elf|FILE.so", "Runs this in place of that initialisation"),
                value("gdb", "PORT", "Waits for gdb on this port of the loopback interface"),
                value("vcd", "FILE", "Writes a trace, in pin mode: register accesses and two lines"),
                values("vcd-time", "FROM:TO|all", "Traces this time instead, as in 0:50us"),
                values("vcd-lines", "FIRST:LAST", "Traces these lines of frame 0 instead"),
                values("vcd-signals", "NAME,...", "Traces only these signals; * matches any text"),
                junit_option(),
            }),
            run_platform};
}

} // namespace afesim::cli
