#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace afesim::io {

/// "; did you mean X?" for the candidate that is closest to a mistyped word, or nothing if none is close.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

} // namespace afesim::io
