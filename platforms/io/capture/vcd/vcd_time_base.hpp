#pragma once

#include "platforms/io/capture/vcd/vcd_definitions.hpp"

namespace afesim::io::detail {

/// Decides how long a tick is, from the file and the options. `dump` reads with `definitions` as they stand.
void settle_time_base(vcd_definitions& definitions, const capture& dump, const reading_options& options);

} // namespace afesim::io::detail
