// How the core keeps step with the board, and how it passes idle time.
#include "platforms/mcu/cortex_m/core.hpp"

#include <algorithm>
#include <utility>

namespace afesim::cortex_m {

void core::catch_up() {
    if (clocks_ != caught_up_at_ && !halted_) wait(clock_.span(clocks_ - std::exchange(caught_up_at_, clocks_)));
    plan_next_slice();
}

/// Call after every wait, in which anything may have changed.
void core::plan_next_slice() {
    // Unicorn's frames cannot be unwound, so a halted core stays where it is: a thread without sensitivity never wakes.
    while (halted_) wait();
    std::uint64_t slice = quantum_.value() / clock_period().value();
    if (timer_.can_interrupt()) slice = std::min(slice, timer_.clocks_to_zero());
    slice_end_ = caught_up_at_ + std::max<std::uint64_t>(1, slice);
    next_look_ = 0;

    const mcu::control_registers& registers = control_.registers;
    kinds_to_inspect_ = thumb::if_then | thumb::aligned_access | thumb::system;
    if (registers.ccr & mcu::control_registers::trap_unaligned) kinds_to_inspect_ |= thumb::any_access;
    if (registers.ccr & mcu::control_registers::trap_division) kinds_to_inspect_ |= thumb::division;
    if (~registers.cpacr & mcu::control_registers::fpu_for_all) kinds_to_inspect_ |= thumb::coprocessor;
}

void core::sleep(thumb::operation hint) {
    if (hint == thumb::operation::yield) return;
    catch_up();
    read_masks();
    const bool takes_events = hint == thumb::operation::wait_for_event;
    mcu::interrupt_masks masks = masks_;
    if (!takes_events) masks.primask = false;
    while (interrupts_.next(masks) == mcu::nvic::none) {
        if (takes_events && std::exchange(interrupts_.event_register, false)) return;
        if (has_debugger() && debugger_->poll()) return;
        fail_if_fault_is_final();
        wait_for_waking(std::nullopt);
    }
}

// Only a SystemC process can change what the loop reads, so nothing is looked at again until the kernel's next event.
void core::skip_idle_turns() {
    catch_up();
    const std::vector<loop_watch::peripheral_read>& reads = watch_.peripheral_reads();
    const auto is_same = [this](const loop_watch::peripheral_read& read) {
        return peek(read.address, read.length) == read.value;
    };
    while (interrupts_.wakings() == wakings_at_watch_ && watch_.ram_is_unchanged() &&
           std::all_of(reads.begin(), reads.end(), is_same)) {
        if (has_debugger() && debugger_->poll()) return;
        if (reads.empty() && !watch_.reads_ram()) {
            fail_if_fault_is_final();
            wait_for_waking(std::nullopt);
            continue;
        }
        // As when it runs, the core sees a change to memory up to a quantum late.
        sc_core::sc_time quiet = std::min(sc_core::sc_time_to_pending_activity(), sc_core::sc_time(1, sc_core::SC_SEC));
        if (reads.empty()) quiet = std::max(quiet, quantum_);
        const std::uint64_t turns = quiet.value() / clock_.span(watch_.turn_clocks()).value() + 1;
        wait_for_waking(clock_.span(turns * watch_.turn_clocks()));
    }
}

void core::wait_for_waking(std::optional<sc_core::sc_time> longest) {
    if (has_debugger()) {
        const sc_core::sc_time between_polls(100, sc_core::SC_US);
        longest = std::min(longest.value_or(between_polls), between_polls);
    }
    if (longest)
        wait(*longest, interrupts_.woken());
    else
        wait(interrupts_.woken());
    plan_next_slice();
}

/// Call when only an interrupt can move the core on. No board has a source of NMI.
void core::fail_if_fault_is_final() {
    if (!history_.is_in_handler() || has_debugger()) return;
    for (unsigned exception = mcu::nvic::systick; exception < mcu::nvic::first_irq + interrupts_.irq_count();
         ++exception) {
        const bool can_come = exception != mcu::nvic::systick || timer_.can_interrupt();
        if (can_come && interrupts_.can_preempt(exception, {})) return;
    }
    give_up(history_.unrecovered());
}

} // namespace afesim::cortex_m
