#pragma once

#include "platforms/command/sweep/findings.hpp"

namespace afesim::sweep {

/// What a reader must know before trusting the verdict: the assumed figures on which its columns rest, how much a
/// corner moves, and the results that another build gave.
std::vector<std::string> caveats(const findings& found);

} // namespace afesim::sweep
