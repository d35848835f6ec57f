#pragma once

#include "platforms/imager/detail/control/control_blocks.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::board {

/// Runs the C SDK against a board's own registers, for a module that has no driver. As on a processor, the code takes
/// time only in its accesses.
class bring_up : public sc_core::sc_module {
public:
    /// `program` may call the afe_ and board_ functions. It runs at time 0, in a thread of its own.
    bring_up(const sc_core::sc_module_name& name, control_blocks& control, std::function<void()> program);

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, std::uint32_t value);
    void sleep_until_next_line();

private:
    AFESIM_HAS_PROCESS(bring_up);

    void run() { program_(); }

    control_blocks& control_;
    std::function<void()> program_;
    tlm::tlm_generic_payload payload_;
};

} // namespace afesim::board
