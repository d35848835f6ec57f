#pragma once

#include "platforms/imager/detail/control/options.hpp"

#include "platforms/mcu/processor.hpp"

#include <memory>

/// What the host asks of the optional library in platforms/mcu/cortex_m.
namespace afesim::cortex_m {

/// A Cortex-M with `chosen.firmware` in its memory. Throws io::input_error if the image or the gdb port cannot be used.
std::unique_ptr<detail::processor> load(const char* name, detail::nvic& interrupts,
                                        const sc_core::sc_time& clock_period, const board::options& chosen);

} // namespace afesim::cortex_m
