#pragma once

#include "platforms/io/report/html.hpp"

#include <afesim/core/detail/chip_description.hpp>
#include <afesim/core/detail/timing_breach.hpp>

namespace afesim::io {

/// A figure with the pins of a broken rule, its two edges, the time between them and the limit.
html timing_diagram(const afesim::detail::timing_breach& breach, const afesim::detail::chip_description& chip);

} // namespace afesim::io
