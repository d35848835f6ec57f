#include "platforms/command/replay/replay.hpp"
#include "platforms/command/capture_options.hpp"
#include "platforms/command/commands.hpp"
#include "platforms/command/common.hpp"
#include "platforms/command/replay/capture_files.hpp"
#include "platforms/command/replay/listing.hpp"
#include "platforms/command/replay/readings.hpp"
#include "platforms/command/replay/unused_signals.hpp"
#include "platforms/imager/detail/plan/chips.hpp"
#include "platforms/imager/detail/plan/plan.hpp"
#include "platforms/io/output/interruption.hpp"
#include "platforms/io/trace/trace_file.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/format.h>

namespace afesim::cli {
namespace {

replay::match_options read_match_options(const arguments& given, const std::string& main_file) {
    const picoseconds offset =
        given.has("analog-offset") ? io::parse_time(given.text("analog-offset"), "--analog-offset") : 0;
    replay::match_options options{
        given.texts("map"), given.texts("analog"), given.text("scope"), {}, main_file, offset};
    for (const std::string& rate : given.texts("sample-rate"))
        options.rate_names_main_file |= boost::starts_with(rate, main_file + ":");
    std::vector<std::string> files{main_file};
    for (const std::string& assignment : options.analogs)
        if (assignment.find('=') != std::string::npos) files.push_back(replay::analog_file_of(assignment));
    for (const std::string& file : files) options.readings[file] = reading_options_for(given, files, file);
    return options;
}

replay::replay_options read_replay_options(const arguments& given, const detail::chip_description& chip) {
    replay::replay_options options;
    for (const std::string& text : given.texts("write")) {
        const auto write = board::parse_write(text, chip.registers);
        if (!write)
            throw io::input_error(
                fmt::format("--write {}: must be N=VALUE, with a register that `afesim list {}` shows "
                            "and a value of at most {} bits",
                            text, chip.name, chip.registers.data_bits));
        options.preset_registers.emplace_back(write->address, write->value);
    }
    options.tolerance_lsb = static_cast<unsigned>(given.number("tolerance", 0, 65535).value_or(0));
    options.trace = given.text("vcd");
    return options;
}

/// A trace from `afesim run` says how its chip was set up.
io::settings settings_in_trace(const io::capture_header& capture, const detail::chip_description& chip) {
    io::settings config;
    const std::string start = io::setting_comment(chip.name);
    for (const std::string& comment : capture.comments)
        if (boost::starts_with(comment, start)) config.set(comment.substr(start.size()), capture.file);
    return config;
}

void print_match(const replay::pin_match& match, const std::vector<std::string>& unused) {
    fmt::print("{:<10}{}\n", "Pin", "Signal");
    for (const replay::pin_match::row& row : match.rows) fmt::print("{:<10}{}\n", row.pin_name, row.source_text);
    if (!unused.empty()) fmt::print("{:<10}{}\n", "(unused)", replay::short_list(unused));
    fmt::print("\n");
}

void print_readings(const std::vector<replay::used_reading>& readings) {
    for (const replay::used_reading& each : readings) fmt::print("{}: {}\n", each.subject, each.text);
    fmt::print("\n");
}

void print_writes(const io::report& findings) {
    constexpr std::size_t most = 40;
    const detail::register_map& map = findings.chip->registers;
    const std::size_t count = findings.writes.size() + findings.further_writes;
    fmt::print("{}{}\n", io::counted(count, "register write"), count == 0 ? "." : ":");
    for (std::size_t i = 0; i < std::min(count, most); ++i) {
        const register_write& write = findings.writes[i].write;
        std::vector<std::string> changes;
        for (const io::field_change& change : io::changed_fields(map, write)) changes.push_back(change.text());
        fmt::print("  {:>14}  {} ({}) = 0x{:X}  {}\n", replay::time_text(write.time), map.find(write.address)->name,
                   write.address, write.value, fmt::join(changes, ", "));
    }
    if (count > most) fmt::print("  ... and {} more, in report.json\n", count - most);
}

int replay_to_chip(const arguments& given) {
    const std::string& file = given.operand("a capture");
    if (!given.has("chip"))
        throw io::input_error(fmt::format("replay needs --chip, one of {}", fmt::join(board::chip_names(), ", ")));
    const board::chip_type& type = board::chip_named(given.text("chip"));
    const replay::match_options naming = read_match_options(given, file);
    const replay::replay_options options = read_replay_options(given, *type.description);
    std::error_code ignored;
    if (std::filesystem::equivalent(options.trace, file, ignored))
        throw io::input_error(fmt::format("--vcd {}: the trace would replace the capture", options.trace.string()));

    const replay::surveyed_capture capture = replay::open_main_capture(naming);
    io::settings config = settings_in_trace(capture.header(), *type.description);
    apply_overrides(given, config);
    const die specimen = board::read_die(config);
    const board::configured_chip chip = type.configure(config, specimen);
    config.reject_unknown_keys();
    const replay::pin_match match = replay::match_pins(*chip.description, capture, naming);
    std::vector<const io::capture_header*> headers{&capture.header()};
    for (const replay::surveyed_capture& other : match.analog_files) headers.push_back(&other.header());
    reject_unknown_signals(given, headers);
    const auto logic = chip.make_logic();
    print_match(match, replay::unused_signals(capture, match));
    print_readings(replay::readings_in_use(capture, match));
    print_warnings(replay::match_warnings(logic->description_at_supplies(), capture, match));

    io::output_folder out(out_folder(given));
    const junit_file junit(given, out);
    io::report findings = replay::replay_capture(*logic, capture, match, options, out);
    findings.command_line = given.command_line();
    findings.config_text = config.resolved_text();
    findings.rules_off = chip.rules_off;
    findings.seed = specimen.seed;
    io::write_report(out, findings);
    junit.write(findings);
    io::throw_if_interrupted();
    out.commit();

    print_writes(findings);
    for (const io::report_figure& figure : findings.figures)
        fmt::print("{}: {}{}{}\n", figure.label, figure.value, figure.unit.empty() ? "" : " ", figure.unit);
    return conclude(given, findings, out);
}

} // namespace

command replay_command() {
    return {"replay", "CAPTURE --chip CHIP", "Shows what a chip would have made of captured or simulated signals",
            with_common_options(with_reading_options({
                value("chip", "CHIP", "The chip that the signals drive"),
                values("map", "PIN=SIGNAL", "Feeds a pin from a signal of another name"),
                value("scope", "SCOPE", "Matches pins by name only within this scope"),
                values("analog", "PIN=FILE[:COLUMN]", "Feeds a pin from a scope or SPICE file"),
                value("analog-offset", "TIME", "Is added to the times in those files"),
                values("write", "N=VALUE", "What a register holds as the capture begins"),
                value("tolerance", "LSB", "By how much the captured data bus may differ (default: 0)"),
                value("vcd", "FILE", "Writes a VCD or an FST of the pins, the inner nodes and the registers"),
                junit_option(),
            })),
            replay_to_chip};
}

} // namespace afesim::cli
