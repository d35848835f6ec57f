// What happens while Unicorn runs.
#include "platforms/imager/detail/control/payload.hpp"
#include "platforms/mcu/cortex_m/core.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace afesim::cortex_m {
namespace {

constexpr std::uint64_t extra_clocks_of_access = 1, clocks_between_polls = 1 << 14;

} // namespace

void core::install_hooks() {
    const auto hook = [this](int kind, auto* callback) {
        uc_hook unused = 0;
        engine::check(uc_hook_add(engine_.handle(), &unused, kind, reinterpret_cast<void*>(callback), this, 1, 0));
    };
    // Only a hook on every instruction gives an exact clock, and an exact pc at a fault.
    hook(
        UC_HOOK_CODE, +[](uc_engine*, std::uint64_t address, std::uint32_t, void* self) {
            static_cast<core*>(self)->before_instruction(static_cast<std::uint32_t>(address));
        });
    hook(
        UC_HOOK_INTR, +[](uc_engine* unicorn, std::uint32_t number, void* self) {
            core& owner = *static_cast<core*>(self);
            if (owner.stop_ == stop::none) {
                owner.stop_ = stop::trap;
                owner.trap_ = number;
            }
            uc_emu_stop(unicorn);
        });
    hook(
        UC_HOOK_MEM_INVALID, +[](uc_engine*, uc_mem_type kind, std::uint64_t place, int, std::int64_t, void* self) {
            core& owner = *static_cast<core*>(self);
            const auto address = static_cast<std::uint32_t>(place);
            if (owner.stop_ != stop::none) return false;
            if (kind == UC_MEM_WRITE_PROT) {
                owner.refuse_transfer(fmt::format("bus fault: write to {:#010x}, which is in flash", address), address);
            } else {
                const std::string cause = fmt::format("bus fault: jump to {:#010x}, where there is no code", address);
                owner.stop_ = owner.stop_for({faults::ibuserr, cause});
            }
            return false;
        });

    const auto read = [](uc_engine*, std::uint64_t offset, unsigned length, void* context) -> std::uint64_t {
        const auto& [owner, base] = *static_cast<window*>(context);
        return owner->transfer(tlm::TLM_READ_COMMAND, base + static_cast<std::uint32_t>(offset), length, 0);
    };
    const auto write = [](uc_engine*, std::uint64_t offset, unsigned length, std::uint64_t value, void* context) {
        const auto& [owner, base] = *static_cast<window*>(context);
        owner->transfer(tlm::TLM_WRITE_COMMAND, base + static_cast<std::uint32_t>(offset), length,
                        static_cast<std::uint32_t>(value));
    };
    const auto map_gap = [&](std::uint64_t begin, std::uint64_t end) {
        if (begin >= end) return;
        window& gap = windows_.emplace_back(window{this, static_cast<std::uint32_t>(begin)});
        engine::check(uc_mmio_map(engine_.handle(), begin, end - begin, read, &gap, write, &gap));
    };
    mcu::memory_list sorted = setup_.memories;
    std::sort(sorted.begin(), sorted.end(), [](const auto& a, const auto& b) { return a.base < b.base; });
    std::uint64_t mapped_to = 0;
    for (const mcu::memory& each : sorted) {
        map_gap(mapped_to, each.base);
        mapped_to = std::uint64_t{each.base} + each.size;
    }
    map_gap(mapped_to, std::uint64_t{1} << 32);
}

inline void core::before_instruction(std::uint32_t address) {
    if (clocks_ >= next_look_ || address - code_.base >= code_.size) return look_closer(address);
    const std::uint8_t* bytes = code_.at(address);
    if (kinds_[bytes[0] | std::size_t{bytes[1]} << 8] & kinds_to_inspect_) return look_closer(address);
    pc_ = address;
    // An IT instruction pays for its whole block, as Unicorn calls no hook for what it skips.
    clocks_ += it_.holds(address) ? 0 : 1;
}

