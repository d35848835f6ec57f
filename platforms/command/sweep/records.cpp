#include "platforms/command/sweep/records.hpp"

#include "platforms/io/config/settings.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <fstream>
#include <sstream>

namespace afesim::sweep {
namespace {

using nlohmann::json;

constexpr int state_format = 1;
constexpr const char* build_member = "build of afesim";

std::string one_line(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace) + "\n"; }

/// What a study may do without is left out, and a study that lacks it is read as having its default.
json study_json(const study& sweep) {
    json axes = json::array();
    for (const axis& each : sweep.points.axes()) axes.push_back({{"key", each.key}, {"values", each.values}});
    json stored{{"format", state_format},
                {"grid", axes},
                {"config", sweep.platforms},
                {"scene", sweep.scene},
                {"scene contents", sweep.scene_digest},
                {build_member, sweep.build},
                {"mode", sweep.mode},
                {"writes", sweep.writes}};
    if (sweep.has_seeds) stored["seeds"] = true;
    if (sweep.frames != measured_frames) stored["frames"] = sweep.frames;
    if (!sweep.firmware.empty())
        stored.update({{"firmware", sweep.firmware}, {"firmware contents", sweep.firmware_digest}});
    return stored;
}

study study_from(const json& stored) {
    std::vector<axis> axes;
    for (const json& each : stored.at("grid")) axes.push_back({each.at("key"), each.at("values")});
    return {grid(std::move(axes)),
            stored.value("seeds", false),
            stored.at("config"),
            stored.at("scene"),
            stored.at("scene contents"),
            stored.value("firmware", ""),
            stored.value("firmware contents", ""),
            stored.at(build_member),
            stored.at("mode"),
            stored.at("writes"),
            stored.value("frames", measured_frames)};
}

/// Another build may have written the same settings in other words, and its presets may have had fewer keys.
bool same_platform(const std::string& stored_text, const std::string& text, const std::set<std::string>& may_be_new) {
    io::given_values stored = io::parse_values(stored_text, "");
    for (const auto& [key, value] : io::parse_values(text, "")) {
        const auto there = stored.extract(key);
        if (there ? there.mapped().toml() != value.toml() : may_be_new.count(key + "=" + value.toml()) == 0)
            return false;
    }
    return stored.empty();
}

bool same_platforms(const json& stored, const study& sweep) {
    const std::set<std::string> none;
    try {
        const json& platforms = stored.at("config");
        const auto& may_be_new = stored.at(build_member) == sweep.build ? none : sweep.from_presets;
        return platforms.size() == sweep.platforms.size() &&
               std::all_of(sweep.platforms.begin(), sweep.platforms.end(), [&](const auto& platform) {
                   return same_platform(platforms.at(platform.first), platform.second, may_be_new);
               });
    } catch (const std::exception&) {
        return false;
    }
}

json violation_record(const violation& broken) {
    json entry{{"rule", broken.rule},
               {"error", broken.level == severity::error},
               {"count", broken.count},
               {"first_ps", broken.first_time},
               {"message", broken.message}};
    if (broken.measured) entry["measured_ps"] = *broken.measured;
    if (broken.limit) entry["limit_ps"] = *broken.limit;
    return entry;
}

violation violation_from(const json& entry) {
    const auto time = [&](const char* key) {
        return entry.contains(key) ? std::optional(entry.at(key).get<picoseconds>()) : std::nullopt;
    };
    return {entry.at("rule"),    entry.at("error").get<bool>() ? severity::error : severity::warning,
            entry.at("count"),   entry.at("first_ps"),
            time("measured_ps"), time("limit_ps"),
            entry.at("message")};
}

} // namespace

std::string study_text(const study& sweep) { return one_line(study_json(sweep)); }

