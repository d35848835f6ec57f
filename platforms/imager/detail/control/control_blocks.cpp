#include "platforms/imager/detail/control/control_blocks.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <cmath>

namespace afesim::board {

sc_core::sc_time period_of(double clock_hz) {
    return detail::kernel_time(static_cast<picoseconds>(std::ceil(1e12 / clock_hz)));
}

control_blocks::control_blocks(const sc_core::sc_module_name& name, const detail::chip_description& chip,
                               const afe_setup& setup, bool is_scanner, const firmware_parameters& parameters,
                               controlled& target)
    : sc_module(name),
      system("system", chip.name, setup, is_scanner, parameters, [&target](int code) { target.driver_exited(code); }),
      timing("timing", target), sink("sink", target), chip_(chip), clock_period_(period_of(parameters.clock_hz)) {
    to_bus_.bind(bus_.in);
    attach(system_block, system);
    attach(gpio_block, pads_);
    attach(spi_block, spi_);
    attach(parallel_block, parallel_);
    attach(timing_block, timing);
    attach(sink_block, sink);
}

} // namespace afesim::board
