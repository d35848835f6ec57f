#pragma once

#include "platforms/mcu/core_model.hpp"

namespace afesim::cortex_m {

/// The processor that the contents of a section .ARM.attributes ask for. A Cortex-M4 if they do not say; null if they
/// name an architecture that none of the models has.
const mcu::core_model* model_from_attributes(std::string_view section);

} // namespace afesim::cortex_m