study read_study(const std::filesystem::path& file) {
    const std::string damaged = file.string() + ": missing or damaged, so there is no sweep to take up";
    try {
        const json stored = json::parse(file_bytes(file));
        if (stored.at("format") != state_format)
            throw io::input_error(fmt::format("{}: its format is {}, and this afesim reads format {}", file.string(),
                                              stored.at("format").dump(), state_format));
        study sweep = study_from(stored);
        if (const auto along = sweep.points.find(preset_key))
            for (const std::string& name : sweep.points.axes()[*along].values)
                if (sweep.platforms.count(name) == 0) throw io::input_error(damaged);
        if (sweep.platforms.empty() || sweep.points.axes().empty()) throw io::input_error(damaged);
        return sweep;
    } catch (const json::exception&) {
        throw io::input_error(damaged);
    }
}

std::string study_differences(const study& sweep, std::string_view stored_text) {
    const json stored = json::parse(stored_text, nullptr, false);
    if (!stored.is_object()) return "plan.json, which is missing or damaged";
    const json wanted = json::parse(study_text(sweep));
    json either = stored;
    either.update(wanted);
    std::string parts;
    for (const auto& member : either.items()) {
        const std::string& key = member.key();
        const json there = stored.value(key, json());
        if (key == build_member || there == wanted.value(key, json())) continue;
        if (key != "config" || !same_platforms(stored, sweep)) parts += (parts.empty() ? "" : ", ") + key;
    }
    return parts;
}

std::string study_digest(std::string_view stored_text) { return digest(one_line(json::parse(stored_text))); }

std::string order_text(const job_order& order) {
    return one_line({{"format", state_format},
                     {"plan", study_json(order.sweep)},
                     {"log_prefix", order.log_prefix},
                     {"timeout_s", order.timeout_s},
                     {"batches", order.batches}});
}

job_order read_order(const std::filesystem::path& file) {
    try {
        const json stored = json::parse(file_bytes(file));
        if (stored.at("format") != state_format) throw io::input_error(file.string() + ": written by another afesim");
        return {study_from(stored.at("plan")), stored.value("log_prefix", ""), stored.at("timeout_s"),
                stored.at("batches")};
    } catch (const json::exception&) {
        throw io::input_error(file.string() + ": missing or damaged; every node must see the --out folder");
    }
}

std::string result_line(std::size_t point, const point_result& result) {
    json entry{{"point", point},
               {"status", result.status_name()},
               {"cause", result.cause},
               {"worst_rule", result.worst_rule},
               {"violations", json::array()},
               {"margins_ns", result.margins_ns},
               {"build", result.build}};
    for (const figure_column& column : figure_columns)
        if (std::isfinite(result.figures.*column.member)) entry[column.key] = result.figures.*column.member;
    for (const violation& broken : result.violations) entry["violations"].push_back(violation_record(broken));
    return one_line(entry);
}

std::optional<std::pair<std::size_t, point_result>> parse_result_line(std::string_view line) {
    try {
        const json entry = json::parse(line);
        const auto* name =
            std::find(std::begin(outcome_names), std::end(outcome_names), entry.at("status").get<std::string>());
        if (name == std::end(outcome_names)) return std::nullopt;
        point_result result{static_cast<outcome>(name - outcome_names), entry.at("cause"), {}, entry.at("worst_rule")};
        for (const figure_column& column : figure_columns)
            result.figures.*column.member = entry.value(column.key, not_given);
        for (const json& broken : entry.at("violations")) result.violations.push_back(violation_from(broken));
        if (entry.contains("margins_ns")) entry.at("margins_ns").get_to(result.margins_ns);
        result.build = entry.value("build", "");
        return std::pair{entry.at("point").get<std::size_t>(), std::move(result)};
    } catch (const json::exception&) {
        return std::nullopt;
    }
}

std::string digest(std::string_view bytes) { return fmt::format("{:016x}", std::hash<std::string_view>{}(bytes)); }

std::string file_bytes(const std::filesystem::path& file, std::size_t offset) {
    std::ifstream in(file, std::ios::binary);
    std::ostringstream bytes;
    if (in.seekg(static_cast<std::streamoff>(offset))) bytes << in.rdbuf();
    return bytes.str();
}

} // namespace afesim::sweep
