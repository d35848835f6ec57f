#define SC_INCLUDE_DYNAMIC_PROCESSES
#include "processor.hpp"

#include <afesim_fw/board.h>

processor::processor(const sc_core::sc_module_name& name, std::function<void()> program) : sc_module(name) {
    sc_core::sc_spawn([program = std::move(program)] {
        program();
        sc_core::sc_stop();
    });
}

processor& processor::current() {
    return dynamic_cast<processor&>(*sc_core::sc_get_current_process_handle().get_parent_object());
}

std::uint32_t processor::access(tlm::tlm_command command, std::uint32_t address, std::uint32_t value) {
    tlm::tlm_generic_payload payload;
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
    payload.set_data_length(sizeof value);
    payload.set_streaming_width(sizeof value);
    sc_core::sc_time delay(50, sc_core::SC_NS);
    socket->b_transport(payload, delay);
    if (delay != sc_core::SC_ZERO_TIME) wait(delay);
    if (payload.is_response_error()) SC_REPORT_ERROR(name(), payload.get_response_string().c_str());
    return value;
}

void processor::sleep_until_interrupt() {
    if (!irq.read()) wait(irq.posedge_event());
}

// All that the SDK needs of a processor.
uint32_t board_read32(uint32_t address) { return processor::current().access(tlm::TLM_READ_COMMAND, address, 0); }

void board_write32(uint32_t address, uint32_t value) {
    processor::current().access(tlm::TLM_WRITE_COMMAND, address, value);
}

// Without a line interrupt, the SDK's waits poll.
void board_wait_for_interrupt() {}
