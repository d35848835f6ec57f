#include "platforms/imager/detail/control/bring_up.hpp"

#include "platforms/imager/detail/control/payload.hpp"

namespace afesim::board {
namespace {

/// About what the few instructions around an access take on a Cortex-M.
constexpr int clocks_per_access = 5;

/// The SDK's functions take no context, but the running process says whose they are.
bring_up& running_bring_up() {
    return dynamic_cast<bring_up&>(*sc_core::sc_get_current_process_handle().get_parent_object());
}

} // namespace

bring_up::bring_up(const sc_core::sc_module_name& name, control_blocks& control, std::function<void()> program)
    : sc_module(name), control_(control), program_(std::move(program)) {
    SC_THREAD(run);
}

std::uint32_t bring_up::access(tlm::tlm_command command, std::uint32_t address, std::uint32_t value) {
    sc_core::sc_time delay = control_.clock_period() * clocks_per_access;
    prepare_access(payload_, command, address, reinterpret_cast<unsigned char*>(&value), sizeof value);
    control_.transport(payload_, delay);
    return value;
}

void bring_up::sleep_until_next_line() { wait(control_.timing.line_ended()); }

} // namespace afesim::board

// The processor's part of the SDK.
uint32_t board_read32(uint32_t address) {
    return afesim::board::running_bring_up().access(tlm::TLM_READ_COMMAND, address, 0);
}

void board_write32(uint32_t address, uint32_t value) {
    afesim::board::running_bring_up().access(tlm::TLM_WRITE_COMMAND, address, value);
}

void board_wait_for_interrupt() { afesim::board::running_bring_up().sleep_until_next_line(); }
