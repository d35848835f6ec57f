#pragma once

#include "platforms/mcu/nvic.hpp"

#include <tlm_utils/simple_initiator_socket.h>

#include <string>

namespace afesim::detail {

/// What runs firmware, whether that is compiled for the host or for a Cortex-M.
class processor : public sc_core::sc_module {
public:
    tlm_utils::simple_initiator_socket<processor> bus{"bus"};

    /// Told the cause when the firmware cannot go on. The processor has then halted.
    std::function<void(const std::string&)> on_fault;

    /// Runs nothing more. `exit_code` is for a debugger.
    virtual void halt(int exit_code) = 0;

    /// Where the firmware is, for messages: "pc 0x00000124 in main+0x10".
    virtual std::string position() const = 0;

protected:
    processor(const sc_core::sc_module_name& name, nvic& interrupts, std::size_t stack_bytes);

    virtual void run() = 0;

    /// Reads or writes 1, 2 or 4 bytes. Returns what went wrong, or nothing.
    std::string access(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                       sc_core::sc_time& delay);

    void fail(const std::string& cause);

    nvic& interrupts_;

private:
    SC_HAS_PROCESS(processor);
    void run_thread() { run(); }

    tlm::tlm_generic_payload transaction_;
};

/// "0x0000beef"
std::string address_text(std::uint32_t address);

} // namespace afesim::detail
