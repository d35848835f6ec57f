#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace afesim::detail {

/// Levenshtein's distance, whatever the case.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// "; did you mean X?" for the candidate that is closest to a mistyped word, or nothing if none is close.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

} // namespace afesim::detail
