#include "platforms/io/config/given_values.hpp"

#include "platforms/io/config/quantity.hpp"
#include "platforms/io/errors.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace afesim::io {
namespace {

std::string_view without_blanks(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string without_quotes(std::string_view text) {
    text = without_blanks(text);
    const bool quoted = text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
    return std::string(quoted ? text.substr(1, text.size() - 2) : text);
}

/// Numbers and truth values go without quotes where TOML then reads them back unchanged.
std::string toml_item(const std::string& item) {
    if (item == "true" || item == "false") return item;
    const auto number = parse_quantity(item);
    const bool plain = number && number->measured_in == unit::none && exact_text(*number) == item;
    return plain ? item : toml_string(item);
}

} // namespace

std::string toml_string(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') quoted += '\\';
        if (static_cast<unsigned char>(c) < 0x20 || c == 0x7f)
            quoted += fmt::format("\\u{:04x}", +c);
        else
            quoted += c;
    }
    return quoted + '"';
}

std::string given_value::toml() const {
    std::vector<std::string> written(items.size());
    std::transform(items.begin(), items.end(), written.begin(), toml_item);
    return is_array ? fmt::format("[{}]", fmt::join(written, ", ")) : written.at(0);
}

void give(given_values& values, const std::string& key, given_value value) {
    constexpr std::string_view key_letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
    if (key.size() > 200 || key.find_first_not_of(key_letters) != std::string::npos ||
        ("." + key + ".").find("..") != std::string::npos)
        throw input_error(fmt::format("{}: {} is not a key; keys are words of letters, digits, _ and -, joined by dots",
                                      value.origin, toml_string(key.substr(0, 200))));
    value.order = values.size();
    values[key] = std::move(value);
}

given_value parse_loose_value(std::string_view text, const std::string& origin) {
    text = without_blanks(text);
    if (text.empty() || text.front() != '[') return {{without_quotes(text)}, false, origin};
    if (text.back() != ']') throw input_error(fmt::format("{}: the array {} has no closing ]", origin, text));

    given_value array{{}, true, origin};
    text = without_blanks(text.substr(1, text.size() - 2));
    while (!text.empty()) {
        const std::size_t closing = text[0] == '"' || text[0] == '\'' ? text.find(text[0], 1) : 0;
        const std::size_t comma = std::min(text.find(',', closing), text.size());
        array.items.push_back(without_quotes(text.substr(0, comma)));
        text = without_blanks(text.substr(std::min(comma + 1, text.size())));
    }
    return array;
}

} // namespace afesim::io