void core::look_closer(std::uint32_t address) {
    if (!code_.holds(address, 2)) {
        if (const mcu::memory* place = find_memory(setup_.memories, address, 2)) code_ = *place;
    }
    const thumb::instruction next = instruction_at(address);
    if (stop_ != stop::none) return note_overrun(next);

    pc_ = address;
    const bool in_block = it_.holds(address);
    const stop reason = inspect(next);
    if (reason != stop::exception && reason != stop::debugger && !in_block) ++clocks_;
    if (reason != stop::none) {
        stop_engine(reason, !in_block);
        if (in_block) note_overrun(next);
        return;
    }
    if ((kinds_[next.first] & thumb::if_then) && model_.is_armv7)
        clocks_ += open_it_block(address + 2, next.first & 0xff);
}

core::stop core::inspect(const thumb::instruction& next) {
    const bool in_block = it_.holds(next.address);
    if (clocks_ >= next_look_) {
        if (clocks_ >= slice_end_) catch_up();
        read_masks();
        if (!in_block && clocks_ >= watch_.next_clock()) {
            if (!watch_.is_watching()) wakings_at_watch_ = interrupts_.wakings();
            if (watch_.closes_loop(next.address, clocks_, engine_)) skip_idle_turns();
        }
        const bool is_due = control_.registers.reset != mcu::reset_request::none ||
                            (interrupts_.next(masks_) != mcu::nvic::none && !(debugger_ && debugger_->stepping()));
        // Waiting for the end of an IT block is cheaper than stopping inside it.
        if (is_due && !in_block) return stop::exception;
        next_look_ = is_due || has_debugger() ? 0 : std::min(slice_end_, watch_.next_clock());
    }

    const unsigned kind = kinds_[next.first];
    const bool watching = watch_.is_watching(), debugging = has_debugger();
    std::optional<thumb::memory_access> access;
    if (watching || (debugging && debugger_->has_watchpoints()) ||
        (kind & kinds_to_inspect_ & (thumb::aligned_access | thumb::any_access)))
        access = next.access(engine_);
    if (debugging) {
        if (clocks_ >= next_poll_) {
            next_poll_ = clocks_ + clocks_between_polls;
            debugger_->poll();
        }
        if (debugger_->wants_stop(next.address, access)) return stop::debugger;
    }
    if (watching && access) watch_.note_memory(setup_.memories, *access);

    if (kind & thumb::coprocessor) {
        watch_.give_up(clocks_); // It does not compare the floating-point registers.
        if (model_.has_fpu() && next.what() == thumb::operation::floating_point && !may_use_fpu())
            return stop_for({faults::nocp, "a floating-point instruction, while CPACR keeps the FPU off"});
    }
    const bool traps_all = (control_.registers.ccr & mcu::control_registers::trap_unaligned) != 0;
    if (access && !access->is_aligned() && (access->must_be_aligned || traps_all))
        return stop_for({faults::unaligned, fmt::format("unaligned access to {:#010x}, {}", access->address,
                                                        access->must_be_aligned ? "which this instruction cannot make"
                                                                                : "while CCR.UNALIGN_TRP is set")});
    return kind & (thumb::system | thumb::division) ? check_operation(next) : stop::none;
}

core::stop core::check_operation(const thumb::instruction& next) {
    using thumb::operation;
    const operation what = next.what();
    if (what != operation::other && what != operation::change_state && what != operation::divide)
        watch_.give_up(clocks_);
    switch (what) {
    case operation::yield:
    case operation::wait_for_event:
    case operation::wait_for_interrupt: return stop::hint;
    case operation::send_event: interrupts_.event_register = true; break;
    case operation::change_state:
        masks_are_stale_ = true;
        next_look_ = 0;
        break;
    case operation::load_exclusive: exclusive_ = true; break;
    case operation::clear_exclusive: exclusive_ = false; break;
    case operation::store_exclusive:
        if (!std::exchange(exclusive_, false) && model_.is_armv7) return stop::failed_store_exclusive;
        break;
    case operation::divide:
        if ((control_.registers.ccr & mcu::control_registers::trap_division) &&
            engine_.core_register(next.divisor_register()) == 0)
            return stop_for({faults::divbyzero, "division by zero, while CCR.DIV_0_TRP is set"});
        break;
    default: break;
    }
    return stop::none;
}

