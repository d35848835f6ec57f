#pragma once

#include "platforms/imager/detail/control/options.hpp"

#include "platforms/mcu/processor.hpp"

#include <memory>

namespace afesim::mcu {

/// The processor for `chosen.firmware`, which is told by its contents to be a Cortex-M image or a shared library.
/// Throws io::input_error if it is neither, or cannot be run.
std::unique_ptr<detail::processor> load_firmware(const char* name, detail::nvic& interrupts,
                                                 const sc_core::sc_time& clock_period, const board::options& chosen);

} // namespace afesim::mcu
