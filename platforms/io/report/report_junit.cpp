#include "platforms/io/report/report.hpp"
#include "platforms/io/text/utf8.hpp"

#include <afesim/afe/detail/chip_logic.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::io {
namespace {

bool is_barred_from_xml(std::string_view character) { return character == "\uFFFE" || character == "\uFFFF"; }

/// File names and firmware's symbols can hold any bytes.
std::string xml_text(std::string_view text) {
    std::string valid;
    while (!text.empty()) {
        const std::size_t length = is_barred_from_xml(text.substr(0, 3)) ? 0 : utf8_length(text);
        valid += length == 0 ? "\uFFFD" : text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return escaped(valid);
}

struct junit_case {
    std::string name;
    std::string failure = {};
    std::string skipped = {};
    std::string output = {};
};

template <class Rows, class Test>
bool any_row(const Rows& rows, const Test& test) {
    return std::any_of(rows.begin(), rows.end(), test);
}

junit_case case_for_rule(const std::string& name, const report& findings) {
    junit_case made{name};
    for (const violation& broken : findings.violations) {
        if (broken.rule != name) continue;
        const bool fails = broken.level == severity::error;
        std::string& text = fails ? made.failure : made.output;
        text +=
            fmt::format("{}{}{} ({}, first at {})", text.empty() ? "" : "\n", fails ? "" : "warning: ", broken.message,
                        counted(broken.count, "time"), afesim::detail::time_text(broken.first_time));
    }
    if (!made.failure.empty() || !made.output.empty()) return made;

    const auto is_named = [&](const timing_margin& each) { return each.rule == name; };
    const auto was_measured = [&](const timing_margin& each) { return each.rule == name && each.measured; };
    if (any_row(findings.rules_off, [&](const std::string& each) { return each == name; }))
        made.skipped = "Switched off";
    else if (any_row(findings.margins, is_named) && !any_row(findings.margins, was_measured))
        made.skipped = "Never measured: its edges did not come, or it does not apply in this mode";
    return made;
}

std::vector<junit_case> junit_cases(const report& findings) {
    std::vector<junit_case> cases{{findings.command, findings.failure}};
    const auto add = [&](std::string_view name) {
        if (!any_row(cases, [name](const junit_case& each) { return each.name == name; }))
            cases.push_back(case_for_rule(std::string(name), findings));
    };
    if (findings.chip != nullptr) {
        for (const auto& rule : findings.chip->rules) add(rule.name);
        for (const auto& rule : afesim::detail::all_checks(*findings.chip)) add(rule.name);
    }
    for (const auto& rule : findings.further_rules) add(rule.name);
    for (const violation& broken : findings.violations) add(broken.rule);
    return cases;
}

} // namespace

std::string report_junit(const report& findings) {
    const std::string suite = xml_text(findings.subject);
    const std::vector<junit_case> cases = junit_cases(findings);
    std::size_t failures = 0;
    std::size_t skipped = 0;
    std::string body;
    for (const junit_case& each : cases) {
        std::string inner;
        if (!each.failure.empty()) {
            ++failures;
            inner += fmt::format(R"(<failure type="error" message="{0}">{0}</failure>)", xml_text(each.failure));
        } else if (!each.skipped.empty()) {
            ++skipped;
            inner += fmt::format(R"(<skipped message="{}"/>)", xml_text(each.skipped));
        }
        if (!each.output.empty()) inner += "<system-out>" + xml_text(each.output) + "</system-out>";
        body += fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"0\">{}</testcase>\n", suite,
                            xml_text(each.name), inner);
    }
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="afesim" tests="{1}" failures="{2}" errors="0">
  <testsuite name="{0}" tests="{1}" failures="{2}" errors="0" skipped="{3}" time="0">
    <properties><property name="command" value="{4}"/></properties>
{5}  </testsuite>
</testsuites>
)",
                       suite, cases.size(), failures, skipped, xml_text(shell_text(findings.command_line)), body);
}

} // namespace afesim::io
