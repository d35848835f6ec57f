#include "platforms/command/listing/chip_tables.hpp"

#include "platforms/imager/detail/rules/firmware_rules.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/report/report.hpp"

#include <afesim/afe/detail/chip_logic.hpp>
#include <fmt/format.h>

namespace afesim::listing {
namespace {

using detail::chip_description;

text_table pin_table(const chip_description& chip) {
    constexpr std::string_view kinds[] = {"in", "out", "analog in", "analog out", "analog in/out",
                                          "in", "out", "in/out"};
    text_table table{"Pins", {"Pin", "Kind", "Rests", "Meaning"}};
    for (const detail::pin& each : chip.pins) {
        const std::string lines = each.width > 1 ? fmt::format("[{}:0]", each.width - 1) : "";
        const char* rest = each.rest == detail::rests::high ? "high" : "low";
        table.rows.push_back({std::string(each.name) + lines,
                              std::string(each.is_two_way() ? "in/out" : kinds[static_cast<std::size_t>(each.kind)]),
                              each.is_logic_input() ? rest : "", std::string(each.meaning)});
    }
    return table;
}

text_table register_table(const chip_description& chip) {
    constexpr std::string_view uses[] = {"", " (stored only)", " (must stay 0)"};
    text_table table{chip.registers.readable ? "Registers" : "Registers (write-only)",
                     {"Address", "Register", "Field", "Bits", "Reset", "Meaning"}};
    for (const detail::register_info& owner : chip.registers.registers) {
        const std::string name = std::string(owner.name) + (owner.banks > 1 ? " (per colour)" : "");
        const std::size_t rows_before = table.rows.size();
        for (const detail::field& part : chip.registers.fields) {
            if (part.address != owner.address) continue;
            const unsigned msb = part.place.lsb + part.place.width - 1;
            table.rows.push_back(
                {std::to_string(owner.address), name, std::string(part.name),
                 part.place.width == 1 ? std::to_string(msb) : fmt::format("{}:{}", msb, part.place.lsb),
                 std::to_string(part.reset),
                 fmt::format("{}{}", part.meaning, uses[static_cast<std::size_t>(part.use)])});
        }
        if (table.rows.size() == rows_before)
            table.rows.push_back({std::to_string(owner.address), name, "", "", "", std::string(owner.meaning)});
    }
    return table;
}

std::string limit_text(const detail::time_limit& limit) {
    if (limit.fixed == long_ago || limit.fixed == never) return "";
    if (limit.clocks != 0) return fmt::format("{} clock edges", limit.clocks);
    if (limit.periods == 0) return detail::time_text(limit.fixed);
    return fmt::format("{:.4g} clocks{}", limit.periods,
                       limit.fixed == 0 ? "" : " + " + detail::time_text(limit.fixed));
}

text_table rule_table(const chip_description& chip) {
    text_table table{"Timing rules", {"Rule", "Min", "Max", "Severity", "Measures"}};
    for (const detail::timing_rule& rule : chip.rules)
        table.rows.push_back({detail::qualified_name(rule), limit_text(rule.min), limit_text(rule.max),
                              io::severity_name(rule.level), std::string(rule.meaning)});
    return table;
}

template <class Checks>
text_table check_table(std::string title, const Checks& checks) {
    text_table table{std::move(title), {"Rule", "Severity", "Fires when"}};
    for (const detail::check& each : checks)
        table.rows.push_back({std::string(each.name), io::severity_name(each.level), std::string(each.meaning)});
    return table;
}

text_table assumption_table(const chip_description& chip) {
    text_table table{"Assumptions", {"Point", "Basis", "Key", "Reading"}};
    for (const detail::assumption& each : chip.assumptions)
        table.rows.push_back({std::string(each.point), each.evidence == detail::basis::related ? "related" : "assumed",
                              each.parameter.empty() ? "" : fmt::format("afe.{}", each.parameter),
                              std::string(each.reading)});
    return table;
}

} // namespace

std::vector<text_table> board_rule_tables() {
    return {check_table("Cameras", board::rules::of_cameras), check_table("Scanners", board::rules::of_scanners),
            check_table("The Cortex-M", board::firmware_rules::of_processors),
            check_table("The STM32F429", board::firmware_rules::of_stm32)};
}

text_table key_table(std::string title, const io::settings& config) {
    text_table table{std::move(title), {"Key", "Value", "Allowed", "Meaning"}};
    for (const io::setting& each : config.keys_read())
        table.rows.push_back({each.key, each.value.toml(), each.allowed, each.meaning});
    return table;
}

std::vector<text_table> chip_tables(const board::chip_type& chip) {
    const chip_description& description = *chip.description;
    io::settings defaults;
    chip.configure(defaults, {});
    text_table left_out{"Not modelled", {}};
    for (const std::string_view item : description.not_modelled) left_out.rows.push_back({std::string(item)});
    return {pin_table(description),
            register_table(description),
            rule_table(description),
            check_table("Other rules", detail::all_checks(description)),
            key_table("Parameters", defaults),
            assumption_table(description),
            left_out};
}

} // namespace afesim::listing
