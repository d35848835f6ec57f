// Exception entry and return, and faults: ARMv7-M Architecture Reference Manual, B1.5.6 to B1.5.15.
#include "platforms/mcu/cortex_m/core.hpp"

#include <fmt/core.h>

#include <utility>

namespace afesim::cortex_m {
namespace {

using mcu::nvic;

constexpr std::uint64_t clocks_to_stack = 12, clocks_to_unstack = 10, clocks_to_chain = 6;

constexpr std::array stacked_registers{UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                       UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};
constexpr std::uint32_t return_address_offset = 0x18, xpsr_offset = 0x1c, float_offset = 0x20, fpscr_offset = 0x60;
constexpr int stacked_floats = 16;

/// The bits of EXC_RETURN.
constexpr std::uint32_t return_base = 0xffff'ffe1, return_process_stack = 4, return_thread = 8, return_basic = 16;

constexpr std::uint32_t frame_bytes(bool with_floats) { return with_floats ? 0x68 : 0x20; }
constexpr int stack_of(std::uint32_t code) { return code & return_process_stack ? UC_ARM_REG_PSP : UC_ARM_REG_MSP; }

std::uint8_t* frame_at(const mcu::memory_list& memories, std::uint32_t address, bool with_floats) {
    const mcu::memory* place = find_memory(memories, address, frame_bytes(with_floats));
    return place && place->writable ? place->at(address) : nullptr;
}

std::string exception_name(unsigned exception) {
    constexpr std::array<std::string_view, nvic::first_irq> names{
        "", "", "NMI", "HardFault", "MemManage",    "BusFault", "UsageFault", "",
        "", "", "",    "SVCall",    "DebugMonitor", "",         "PendSV",     "SysTick"};
    return exception < names.size() ? std::string(names[exception]) : fmt::format("IRQ {}", exception - names.size());
}

stop_signal signal_of(unsigned exception) {
    if (exception == nvic::bus_fault || exception == nvic::mem_manage) return stop_signal::bus_error;
    return stop_signal::illegal_instruction;
}

} // namespace

std::uint32_t core::vector_of(unsigned exception) const {
    const std::uint8_t* bytes = find_bytes(setup_.memories, control_.registers.vtor + 4 * exception, 4);
    return bytes ? mcu::value_at(bytes) : 0;
}

bool core::has_handler(unsigned exception) const {
    const std::uint32_t vector = vector_of(exception);
    return vector % 2 != 0 && find_memory(setup_.memories, vector - 1, 2);
}

/// Takes the most urgent exception, which must be able to pre-empt.
void core::take_exception() {
    const std::uint32_t control_bits = engine_.get(UC_ARM_REG_CONTROL);
    const std::uint32_t code = return_base | (control_bits & control::float_context ? 0 : return_basic) |
                               (interrupts_.running == nvic::none ? return_thread : 0) |
                               (control_bits & control::process_stack ? return_process_stack : 0);
    if (!push_frame()) {
        const std::string cause =
            fmt::format("bus fault: an exception's stack frame at {:#010x} is not in RAM", engine_.get(UC_ARM_REG_SP));
        if (!pend_fault({faults::stkerr, cause})) return;
    }
    clocks_ += clocks_to_stack;
    enter_handler(interrupts_.most_urgent(), code);
}

bool core::push_frame() {
    const std::uint32_t stack = engine_.get(UC_ARM_REG_SP);
    const bool floats = (engine_.get(UC_ARM_REG_CONTROL) & control::float_context) != 0;
    const bool padded = (stack & 4) && (floats || (control_.registers.ccr & mcu::control_registers::align_stack));
    const std::uint32_t address = (stack - frame_bytes(floats) - (padded ? 4 : 0)) & ~3U;
    engine_.set(UC_ARM_REG_SP, address);
    std::uint8_t* frame = frame_at(setup_.memories, address, floats);
    if (!frame) return false;

    for (std::size_t i = 0; i < stacked_registers.size(); ++i)
        mcu::put_value(frame + 4 * i, engine_.get(stacked_registers[i]));
    mcu::put_value(frame + return_address_offset, pc_);
    mcu::put_value(frame + xpsr_offset, engine_.get(UC_ARM_REG_XPSR) | (padded ? xpsr::padded : 0));
    if (floats) {
        for (int i = 0; i < stacked_floats; ++i)
            mcu::put_value(frame + float_offset + 4 * i, engine_.get(UC_ARM_REG_S0 + i));
        mcu::put_value(frame + fpscr_offset, engine_.get(UC_ARM_REG_FPSCR));
        control_.registers.fpcar = address + float_offset;
    }
    return true;
}

void core::enter_handler(unsigned exception, std::uint32_t return_code) {
    const std::uint32_t vector = vector_of(exception);
    if (!has_handler(exception)) {
        const std::uint32_t table = control_.registers.vtor;
        const std::string cause = find_memory(setup_.memories, table + 4 * exception, 4)
                                      ? fmt::format("exception {} has no handler: the vector of {} is {:#010x}",
                                                    exception, exception_name(exception), vector)
                                      : fmt::format("bus fault: the vector table at {:#010x} is not in memory", table);
        if (!has_handler(nvic::hard_fault)) return give_up(fmt::format("{} ({})", cause, position()));
        if (vector % 2 == 0) arm_state_cause_ = cause;
    }
    interrupts_.enter(exception);
    engine_.set(UC_ARM_REG_LR, return_code);
    engine_.set_mode(exception | (vector % 2 != 0 ? xpsr::thumb : 0),
                     engine_.get(UC_ARM_REG_CONTROL) & control::unprivileged);
    pc_ = vector & ~1U;
    exclusive_ = false;
    masks_are_stale_ = true;
}

void core::return_from_exception(std::uint32_t code) {
    catch_up();
    const unsigned finished = interrupts_.running;
    const std::optional<fault> mistake = check_return(code);
    interrupts_.leave(finished);
    if (finished != nvic::nmi) engine_.set(UC_ARM_REG_FAULTMASK, 0);
    masks_are_stale_ = true;
    exclusive_ = false;
    read_masks();

    if (mistake) {
        if (!pend_fault(*mistake)) return;
    } else if (interrupts_.next(masks_) == nvic::none || (debugger_ && debugger_->stepping())) {
        pop_frame(code);
        clocks_ += clocks_to_unstack;
        history_.returned_from(finished, clocks_);
        if ((code & return_thread) && (control_.registers.scr & mcu::control_registers::sleep_on_exit))
            sleep(thumb::operation::wait_for_interrupt);
        return;
    } else {
        history_.returned_from(finished, clocks_);
    }
    // Tail-chaining: the frame stays for the next handler.
    clocks_ += clocks_to_chain;
    enter_handler(interrupts_.most_urgent(), code);
}

std::optional<fault> core::check_return(std::uint32_t code) {
    const auto invalid = [code](std::string_view why) {
        return fault{faults::invpc, fmt::format("return from an exception by {:#010x}, {}", code, why)};
    };
    const bool to_thread = (code & return_thread) != 0, floats = !(code & return_basic);
    const bool is_code = (code & ~(return_process_stack | return_thread | return_basic)) == return_base &&
                         (to_thread || !(code & return_process_stack)) && (!floats || model_.has_fpu());
    if (!is_code) return invalid("which is no EXC_RETURN value");
    if (!interrupts_.is_active(interrupts_.running)) return invalid("when the exception is not active");
    if (to_thread && interrupts_.active_count() > 1 &&
        !(control_.registers.ccr & mcu::control_registers::thread_from_any_level))
        return invalid("to thread mode while another exception is active");

    const std::uint32_t address = engine_.get(stack_of(code));
    const std::uint8_t* frame = frame_at(setup_.memories, address, floats);
    if (!frame)
        return fault{faults::unstkerr,
                     fmt::format("bus fault: an exception's stack frame at {:#010x} is not in RAM", address)};
    if (((mcu::value_at(frame + xpsr_offset) & xpsr::exception) == 0) != to_thread)
        return invalid(fmt::format("whose stack frame at {:#010x} has been overwritten", address));
    return std::nullopt;
}

void core::pop_frame(std::uint32_t code) {
    const bool floats = !(code & return_basic);
    const std::uint32_t address = engine_.get(stack_of(code));
    const std::uint8_t* frame = frame_at(setup_.memories, address, floats);
    const std::uint32_t status = mcu::value_at(frame + xpsr_offset);
    if (!(status & xpsr::thumb))
        arm_state_cause_ = fmt::format("an exception's stack frame at {:#010x} has been overwritten", address);

    for (std::size_t i = 0; i < stacked_registers.size(); ++i)
        engine_.set(stacked_registers[i], mcu::value_at(frame + 4 * i));
    if (floats) {
        for (int i = 0; i < stacked_floats; ++i)
            engine_.set(UC_ARM_REG_S0 + i, mcu::value_at(frame + float_offset + 4 * i));
        engine_.set(UC_ARM_REG_FPSCR, mcu::value_at(frame + fpscr_offset));
    }
    engine_.set(stack_of(code), address + frame_bytes(floats) + (status & xpsr::padded ? 4 : 0));
    engine_.set_mode(status & ~xpsr::padded, (engine_.get(UC_ARM_REG_CONTROL) & control::unprivileged) |
                                                 (code & return_process_stack ? control::process_stack : 0) |
                                                 (floats ? control::float_context : 0));
    pc_ = mcu::value_at(frame + return_address_offset) & ~1U;
    interrupts_.running = status & xpsr::exception;
    masks_are_stale_ = true;
}

void core::raise_fault(const fault& found) {
    catch_up();
    if (pend_fault(found)) take_exception();
}

/// Records a fault and makes its exception pending. False if gdb has taken the core elsewhere instead.
bool core::pend_fault(const fault& found) {
    if (has_debugger() && stop_for_debugger(gdb_server::reply_for(signal_of(found.kind.exception)), found.cause))
        return false;
    read_masks();
    mcu::control_registers& registers = control_.registers;
    registers.cfsr |= found.kind.cfsr | (found.address ? faults::bfar_valid : 0);
    registers.hfsr |= found.kind.hfsr;
    if (found.address) registers.bfar = *found.address;

    unsigned exception = found.kind.exception;
    if (exception != nvic::hard_fault && !interrupts_.can_preempt(exception, masks_)) {
        exception = nvic::hard_fault;
        registers.hfsr |= faults::forced;
    }
    const std::string text = fmt::format("{} ({})", found.cause, position());
    const std::string earlier = history_.is_in_handler() ? history_.first_open() + "; then, in its handler, " : "";
    if (!interrupts_.can_preempt(exception, masks_)) give_up(earlier + "lock-up: " + text);
    if (!has_handler(exception)) give_up(earlier + text);
    history_.raised(exception, text, clocks_);
    if (history_.is_stuck()) give_up(text + "; its handler only leads back to it");

    warn(board::firmware_rules::fault, fmt::format("{} taken: {}", exception_name(exception), text));
    interrupts_.set_pending(exception);
    return true;
}

/// Never returns.
void core::give_up(const std::string& cause) {
    halt(1);
    if (on_failure) on_failure(cause);
    plan_next_slice();
}

} // namespace afesim::cortex_m
