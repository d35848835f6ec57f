#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {

inline constexpr int platform_file_format = 1;
inline constexpr std::size_t max_platform_file_bytes = std::size_t{256} * 1024;
inline constexpr std::size_t max_table_depth = 8;
inline constexpr std::size_t max_extends_depth = 16;

/// A value as the user wrote it. It gets its type when it is read.
struct given_value {
    std::vector<std::string> items; ///< One, unless it is an array.
    bool is_array = false;
    std::string origin; ///< "mine.toml:12" or "--set"
    std::size_t order = 0;

    std::string toml() const;
};

/// By dotted key.
using given_values = std::map<std::string, given_value, std::less<>>;

/// Adds a value, in place of any that the key had.
void give(given_values& values, const std::string& key, given_value value);

/// The values of a preset or a file, over those of whatever it extends.
given_values load_values(const std::string& preset_or_file);
given_values parse_values(std::string_view toml, const std::string& name);

/// The right-hand side of KEY=VALUE, where quotes are optional.
given_value parse_loose_value(std::string_view text, const std::string& origin);

/// A TOML basic string.
std::string toml_string(std::string_view text);

} // namespace afesim::io
