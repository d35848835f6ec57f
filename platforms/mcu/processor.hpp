#pragma once

#include "platforms/imager/detail/rules/firmware_rules.hpp"
#include "platforms/mcu/private_bus/system_control.hpp"
#include "platforms/mcu/processor_setup.hpp"

#include <afesim/core/detail/processes.hpp>
#include <tlm_utils/simple_initiator_socket.h>

#include <map>
#include <optional>
#include <set>
#include <string>

namespace afesim::mcu {

/// What runs firmware, whether that is compiled for the host or for a Cortex-M. It knows no board: it has the memories
/// of its setup and its private peripherals, from 0xe0000000, and any other access goes out of `bus`.
class processor : public sc_core::sc_module {
public:
    /// Accesses have 1, 2 or 4 bytes and their whole address. An error response is a bus fault. A target may wait.
    tlm_utils::simple_initiator_socket<processor> bus{"bus"};

    /// The firmware cannot go on, for this cause. The processor has halted.
    std::function<void(const std::string& cause)> on_failure;
    /// Native firmware has returned. The processor has halted.
    std::function<void(int code)> on_exit;
    /// An image asks for the run to end now. The processor has halted. At first this calls on_exit.
    std::function<void(int code)> on_semihosting_exit;
    /// The firmware or a debugger resets the system: the board's peripherals are to follow. Must not wait.
    std::function<void()> on_reset_request;
    /// Output by ITM or semihosting. At first this prints to standard output.
    std::function<void(char)> on_console;
    /// The firmware goes on after something that its author should hear of, such as a fault that it handles. At first
    /// this prints to standard error.
    std::function<void(std::string_view rule, const std::string& message)> on_warning;

    /// Interrupt lines, from 0. A line that is still high when its handler returns makes it pending again.
    void pulse_irq(unsigned irq) { interrupts_.set_pending(nvic::first_irq + irq); }
    void set_irq(unsigned irq, bool high) { interrupts_.set_line(irq, high); }

    /// SysTick and the cycle counter keep their counts.
    void set_clock_period(const sc_core::sc_time& period);
    const sc_core::sc_time& clock_period() const { return clock_.period(); }

    /// Runs nothing more. `exit_code` is for a debugger.
    virtual void halt(int exit_code) = 0;

    /// Where the firmware is, for messages: "pc 0x00000124 in main+0x10".
    virtual std::string position() const = 0;

    /// The fault whose handler has not returned, with its place; or nothing. A board that ends the run while the
    /// firmware is still going must fail it with this.
    virtual std::string unrecovered_fault() const { return {}; }

protected:
    processor(const sc_core::sc_module_name& name, processor_setup setup, const core_model& model,
              std::size_t stack_bytes);

    virtual void run() = 0;

    /// Reads or writes 1, 2 or 4 bytes. Returns what went wrong, or nothing. What is left of `delay` has yet to pass.
    std::string access(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                       sc_core::sc_time& delay);

    /// Reads without any effect, and in no time.
    std::optional<std::uint32_t> peek(std::uint32_t address, unsigned length);
    /// As processor_setup::is_steady, for any address.
    bool is_steady(std::uint32_t address) const;

    /// Passes each message on once.
    void warn(const detail::check& broken, const std::string& message);
    void fail(const std::string& cause);

    const processor_setup setup_;
    const core_model& model_;
    core_clock clock_;
    nvic interrupts_;
    system_timer timer_{"systick", clock_, setup_.systick_divider, interrupts_};
    system_control control_{model_, clock_, interrupts_, timer_, on_console};

private:
    struct banded_bit {
        std::uint32_t address;
        unsigned bit;
    };

    AFESIM_HAS_PROCESS(processor);
    void run_thread();

    std::optional<banded_bit> bit_band_target(std::uint32_t address, unsigned length) const;
    std::string access_directly(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                                sc_core::sc_time& delay);
    std::string access_bus(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                           sc_core::sc_time& delay);
    std::optional<std::uint32_t> peek_directly(std::uint32_t address, unsigned length);

    std::size_t stack_bytes_;
    std::map<std::string_view, std::set<std::string>> warnings_;
    tlm::tlm_generic_payload transaction_;
};

} // namespace afesim::mcu
