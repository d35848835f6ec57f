#pragma once

#include "platforms/command/sweep/findings.hpp"

namespace afesim::sweep {

/// A row for each point.
std::string csv_text(const findings& found);

} // namespace afesim::sweep
