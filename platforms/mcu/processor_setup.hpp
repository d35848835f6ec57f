#pragma once

#include "platforms/mcu/memory.hpp"

#include <systemc>

#include <functional>

namespace afesim::mcu {

/// What a board decides about its processor.
struct processor_setup {
    /// The vector table is at address 0 after a reset. The storage must outlive the processor.
    memory_list memories;
    sc_core::sc_time clock_period;
    unsigned irq_count = 32;      ///< At most 240.
    unsigned priority_bits = 8;   ///< The upper bits of each priority that are kept.
    unsigned systick_divider = 1; ///< Processor clocks in one of SysTick's reference clock; 0 if it has none.

    /// Optional. Whether the register at this address changes only when a SystemC process runs or it is written, not
    /// with the time alone, and reading it a second time does nothing. A loop that polls such registers is skipped
    /// up to the kernel's next event.
    std::function<bool(std::uint32_t address)> is_steady;
};

} // namespace afesim::mcu
