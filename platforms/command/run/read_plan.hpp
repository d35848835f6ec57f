#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

namespace afesim::run {

/// The plan of the kind that the settings name. Throws io::input_error for a key that is wrong or unknown.
std::shared_ptr<const board::plan> read_plan(board::design_data source);

} // namespace afesim::run
