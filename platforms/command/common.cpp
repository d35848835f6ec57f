#include "platforms/command/common.hpp"

#include "platforms/command/commands.hpp"
#include "platforms/imager/detail/plan/plan.hpp"
#include "platforms/io/errors.hpp"
#include "platforms/io/output/output_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::cli {

using io::counted;

void print_files(const std::vector<std::filesystem::path>& files) {
    constexpr std::size_t most = 10;
    for (std::size_t i = 0; i < files.size(); ++i) {
        if (files.size() <= most || i < most / 2 || i >= files.size() - most / 2)
            fmt::print("{} {}\n", i == 0 ? "Wrote" : "     ", files[i].string());
        else if (i == most / 2)
            fmt::print("      ... and {} more\n", files.size() - most);
    }
}

std::vector<option> with_common_options(std::vector<option> own) {
    own.insert(own.end(), {value("out", "DIR", "Where the results go (default: out)"),
                           value("seed", "N", "Decides all noise and all fixed patterns (default: 1)"),
                           values("set", "KEY=VALUE", "Changes a key, as in timing.pixel_clock=24MHz"),
                           flag("strict", "Ends with status 1 if a rule gave an error"),
                           flag("ideal", "No noise, mismatch, offset error or non-linearity")});
    return own;
}

void apply_overrides(const arguments& given, io::settings& config) {
    for (const std::string& assignment : given.texts("set")) config.set(assignment);
    if (given.has("seed")) config.set("seed=" + given.text("seed"), "--seed");
    if (given.has("ideal")) config.set("ideal=true", "--ideal");
}

option scene_option() {
    return value("scene", "FILE|chart|dark|flat:FRACTION", "What the sensor sees (default: chart)");
}

option mode_option() { return value("mode", "line|pin", "A line at a time, or every edge (default: line)"); }

option firmware_option() { return value("firmware", "FILE.elf|FILE.so", "Runs this in place of that initialisation"); }

option write_option() { return values("write", "N=VALUE", "Writes a register after the preset's own initialisation"); }

std::vector<board::raw_write> read_writes(const arguments& given) {
    std::vector<board::raw_write> writes;
    for (const std::string& text : given.texts("write")) {
        const auto write = board::parse_write(text);
        if (!write)
            throw io::input_error("--write " + text + ": must be N=VALUE, each decimal, 0x or 0b, as in 1=0x100");
        writes.push_back(*write);
    }
    return writes;
}

std::filesystem::path out_folder(const arguments& given) { return given.text("out", "out"); }

option junit_option() { return value("junit", "FILE", "Writes the verdict as JUnit XML, a test case for each rule"); }

junit_file::junit_file(const arguments& given, io::output_folder& out) {
    if (!given.has("junit")) return;
    const std::string file = given.text("junit");
    for (const std::string& input : {given.operands().front(), given.text("scene"), given.text("firmware")}) {
        std::error_code ignored;
        if (std::filesystem::equivalent(file, input, ignored))
            throw io::input_error(fmt::format("--junit {}: the verdict would replace an input of this run", file));
    }
    staged_ = out.stage_external(file);
}

void junit_file::write(const io::report& findings) const {
    if (!staged_.empty()) io::write_file(staged_, io::report_junit(findings));
}

int conclude(const arguments& given, const io::report& findings, const io::output_folder& out) {
    const auto errors =
        static_cast<std::size_t>(std::count_if(findings.violations.begin(), findings.violations.end(),
                                               [](const violation& each) { return each.level == severity::error; }));
    if (findings.violations.empty())
        fmt::print("No violations.\n");
    else
        fmt::print("{} and {}:\n", counted(errors, "error"), counted(findings.violations.size() - errors, "warning"));
    for (const violation& each : findings.violations) {
        fmt::print("  {} {}: {} ({}, first at {})\n", io::severity_name(each.level), each.rule, each.message,
                   counted(each.count, "time"), detail::time_text(each.first_time));
    }
    if (!findings.margins.empty()) fmt::print("{}\n", io::exercised_text(findings));
    for (const std::string& note : findings.notes) fmt::print("{}\n", note);
    print_files(out.files());
    if (!findings.failure.empty()) {
        std::fflush(stdout);
        fmt::print(stderr, "afesim: {}\n", findings.failure);
    }
    return !findings.failure.empty() || (given.has("strict") && errors != 0) ? status_failed : status_done;
}

} // namespace afesim::cli
