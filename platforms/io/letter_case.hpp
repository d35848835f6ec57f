#pragma once

#include <locale>
#include <string>
#include <string_view>

namespace afesim::io {

/// Changes only ASCII letters, whatever locale the user's program has set. Boost's functions look this up for every
/// letter, which is too slow for the cells of a table.
inline const std::ctype<char>& ascii_letters() {
    static const auto& facet = std::use_facet<std::ctype<char>>(std::locale::classic());
    return facet;
}

inline std::string lower_case(std::string_view text) {
    std::string changed(text);
    ascii_letters().tolower(changed.data(), changed.data() + changed.size());
    return changed;
}

inline std::string upper_case(std::string_view text) {
    std::string changed(text);
    ascii_letters().toupper(changed.data(), changed.data() + changed.size());
    return changed;
}

} // namespace afesim::io
