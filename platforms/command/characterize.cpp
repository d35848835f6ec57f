#include "platforms/command/characterize/chip_rig.hpp"
#include "platforms/command/characterize/emva_dataset.hpp"
#include "platforms/command/characterize/findings.hpp"
#include "platforms/command/characterize/photon_transfer.hpp"
#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/run/platform.hpp"
#include "platforms/imager/detail/board/findings.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/output/progress_bar.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::cli {
namespace {

/// The series of light goes past saturation on purpose, so a signal that is too large there is no finding.
void drop_own_overload(std::vector<violation>& violations, picoseconds series_began) {
    const auto is_own = [=](const violation& each) {
        return each.rule == "input_signal" && each.first_time >= series_began;
    };
    violations.erase(std::remove_if(violations.begin(), violations.end(), is_own), violations.end());
}

int characterize_platform(const arguments& given) {
    io::report findings;
    findings.command = "characterize";
    findings.subject = given.operand("a preset or a platform file");
    findings.command_line = given.command_line();
    io::settings config = io::settings::load(findings.subject);
    apply_overrides(given, config);
    const std::size_t plane = given.has("plane") ? given.choice("plane", {"red", "green", "blue"}) : 1;
    const characterize::subject lab({findings.subject, config, read_writes(given)}, plane);
    findings.config_text = lab.config_text;

    characterize::light_series series(lab, static_cast<std::size_t>(given.number("steps", 10, 500).value_or(50)));
    run::options options;
    options.frames = series.frames_needed();
    run::platform built("platform", *lab.plan, lab.scene, options);
    series.attach(built.device());
    io::output_folder out(out_folder(given));
    io::progress_bar progress(findings.subject, options.frames);
    built.run([&](double /*share*/) {
        io::throw_if_interrupted();
        progress.update(series.frames_seen());
    });
    progress.clear();

    board::describe_chip(built.board(), findings);
    drop_own_overload(findings.violations, built.board().schedule().start_of_picture().value_or(never));
    const auto chip = characterize::measure_chip(lab, characterize::chip_setup(built.board()));
    characterize::dataset taken = series.taken();
    characterize::drop_flat_tail(taken);
    const std::string figures = characterize::describe(lab, taken, chip, findings);
    characterize::write_emva_dataset(out, taken, lab.chip().adc_bits);
    io::write_report(out, findings);
    io::throw_if_interrupted();
    out.commit();
    fmt::print("{}", figures);
    return conclude(given, findings, out);
}

} // namespace

command characterize_command() {
    return {"characterize", "PRESET|FILE.toml", "Measures a platform and its chip as a lab would, from the codes",
            with_common_options({
                value("plane", "red|green|blue", "The colour whose pixels are measured (default: green)"),
                value("steps", "N", "Steps from dark to past saturation (default: 50)"),
                write_option(),
            }),
            characterize_platform};
}

} // namespace afesim::cli
