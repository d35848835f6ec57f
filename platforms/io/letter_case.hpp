#pragma once

#include <boost/algorithm/string/case_conv.hpp>

#include <locale>
#include <string>
#include <string_view>

namespace afesim::io {

// Only ASCII letters change, whatever locale the user's program has set.

inline std::string lower_case(std::string_view text) {
    return boost::to_lower_copy(std::string(text), std::locale::classic());
}

inline std::string upper_case(std::string_view text) {
    return boost::to_upper_copy(std::string(text), std::locale::classic());
}

} // namespace afesim::io