bool core::may_use_fpu() {
    constexpr std::uint32_t fpu_for_all = mcu::control_registers::fpu_for_all;
    const std::uint32_t rights = control_.registers.cpacr & fpu_for_all;
    if (rights == fpu_for_all || (rights == mcu::control_registers::fpu_for_privileged && privileged_)) return true;
    // Images for the generic board could always do without CPACR. One that touches it, or is ready for the fault, gets
    // the architecture's behaviour.
    if (image_.load_address != 0 || control_.registers.cpacr_written || interrupts_.is_enabled(mcu::nvic::usage_fault))
        return false;
    warn(board::firmware_rules::fpu_off,
         fmt::format("the firmware uses the FPU without enabling it in CPACR, which would be a fault on a "
                     "real processor ({})",
                     position()));
    control_.registers.cpacr = fpu_for_all | fpu_for_all << 2;
    plan_next_slice();
    return true;
}

core::stop core::stop_for(fault found) {
    fault_ = std::move(found);
    return stop::fault;
}

std::uint32_t core::transfer(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t value) {
    if (stop_ != stop::none) return 0;
    const bool reading = command == tlm::TLM_READ_COMMAND;
    length = std::min(length, 4U);
    clocks_ += extra_clocks_of_access;
    if (!privileged_ && mcu::system_control::holds(address) && !control_.is_open_without_privilege(address)) {
        refuse_transfer(
            fmt::format("bus fault: {} {:#010x}, which needs privilege", board::access_words(reading), address),
            address);
        return 0;
    }

    if (reading && length == 4 && mcu::system_control::is_timer(address)) {
        value = control_.read(address, clocks_ - caught_up_at_);
    } else {
        sc_core::sc_time delay = clock_.span(clocks_ - std::exchange(caught_up_at_, clocks_));
        std::string problem = access(command, address, length, value, delay);
        if (delay != sc_core::SC_ZERO_TIME) wait(delay);
        plan_next_slice();
        const bool is_ignored = (control_.registers.ccr & mcu::control_registers::ignore_bus_faults) &&
                                interrupts_.execution_priority(masks_) < 0;
        if (!problem.empty() && !is_ignored) refuse_transfer(std::move(problem), address);
    }

    if (watch_.is_watching() && reading && is_steady(address))
        watch_.note_peripheral({address, length, value});
    else
        watch_.give_up(clocks_);
    return value;
}

void core::refuse_transfer(std::string problem, std::uint32_t address) {
    stop_engine(stop_for({faults::preciserr, std::move(problem), address}), false);
}

// Unicorn cannot stop inside an IT block, and runs on to its end. So the registers are saved here, accesses to
// peripherals are dropped, and stores to memory are noted, for run_until_stop to undo.
void core::stop_engine(stop reason, bool can_stop_at_once) {
    stop_ = reason;
    next_look_ = 0;
    has_overrun_ = !can_stop_at_once;
    if (has_overrun_) engine_.save();
    uc_emu_stop(engine_.handle());
}

void core::note_overrun(const thumb::instruction& next) {
    const std::optional<thumb::memory_access> access = next.access(engine_);
    if (!has_overrun_ || !access || !access->is_store) return;
    for (std::uint32_t i = 0; i < access->length; ++i)
        if (std::uint8_t* byte = find_bytes(setup_.memories, access->address + i, 1))
            overwritten_.emplace_back(byte, *byte);
}

/// Returns how many instructions it has.
unsigned core::open_it_block(std::uint32_t start, std::uint32_t state) {
    it_ = {start, 0, state};
    unsigned count = 0;
    for (; thumb::is_in_block(state); state = thumb::advance(state), ++count)
        it_.bytes += instruction_at(start + it_.bytes).length();
    return count;
}

std::uint32_t core::it_state_at(std::uint32_t address) const {
    if (!it_.holds(address)) return 0;
    std::uint32_t state = it_.state;
    for (std::uint32_t place = it_.start; place < address; place += instruction_at(place).length())
        state = thumb::advance(state);
    return state;
}

void core::read_masks() {
    if (!std::exchange(masks_are_stale_, false)) return;
    privileged_ = engine_.is_privileged();
    const auto mask = [this](int id) { return privileged_ ? engine_.get(id) : engine_.get_system(id); };
    const std::uint32_t basepri = mask(UC_ARM_REG_BASEPRI);
    masks_ = {mask(UC_ARM_REG_PRIMASK) != 0, mask(UC_ARM_REG_FAULTMASK) != 0, basepri & interrupts_.priority_mask()};
    if (basepri != masks_.basepri) engine_.set_system(UC_ARM_REG_BASEPRI, masks_.basepri);
}

} // namespace afesim::cortex_m
