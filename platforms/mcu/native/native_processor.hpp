#pragma once

#include "platforms/mcu/processor.hpp"
#include <afesim_fw/host_link.h>

#include <functional>

namespace afesim::mcu {

/// Code that was compiled for this machine against afesim_fw/board.h.
struct native_program {
    void (*attach)(const afesim_host_port*) = nullptr;
    std::function<int()> run;
    void (*handle_exception)(unsigned number) = nullptr;
    picoseconds hang_limit = 0;
};

/// Runs native code inside simulated time. The code itself takes none: time passes in its accesses to the board, and
/// interrupts are taken after them.
class native_processor final : public processor {
public:
    native_processor(const sc_core::sc_module_name& name, processor_setup setup, native_program program);
    ~native_processor() override;

    void halt(int exit_code) override;
    std::string position() const override;

private:
    void run() override;
    template <class Action>
    static auto serve(void* self, const void* caller, Action action);
    std::uint32_t transfer(tlm::tlm_command command, std::uint32_t address, std::uint32_t value);
    sc_core::sc_time access_time() const;
    void take_interrupts();
    void return_to_firmware();

    native_program program_;
    afesim_host_port port_{};
    const void* caller_ = nullptr;
    bool masked_ = false;
    bool halted_ = false;
};

} // namespace afesim::mcu
