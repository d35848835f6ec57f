#pragma once

#include "platforms/command/characterize/comparison.hpp"

namespace afesim::io {
struct report;
}

namespace afesim::characterize {

/// Adds the verdict, the figures and the sections to a report that holds the run's violations. Returns the same
/// figures as lines of text.
std::string describe(const subject& lab, const dataset& taken, const std::optional<chip_figures>& chip,
                     io::report& findings);

} // namespace afesim::characterize
