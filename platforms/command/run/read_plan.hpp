#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

namespace afesim::catalog {

/// The platform of the kind that the settings name. Reads every key, and throws io::input_error for one that is wrong
/// or unknown.
std::unique_ptr<board::plan> read_plan(io::settings& config);

} // namespace afesim::catalog
