#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {

/// A platform file that is built into the program.
struct preset {
    std::string_view name;
    std::string_view text;

    /// The comment on the file's first line.
    std::string_view summary() const {
        return text.substr(0, 2) == "# " ? text.substr(2, text.find('\n') - 2) : std::string_view{};
    }
};

/// Cameras, then scanners.
const std::vector<preset>& presets();

inline const preset* find_preset(std::string_view name) {
    for (const preset& candidate : presets())
        if (candidate.name == name) return &candidate;
    return nullptr;
}

inline std::vector<std::string> preset_names() {
    std::vector<std::string> names;
    names.reserve(presets().size());
    for (const preset& each : presets()) names.emplace_back(each.name);
    return names;
}

} // namespace afesim::io
