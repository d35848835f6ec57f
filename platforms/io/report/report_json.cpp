#include "platforms/io/report/report.hpp"

#include "platforms/io/output/output_file.hpp"
#include "platforms/io/report/margins.hpp"

#include <nlohmann/json.hpp>

namespace afesim::io {
namespace {

using json = nlohmann::ordered_json;

constexpr int report_format = 1;

json nanoseconds_json(std::optional<picoseconds> time) { return time ? json(to_nanoseconds(*time)) : json(); }

json field_json(const field_change& change) {
    json entry{
        {"name", change.field->name}, {"from", change.from}, {"to", change.to}, {"meaning", change.field->meaning}};
    if (change.field->quantity != nullptr) {
        entry["quantity"] = change.field->quantity(change.to);
        entry["unit"] = change.field->quantity_unit;
    }
    return entry;
}

json write_json(const reported_write& reported, const afesim::detail::chip_description* chip) {
    const register_write& write = reported.write;
    json entry{{"time_ns", to_nanoseconds(write.time)}, {"register", write.address}, {"value", write.value}};
    if (const auto* info = chip == nullptr ? nullptr : chip->registers.find(write.address)) {
        entry["name"] = info->name;
        if (info->banks > 1) entry["bank"] = write.bank;
        json& fields = entry["fields"] = json::array();
        for (const field_change& change : changed_fields(chip->registers, write)) fields.push_back(field_json(change));
    }
    if (write.effective_time != never) entry["effective_time_ns"] = to_nanoseconds(write.effective_time);
    if (const auto& place = reported.took_effect) {
        entry["frame"] = place->frame;
        entry["line"] = place->line;
        entry["pixel"] = place->pixel;
    }
    return entry;
}

json violation_json(const violation& broken) {
    return {{"rule", broken.rule},
            {"severity", severity_name(broken.level)},
            {"count", broken.count},
            {"first_time_ns", to_nanoseconds(broken.first_time)},
            {"measured_ns", nanoseconds_json(broken.measured)},
            {"limit_ns", nanoseconds_json(broken.limit)},
            {"message", broken.message}};
}

json margin_json(const rated_margin& rule) {
    const auto if_measured = [&](picoseconds time) { return rule.measured ? json(to_nanoseconds(time)) : json(); };
    return {{"rule", rule.rule},
            {"key", rule.key},
            {"pins", rule.pins},
            {"severity", severity_name(rule.level)},
            {"worst_ns", if_measured(rule.worst)},
            {"limit_ns", if_measured(rule.limit)},
            {"margin_ns", if_measured(rule.margin)}};
}

json power_json(const power_state& state) {
    return {{"state", state.name}, {"power_w", state.power_w}, {"duration_ns", to_nanoseconds(state.duration)}};
}

template <class Item, class Convert>
json json_array(const std::vector<Item>& items, Convert convert) {
    json array = json::array();
    for (const Item& item : items) array.push_back(convert(item));
    return array;
}

} // namespace

std::string report_json(const report& findings) {
    json root{{"format", report_format},
              {"chip", findings.chip == nullptr ? json() : json(findings.chip->name)},
              {"command", findings.command},
              {"subject", findings.subject}};
    if (!findings.failure.empty()) root["failure"] = findings.failure;
    root["writes"] = json_array(findings.writes, [&](const auto& write) { return write_json(write, findings.chip); });
    root["violations"] = json_array(findings.violations, violation_json);
    if (!findings.margins.empty()) {
        root["timing_rules"] = timing_rules(findings);
        root["timing_rules_exercised"] = rules_exercised(findings);
    }
    root["margins"] =
        json_array(findings.margins, [&](const auto& margin) { return margin_json(rate(margin, findings.chip)); });
    root["power"] = json_array(findings.power, power_json);
    for (const report_figure& figure : findings.figures) root[figure.key] = figure.value;
    for (const auto& [key, text] : findings.json_members) root[key] = json::parse(text);
    root["notes"] = findings.notes;
    root["command_line"] = findings.command_line;
    if (findings.seed) root["seed"] = *findings.seed;
    if (!findings.config_text.empty()) root["config"] = findings.config_text;
    // File names need not be valid UTF-8.
    return root.dump(2, ' ', false, json::error_handler_t::replace) + "\n";
}

void write_report_json(const std::filesystem::path& file, const report& findings) {
    const std::string text = report_json(findings);
    // Only a member of the root is indented by two, so this finds the end of the list of writes.
    const std::size_t end_of_writes =
        findings.further_writes == 0 ? 0 : text.find("\n  ]", text.find("\n  \"writes\""));
    output_file out(file);
    out.write(std::string_view(text).substr(0, end_of_writes));
    for (std::size_t i = 0; i < findings.further_writes; ++i)
        out.write(",\n    " + write_json({findings.next_further_write()}, findings.chip).dump());
    out.write(std::string_view(text).substr(end_of_writes));
    out.close();
}

} // namespace afesim::io
