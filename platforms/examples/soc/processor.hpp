#pragma once

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_initiator_socket.h>

#include <functional>

/// Stands for your processor: it runs a function whose board_read32 and board_write32 go out on the bus. The
/// simulation stops as that returns.
class processor : public sc_core::sc_module {
public:
    tlm_utils::simple_initiator_socket<processor> socket{"socket"};
    sc_core::sc_in<bool> irq{"irq"};

    processor(const sc_core::sc_module_name& name, std::function<void()> program);

    /// The one whose program is running.
    static processor& current();

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, std::uint32_t value);
    void sleep_until_interrupt();
};
