#pragma once

#include "platforms/command/sweep/summary.hpp"
#include "platforms/io/report/report.hpp"

namespace afesim::sweep {

/// The goal as a curve, as a shmoo plot if two or more keys have several values, or else as a histogram of the dies.
io::html main_plot(const findings& found, const ranking& ranked);

/// Adds the verdict, the plots, the table of points and the best point.
void describe(const findings& found, const ranking& ranked, io::report& report);

} // namespace afesim::sweep
