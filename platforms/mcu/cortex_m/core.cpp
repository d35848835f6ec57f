#include "platforms/mcu/cortex_m/core.hpp"

#include "platforms/mcu/cortex_m/thumb.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace afesim::cortex_m {
namespace {

constexpr std::size_t emulator_stack_bytes = std::size_t{2} << 20;
constexpr std::uint64_t clocks_to_stack = 12, clocks_to_unstack = 10, extra_clocks_of_access = 1;
constexpr std::uint64_t instructions_between_polls = 1 << 14;

/// QEMU's numbers for the processor's own exceptions.
enum qemu_trap : std::uint32_t {
    undefined_trap = 1,
    svc_trap = 2,
    fetch_abort = 3,
    data_abort = 4,
    bkpt_trap = 7,
    arm_state_trap = 18
};

std::string memory_fault_text(uc_mem_type kind, std::uint64_t address) {
    const char* text = "bus fault: read of {:#010x}, where there is no memory";
    if (kind == UC_MEM_WRITE_UNMAPPED) text = "bus fault: write to {:#010x}, where there is no memory";
    if (kind == UC_MEM_WRITE_PROT) text = "bus fault: write to {:#010x}, which is in flash";
    if (kind == UC_MEM_FETCH_UNMAPPED || kind == UC_MEM_FETCH_PROT)
        text = "bus fault: jump to {:#010x}, where there is no code";
    return fmt::format(fmt::runtime(text), address);
}

} // namespace

std::unique_ptr<mcu::processor> load(const char* name, mcu::processor_setup setup, const board::options& chosen) {
    elf_image image = read_elf_image(chosen.firmware, setup.memories);
    return std::make_unique<core>(name, std::move(setup), chosen, std::move(image));
}

core::core(const sc_core::sc_module_name& name, mcu::processor_setup setup, const board::options& chosen,
           elf_image image)
    : processor(name, std::move(setup), emulator_stack_bytes), image_(std::move(image)),
      quantum_(static_cast<double>(chosen.parameters.quantum), sc_core::SC_PS) {
    install_hooks();
    engine_.set(UC_ARM_REG_SP, mcu::value_at(find_bytes(setup_.memories, 0, 4)) & ~3U);
    engine_.set(UC_ARM_REG_LR, ~0U);
    pc_ = next_pc_ = mcu::value_at(find_bytes(setup_.memories, 4, 4)) & ~1U;
    if (chosen.gdb_port) debugger_ = std::make_unique<gdb_server>(*chosen.gdb_port, static_cast<debug_target&>(*this));
}

void core::install_hooks() {
    const auto hook = [this](int kind, auto* callback) {
        uc_hook unused = 0;
        engine::check(uc_hook_add(engine_.handle(), &unused, kind, reinterpret_cast<void*>(callback), this, 1, 0));
    };
    // Only a hook on every instruction gives an exact clock, and an exact pc at a fault. Firmware that sleeps between
    // frames runs too few for the cost to show.
    hook(
        UC_HOOK_CODE, +[](uc_engine*, std::uint64_t address, std::uint32_t, void* self) {
            static_cast<core*>(self)->before_instruction(static_cast<std::uint32_t>(address));
        });
    hook(
        UC_HOOK_INTR, +[](uc_engine* unicorn, std::uint32_t number, void* self) {
            static_cast<core*>(self)->trap_ = number;
            uc_emu_stop(unicorn);
        });
    hook(
        UC_HOOK_MEM_INVALID, +[](uc_engine*, uc_mem_type kind, std::uint64_t address, int, std::int64_t, void* self) {
            std::string& text = static_cast<core*>(self)->memory_fault_;
            if (text.empty()) text = memory_fault_text(kind, address);
            return false;
        });

    const auto read = [](uc_engine*, std::uint64_t offset, unsigned length, void* context) -> std::uint64_t {
        const auto& [owner, base, size] = *static_cast<window*>(context);
        return owner->transfer(tlm::TLM_READ_COMMAND, base + static_cast<std::uint32_t>(offset), length, 0);
    };
    const auto write = [](uc_engine*, std::uint64_t offset, unsigned length, std::uint64_t value, void* context) {
        const auto& [owner, base, size] = *static_cast<window*>(context);
        owner->transfer(tlm::TLM_WRITE_COMMAND, base + static_cast<std::uint32_t>(offset), length,
                        static_cast<std::uint32_t>(value));
    };
    windows_ = {window{this, 0x4000'0000, 0x3000'0000}, window{this, 0xe000'0000, 0x10'0000}};
    for (window& each : windows_)
        engine::check(uc_mmio_map(engine_.handle(), each.base, each.size, read, &each, write, &each));
}

