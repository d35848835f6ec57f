#include "platforms/io/config/settings.hpp"

#include "platforms/io/config/suggest.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::io {
namespace {

using keyed_values = std::vector<std::pair<std::string_view, const given_value*>>;

std::string_view table_of(std::string_view key) {
    const std::size_t dot = key.rfind('.');
    return key.substr(0, dot == std::string_view::npos ? 0 : dot);
}

std::string platform_file_text(const keyed_values& values) {
    std::vector<std::string_view> tables{""};
    for (const auto& [key, value] : values)
        if (std::find(tables.begin(), tables.end(), table_of(key)) == tables.end()) tables.push_back(table_of(key));

    std::string text = fmt::format("format = {}\n", platform_file_format);
    for (const std::string_view table : tables) {
        if (!table.empty()) text += fmt::format("\n[{}]\n", table);
        for (const auto& [key, value] : values)
            if (table_of(key) == table) text += fmt::format("{} = {}\n", key.substr(key.rfind('.') + 1), value->toml());
    }
    return text;
}

} // namespace

settings settings::load(const std::string& preset_or_file) {
    settings loaded;
    loaded.given_ = load_values(preset_or_file);
    return loaded;
}

settings settings::parse(std::string_view toml, const std::string& name) {
    settings parsed;
    parsed.given_ = parse_values(toml, name);
    return parsed;
}

void settings::set(std::string_view assignment, const std::string& origin) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos)
        throw input_error(fmt::format("{} {}: write KEY=VALUE, such as timing.pixel_clock=36MHz", origin, assignment));
    std::string key(assignment.substr(0, equals));
    key.erase(key.find_last_not_of(' ') + 1).erase(0, key.find_first_not_of(' '));
    give(given_, key, parse_loose_value(assignment.substr(equals + 1), origin));
}

const given_value* settings::find_given(std::string_view key) const {
    const auto found = given_.find(key);
    return found == given_.end() ? nullptr : &found->second;
}

const setting* settings::find_read(std::string_view key) const {
    const auto found = std::find_if(read_.begin(), read_.end(), [&](const setting& entry) { return entry.key == key; });
    return found == read_.end() ? nullptr : &*found;
}

bool settings::has(std::string_view key) const {
    if (find_given(key) != nullptr) return true;
    const std::string table = std::string(key) + ".";
    const auto next = given_.lower_bound(table);
    if (next != given_.end() && next->first.compare(0, table.size(), table) == 0) return true;
    probed_.emplace_back(key);
    return false;
}

void settings::record(setting entry) {
    if (const given_value* given = find_given(entry.key)) entry.value.origin = given->origin;
    if (const setting* earlier = find_read(entry.key))
        read_[static_cast<std::size_t>(earlier - read_.data())] = std::move(entry);
    else
        read_.push_back(std::move(entry));
}

std::string settings::complaint(std::string_view key, std::string_view why) const {
    if (const given_value* given = find_given(key))
        return fmt::format("{}: {} = {}: {}", given->origin, key, given->toml(), why);
    const setting* entry = find_read(key);
    return fmt::format("{}{}: {}", key, entry == nullptr ? "" : " = " + entry->value.toml(), why);
}

void settings::reject(std::string_view key, std::string_view why) const { throw input_error(complaint(key, why)); }

void settings::reject_value(std::string_view key, std::string_view why) const {
    throw setting_error(complaint(key, why));
}

void settings::reject_unknown_keys() const {
    const given_values::value_type* first = nullptr;
    for (const auto& entry : given_)
        if (find_read(entry.first) == nullptr && (first == nullptr || entry.second.order < first->second.order))
            first = &entry;
    if (first == nullptr) return;

    std::vector<std::string> known;
    known.reserve(read_.size() + probed_.size());
    for (const setting& entry : read_) known.push_back(entry.key);
    std::copy_if(probed_.begin(), probed_.end(), std::back_inserter(known),
                 [&](const std::string& key) { return key != first->first; });
    throw setting_error(
        fmt::format("{}: unknown key {}{}", first->second.origin, first->first, did_you_mean(first->first, known)));
}

std::string settings::resolved_text() const {
    keyed_values values;
    values.reserve(read_.size());
    for (const setting& entry : read_) values.emplace_back(entry.key, &entry.value);
    return platform_file_text(values);
}

std::string settings::given_text() const {
    keyed_values values;
    values.reserve(given_.size());
    for (const auto& [key, value] : given_) values.emplace_back(key, &value);
    return platform_file_text(values);
}

} // namespace afesim::io
