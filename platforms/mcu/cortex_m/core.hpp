#pragma once

#include "platforms/mcu/cortex_m/elf_image.hpp"
#include "platforms/mcu/cortex_m/fault.hpp"
#include "platforms/mcu/cortex_m/fault_history.hpp"
#include "platforms/mcu/cortex_m/gdb/gdb_server.hpp"
#include "platforms/mcu/cortex_m/loop_watch.hpp"
#include "platforms/mcu/cortex_m/semihosting.hpp"
#include "platforms/mcu/cortex_m_loader.hpp"

#include <deque>

namespace afesim::cortex_m {

/// A loosely timed Cortex-M. An instruction takes one clock. The core runs ahead of the board by up to a quantum, and
/// catches up before it touches a peripheral, sleeps or takes an exception.
///
/// Unicorn only executes instructions. A hook before each keeps the time, and stops Unicorn for everything else.
class core final : public mcu::processor, private debug_target {
public:
    core(const sc_core::sc_module_name& name, mcu::processor_setup setup, const mcu::options& chosen, elf_image image);

    void halt(int exit_code) override;
    std::string position() const override;
    std::string unrecovered_fault() const override { return history_.unrecovered(); }

private:
    /// Why Unicorn was stopped before the instruction at pc_.
    enum class stop { none, exception, fault, trap, hint, failed_store_exclusive, debugger };

    /// What Unicorn passes back with an access to the addresses between two memories.
    struct window {
        core* owner;
        std::uint32_t base;
    };

    struct it_block {
        std::uint32_t start = 0;
        std::uint32_t bytes = 0;
        std::uint32_t state = 0; ///< At the start.

        bool holds(std::uint32_t address) const { return address - start < bytes; }
    };

    // core.cpp: the main loop, and what follows each stop
    void run() override;
    void reset(mcu::reset_request kind);
    void run_until_stop();
    void handle_trap();
    void handle_breakpoint();
    void call_semihosting();
    void skip_instruction();
    thumb::instruction instruction_at(std::uint32_t address) const;

    // core_hooks.cpp: what happens while Unicorn runs
    void install_hooks();
    void before_instruction(std::uint32_t address);
    void look_closer(std::uint32_t address);
    stop inspect(const thumb::instruction& next);
    stop check_operation(const thumb::instruction& next);
    bool may_use_fpu();
    stop stop_for(fault found);
    std::uint32_t transfer(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t value);
    void refuse_transfer(std::string problem, std::uint32_t address);
    void stop_engine(stop reason, bool can_stop_at_once);
    void note_overrun(const thumb::instruction& next);
    unsigned open_it_block(std::uint32_t start, std::uint32_t state);
    std::uint32_t it_state_at(std::uint32_t address) const;
    void read_masks();

    // core_time.cpp
    void catch_up();
    void plan_next_slice();
    void sleep(thumb::operation hint);
    void skip_idle_turns();
    void wait_for_waking(std::optional<sc_core::sc_time> longest);
    void fail_if_fault_is_final();

    // core_exceptions.cpp
    void take_exception();
    bool push_frame();
    void enter_handler(unsigned exception, std::uint32_t return_code);
    void return_from_exception(std::uint32_t code);
    std::optional<fault> check_return(std::uint32_t code);
    void pop_frame(std::uint32_t code);
    void raise_fault(const fault& found);
    bool pend_fault(const fault& found);
    std::uint32_t vector_of(unsigned exception) const;
    bool has_handler(unsigned exception) const;
    void give_up(const std::string& cause);

    // core_debug.cpp
    /// Serves gdb until it resumes. True if it has moved the core elsewhere.
    bool stop_for_debugger(const std::string& reply, const std::string& message = {});
    bool has_debugger() const { return debugger_ && debugger_->connected(); }
    bool has_fpu() const override { return model_.has_fpu(); }
    std::uint32_t read_register(unsigned index) override;
    void write_register(unsigned index, std::uint32_t value) override;
    std::vector<std::uint8_t> read_memory(std::uint32_t address, std::uint32_t length) override;
    bool write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) override;
    void reset_system() override;
    std::string time_text() override;

    elf_image image_;
    engine engine_{model_, setup_.memories};
    std::deque<window> windows_;
    std::unique_ptr<gdb_server> debugger_;
    semihosting host_{setup_.memories, on_console};
    loop_watch watch_;
    fault_history history_;
    sc_core::sc_time quantum_;

    // Clocks that the core has run, which leave out those that it slept or skipped.
    std::uint64_t clocks_ = 0;
    std::uint64_t caught_up_at_ = 0;
    std::uint64_t slice_end_ = 0;
    std::uint64_t next_look_ = 0; ///< From when look_closer must be called.
    std::uint64_t next_poll_ = 0;
    std::uint64_t wakings_at_watch_ = 0;

    const thumb::kind_table& kinds_ = thumb::kinds();
    unsigned kinds_to_inspect_ = 0;
    mcu::memory code_;         ///< The memory that pc_ was last in.
    std::uint32_t pc_ = 0;     ///< The instruction that is running, or runs next.
    std::uint32_t blamed_ = 0; ///< The instruction that messages name.
    it_block it_;
    mcu::interrupt_masks masks_;
    bool privileged_ = true;
    bool masks_are_stale_ = true;
    bool exclusive_ = false; ///< The local monitor, as Unicorn's own cannot be cleared.

    stop stop_ = stop::none;
    std::uint32_t trap_ = 0;
    fault fault_;
    std::string arm_state_cause_; ///< Why the Thumb bit is clear, if not by a jump.
    bool has_overrun_ = false;
    std::vector<std::pair<std::uint8_t*, std::uint8_t>> overwritten_;
    bool moved_by_debugger_ = false;
    bool halted_ = false;
};

} // namespace afesim::cortex_m