void core::run() {
    if (debugger_) debugger_->attach();
    std::string cause;
    try {
        for (;;) {
            catch_up();
            if (interrupt_is_due())
                take_exception(interrupts_.next(engine_.priority_mask()));
            else
                run_until_stop();
        }
    } catch (const usage_fault& error) {
        cause = error.what();
    }
    fault(stop_signal::bus_error, std::move(cause));
}

void core::run_until_stop() {
    interrupted_ = false;
    trap_.reset();
    memory_fault_.clear();
    const uc_err result = uc_emu_start(engine_.handle(), next_pc_ | 1, ~0U, 0, 0);
    next_pc_ = engine_.get(UC_ARM_REG_PC);
    const thumb::hint hint = thumb::hint_of(halfword_at(pc_), halfword_at(pc_ + 2));

    if (debugger_jump_) {
        next_pc_ = *std::exchange(debugger_jump_, std::nullopt);
        resuming_ = true;
    } else if (interrupted_) {
        return;
    } else if (engine::is_exception_return(next_pc_) && interrupts_.running() != mcu::nvic::none) {
        next_pc_ = engine_.return_from_exception(next_pc_ | 1);
        interrupts_.leave();
        clocks_ahead_ += clocks_to_unstack;
    } else if (!memory_fault_.empty()) {
        fault(stop_signal::bus_error, memory_fault_);
    } else if (trap_) {
        handle_trap(*trap_);
    } else if (hint != thumb::hint::none) {
        // WFE may always end at once, so only WFI sleeps.
        next_pc_ = pc_ + thumb::length_of(halfword_at(pc_));
        if (hint == thumb::hint::wait_for_interrupt) sleep();
    } else if (result != UC_ERR_OK) {
        const bool thumb_state = (engine_.get(UC_ARM_REG_XPSR) >> 24 & 1) != 0;
        handle_trap(thumb_state ? undefined_trap : arm_state_trap);
    }
}

void core::handle_trap(std::uint32_t number) {
    switch (number) {
    case svc_trap:
        catch_up();
        interrupts_.raise(mcu::nvic::svcall);
        if (interrupts_.next(engine_.priority_mask()) == mcu::nvic::none)
            return fault(stop_signal::illegal_instruction, "SVC while its priority is masked");
        return take_exception(interrupts_.next(engine_.priority_mask()));
    case bkpt_trap:
        if (!debugger_ || !debugger_->connected())
            return fault(stop_signal::trap, "breakpoint instruction without a debugger");
        debugger_->stop(stop_signal::trap);
        end_if_killed();
        next_pc_ = std::exchange(debugger_jump_, std::nullopt).value_or(pc_ + 2);
        return;
    case fetch_abort: return fault(stop_signal::bus_error, memory_fault_text(UC_MEM_FETCH_PROT, next_pc_));
    case data_abort: return fault(stop_signal::bus_error, "bus fault: an access that must be aligned is not");
    case arm_state_trap:
        return fault(stop_signal::illegal_instruction,
                     fmt::format("jump to {:#010x} without the Thumb bit, as through a null pointer", next_pc_));
    default:
        const std::uint32_t first = halfword_at(pc_);
        fault(stop_signal::illegal_instruction,
              thumb::length_of(first) == 2
                  ? fmt::format("undefined instruction {:#06x}", first)
                  : fmt::format("undefined instruction {:#06x}{:04x}", first, halfword_at(pc_ + 2)));
    }
}

