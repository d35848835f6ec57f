#include "platforms/mcu/cortex_m/core.hpp"

#include <fmt/core.h>

#include <utility>

namespace afesim::cortex_m {
namespace {

constexpr std::size_t emulator_stack_bytes = std::size_t{2} << 20;
constexpr std::uint32_t semihosting_breakpoint = 0xbeab, dfsr_breakpoint = 1U << 1;

/// QEMU's numbers for the processor's own exceptions.
enum qemu_trap : std::uint32_t {
    undefined_trap = 1,
    svc_trap = 2,
    fetch_abort = 3,
    data_abort = 4,
    bkpt_trap = 7,
    exception_return_trap = 8,
    coprocessor_trap = 17,
};

std::string encoding_text(const thumb::instruction& code) {
    return code.length() == 2 ? fmt::format("{:#06x}", code.first)
                              : fmt::format("{:#06x}{:04x}", code.first, code.second);
}

} // namespace

std::unique_ptr<mcu::processor> load(const char* name, mcu::processor_setup setup, const mcu::options& chosen) {
    elf_image image = read_elf_image(chosen.firmware, setup.memories);
    return std::make_unique<core>(name, std::move(setup), chosen, std::move(image));
}

core::core(const sc_core::sc_module_name& name, mcu::processor_setup setup, const mcu::options& chosen, elf_image image)
    : processor(name, std::move(setup), image.model ? *image.model : mcu::cortex_m7, emulator_stack_bytes),
      image_(std::move(image)), quantum_(static_cast<double>(chosen.parameters.quantum), sc_core::SC_PS) {
    install_hooks();
    reset(mcu::reset_request::core_only);
    if (chosen.gdb_port) debugger_ = std::make_unique<gdb_server>(*chosen.gdb_port, static_cast<debug_target&>(*this));
}

void core::reset(mcu::reset_request kind) {
    if (kind == mcu::reset_request::system && on_reset_request) on_reset_request();
    control_.reset();
    history_.reset();
    engine_.reset();
    const std::uint32_t entry = vector_of(1);
    engine_.set(UC_ARM_REG_SP, vector_of(0) & ~3U);
    engine_.set(UC_ARM_REG_LR, ~0U);
    engine_.set_mode(entry % 2 != 0 ? xpsr::thumb : 0, 0);
    pc_ = blamed_ = entry & ~1U;
    exclusive_ = false;
    masks_are_stale_ = true;
}

void core::run() {
    if (!image_.model)
        warn(board::firmware_rules::not_modelled,
             "the image is built for an architecture after ARMv7-M, and runs on a Cortex-M7");
    if (debugger_) debugger_->attach();
    control_.debugger_attached = has_debugger();
    for (;;) {
        catch_up();
        read_masks();
        if (control_.registers.reset != mcu::reset_request::none)
            reset(control_.registers.reset);
        else if (interrupts_.next(masks_) != mcu::nvic::none && !(debugger_ && debugger_->stepping()))
            take_exception();
        else
            run_until_stop();
    }
}

void core::run_until_stop() {
    const std::uint32_t status = engine_.get(UC_ARM_REG_XPSR);
    if (!(status & xpsr::thumb)) {
        const std::string jump = fmt::format("jump to {:#010x} without the Thumb bit, as through a null pointer", pc_);
        return raise_fault({faults::invstate, arm_state_cause_.empty() ? jump : std::exchange(arm_state_cause_, {})});
    }
    open_it_block(pc_, xpsr::it_state(status));
    watch_.cancel();
    stop_ = stop::none;
    next_look_ = 0;
    uc_emu_start(engine_.handle(), pc_ | 1, 0, 0, 0);

    if (std::exchange(has_overrun_, false)) {
        for (; !overwritten_.empty(); overwritten_.pop_back()) *overwritten_.back().first = overwritten_.back().second;
        engine_.restore();
        engine_.set_it_state(it_state_at(pc_));
    }
    blamed_ = pc_;
    if (stop_ == stop::none) {
        stop_ = stop::trap;
        trap_ = undefined_trap;
    }

    switch (stop_) {
    case stop::trap: return handle_trap();
    case stop::fault:
        if (fault_.kind.cfsr == faults::ibuserr.cfsr) pc_ = engine_.get(UC_ARM_REG_PC);
        return raise_fault(fault_);
    case stop::hint: {
        const thumb::operation hint = instruction_at(pc_).what();
        skip_instruction();
        return sleep(hint);
    }
    case stop::failed_store_exclusive:
        engine_.set(engine::core_register_id(instruction_at(pc_).exclusive_status_register()), 1);
        return skip_instruction();
    case stop::debugger: stop_for_debugger(debugger_->take_reason()); return;
    default: return;
    }
}

void core::handle_trap() {
    const std::uint32_t reached = engine_.get(UC_ARM_REG_PC);
    const bool thumb_state = (engine_.get(UC_ARM_REG_XPSR) & xpsr::thumb) != 0;
    const thumb::instruction last = instruction_at(pc_);
    switch (trap_) {
    case exception_return_trap: return return_from_exception(reached | (thumb_state ? 1 : 0));
    case svc_trap:
        pc_ = reached;
        catch_up();
        read_masks();
        if (!interrupts_.can_preempt(mcu::nvic::svcall, masks_))
            return raise_fault({{mcu::nvic::svcall}, "SVC while its priority is masked"});
        interrupts_.set_pending(mcu::nvic::svcall);
        return take_exception();
    case bkpt_trap: return last.first == semihosting_breakpoint ? call_semihosting() : handle_breakpoint();
    case fetch_abort:
        pc_ = reached;
        return raise_fault(
            {faults::iaccviol, fmt::format("memory fault: jump to {:#010x}, where code may not run", reached)});
    case data_abort:
        engine_.set_it_state(it_state_at(pc_));
        return raise_fault({faults::unaligned,
                            fmt::format("unaligned access to {:#010x}, which a {} does not allow",
                                        last.access(engine_).value_or(thumb::memory_access{}).address, model_.name)});
    default:
        if (!thumb_state) {
            pc_ = reached; // The next run finds the bit clear.
            return;
        }
        return raise_fault({trap_ == coprocessor_trap ? faults::nocp : faults::undefinstr,
                            fmt::format("undefined instruction {} on a {}", encoding_text(last), model_.name)});
    }
}

void core::handle_breakpoint() {
    control_.registers.dfsr |= dfsr_breakpoint;
    if (has_debugger()) {
        if (!stop_for_debugger(gdb_server::reply_for(stop_signal::trap))) skip_instruction();
        return;
    }
    catch_up();
    if (!interrupts_.can_preempt(mcu::nvic::debug_monitor, masks_))
        return raise_fault({faults::debugevt, "breakpoint instruction without a debugger"});
    interrupts_.set_pending(mcu::nvic::debug_monitor);
    take_exception();
}

void core::call_semihosting() {
    catch_up();
    const semihosting::outcome done =
        host_.call(engine_.get(UC_ARM_REG_R0), engine_.get(UC_ARM_REG_R1), sc_core::sc_time_stamp().to_seconds());
    if (!done.warning.empty()) warn(board::firmware_rules::semihosting, done.warning);
    if (done.exit_code) {
        halt(*done.exit_code);
        return on_semihosting_exit(*done.exit_code);
    }
    engine_.set(UC_ARM_REG_R0, done.result);
    skip_instruction();
}

void core::skip_instruction() {
    engine_.set_it_state(thumb::advance(xpsr::it_state(engine_.get(UC_ARM_REG_XPSR))));
    pc_ += instruction_at(pc_).length();
}

thumb::instruction core::instruction_at(std::uint32_t address) const {
    const auto halfword = [this](std::uint32_t place) {
        const std::uint8_t* bytes = code_.holds(place, 2) ? code_.at(place) : find_bytes(setup_.memories, place, 2);
        return bytes ? mcu::value_at(bytes, 2) : 0;
    };
    const std::uint32_t first = halfword(address);
    return {address, first, thumb::length_of(first) == 4 ? halfword(address + 2) : 0};
}

void core::halt(int exit_code) {
    halted_ = true;
    if (debugger_) debugger_->report_exit(exit_code);
}

std::string core::position() const {
    constexpr std::uint32_t lowest_return_code = 0xf000'0000;
    const std::uint32_t link = engine_.get(UC_ARM_REG_LR);
    return fmt::format("pc {}; lr {}", image_.describe(stop_ == stop::none ? pc_ : blamed_),
                       image_.describe(link >= lowest_return_code ? link : link & ~1U));
}

} // namespace afesim::cortex_m
