#pragma once

#include "platforms/mcu/core_model.hpp"
#include "platforms/mcu/private_bus/system_timer.hpp"
#include "platforms/mcu/private_bus/trace_units.hpp"

namespace afesim::mcu {

enum class reset_request { none, core_only, system };

/// The registers of the System Control Block that the processor acts on, under ARM's names, at their reset values.
struct control_registers {
    static constexpr std::uint32_t sleep_on_exit = 1U << 1, event_on_pending = 1U << 4;          // SCR
    static constexpr std::uint32_t thread_from_any_level = 1U << 0, user_sets_pending = 1U << 1, // CCR
        trap_unaligned = 1U << 3, trap_division = 1U << 4, ignore_bus_faults = 1U << 8, align_stack = 1U << 9;
    static constexpr std::uint32_t fpu_for_privileged = 1U << 20, fpu_for_all = 3U << 20; // CPACR.CP10

    std::uint32_t vtor = 0, scr = 0, ccr = align_stack;
    std::uint32_t cfsr = 0, hfsr = 0, dfsr = 0, mmfar = 0, bfar = 0;
    std::uint32_t cpacr = 0, fpccr = 0xc000'0000, fpcar = 0;
    bool cpacr_written = false;
    bool mpu_enabled = false;
    reset_request reset = reset_request::none;
};

/// The private peripheral bus: the registers of the NVIC, SysTick, the System Control Block and the trace units. Those
/// that are not modelled read as 0. Addresses are those of whole words.
class system_control {
public:
    system_control(const core_model& model, const core_clock& clock, nvic& interrupts, system_timer& timer,
                   const std::function<void(char)>& console);

    static bool holds(std::uint32_t address) { return address - trace_units::base < 0x4'2000; }
    /// Whether a register depends on nothing but the clock, so that it may be read ahead of the kernel's time.
    static bool is_timer(std::uint32_t address);
    bool is_open_without_privilege(std::uint32_t address) const;

    /// `lead` is in clocks.
    std::uint32_t read(std::uint32_t address, std::uint64_t lead = 0);
    /// The same, without any effect.
    std::uint32_t peek(std::uint32_t address, std::uint64_t lead = 0) const;
    /// `lanes` has the bits that are written; `value` is 0 elsewhere.
    void write(std::uint32_t address, std::uint32_t value, std::uint32_t lanes);

    void reset();

    control_registers registers;
    bool debugger_attached = false;

private:
    std::uint32_t read_nvic(std::uint32_t offset) const;
    void write_nvic(std::uint32_t offset, std::uint32_t value);
    std::uint32_t read_priorities(unsigned first_exception) const;
    void write_priorities(unsigned first_exception, std::uint32_t value);
    std::uint32_t exception_state() const;
    void change_exception_state(std::uint32_t value);
    std::uint32_t handler_state() const;
    void set_handler_state(std::uint32_t value);
    void write_armv7(std::uint32_t offset, std::uint32_t value, std::uint32_t merged);

    const core_model& model_;
    nvic& interrupts_;
    system_timer& timer_;
    trace_units trace_;
    std::uint32_t demcr_ = 0;
};

} // namespace afesim::mcu