void core::take_exception(unsigned number) {
    next_pc_ = engine_.enter_exception(number, next_pc_, interrupts_.vector_table());
    interrupts_.enter(number);
    clocks_ahead_ += clocks_to_stack;
}

void core::sleep() {
    catch_up();
    while (interrupts_.next(engine_.base_priority()) == mcu::nvic::none) {
        if (!debugger_) {
            wait(interrupts_.raised());
            continue;
        }
        if (debugger_->poll()) return;
        wait(sc_core::sc_time(100, sc_core::SC_US), interrupts_.raised());
    }
}

void core::fault(stop_signal kind, std::string cause) {
    catch_up();
    if (debugger_) debugger_->stop(kind, cause);
    fail(std::exchange(cause, {})); // Frees the text, as this thread is never resumed.
    catch_up();
}

std::uint32_t core::halfword_at(std::uint32_t address) {
    const std::uint8_t* bytes = find_bytes(setup_.memories, address, 2);
    return bytes ? std::uint32_t{bytes[0]} | std::uint32_t{bytes[1]} << 8 : 0;
}

bool core::interrupt_is_due() const {
    if (!interrupts_.anything_pending() || resuming_ || (debugger_ && debugger_->stepping())) return false;
    return interrupts_.next(engine_.priority_mask()) != mcu::nvic::none;
}

void core::before_instruction(std::uint32_t address) {
    if (clocks_ahead_ >= clocks_in_slice_) catch_up();
    // Unicorn cannot stop inside an IT block.
    const bool can_stop = address <= it_address_ || address >= it_end_;
    if (can_stop && !debugger_jump_ && interrupt_is_due()) {
        interrupted_ = true;
        uc_emu_stop(engine_.handle());
        return;
    }

    pc_ = address;
    if (debugger_) {
        if (++instructions_ % instructions_between_polls == 0) debugger_->poll();
        if (!std::exchange(resuming_, false) && !debugger_jump_) debugger_->before_instruction(address);
        end_if_killed();
        if (debugger_jump_ && can_stop) return static_cast<void>(uc_emu_stop(engine_.handle()));
    }
    ++clocks_ahead_;
    if (int count = thumb::it_block_length(halfword_at(address))) {
        it_address_ = address;
        for (it_end_ = address + 2; count > 0; --count) it_end_ += thumb::length_of(halfword_at(it_end_));
    }
}

std::uint32_t core::transfer(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t value) {
    sc_core::sc_time delay =
        clock_period() * static_cast<double>(std::exchange(clocks_ahead_, 0) + extra_clocks_of_access);
    std::string problem = access(command, address, std::min(length, 4U), value, delay);
    if (delay != sc_core::SC_ZERO_TIME) wait(delay);
    plan_next_slice();
    if (!problem.empty()) fault(stop_signal::bus_error, std::move(problem));
    return value;
}

void core::catch_up() {
    if (clocks_ahead_ != 0 && !halted_) wait(clock_period() * static_cast<double>(std::exchange(clocks_ahead_, 0)));
    plan_next_slice();
}

void core::plan_next_slice() {
    // Unicorn's frames cannot be unwound, so a halted core stays where it is: a thread without sensitivity never wakes.
    while (halted_) wait();
    const sc_core::sc_time slice = std::min(quantum_, interrupts_.next_tick() - sc_core::sc_time_stamp());
    clocks_in_slice_ = std::max<std::uint64_t>(1, slice.value() / clock_period().value());
}

void core::end_if_killed() {
    if (!debugger_->killed()) return;
    fail("gdb killed it");
    catch_up();
}

void core::halt(int exit_code) {
    halted_ = true;
    if (debugger_) debugger_->report_exit(exit_code);
}

std::string core::position() const {
    const std::uint32_t link = engine_.get(UC_ARM_REG_LR);
    return fmt::format("pc {}; lr {}", image_.describe(pc_),
                       image_.describe(engine::is_exception_return(link) ? link : link & ~1U));
}

} // namespace afesim::cortex_m
