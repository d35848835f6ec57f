#pragma once

#include "platforms/command/sweep/findings.hpp"
#include "platforms/io/report/report.hpp"

namespace afesim::sweep {

/// The SNR as a curve, or as a shmoo plot if two or more keys have several values.
io::html main_plot(const findings& found);

/// Adds the verdict, the plots, the table of points and the best point.
void describe(const findings& found, io::report& report);

} // namespace afesim::sweep
