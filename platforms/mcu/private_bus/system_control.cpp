// ARMv7-M Architecture Reference Manual, B3.2 to B3.4.
#include "platforms/mcu/private_bus/system_control.hpp"

#include "platforms/mcu/core_map.hpp"

#include <utility>

namespace afesim::mcu {
namespace {

// Registers that firmware for the board has no names for.
constexpr std::uint32_t ictr = 0x004, syst_calib = 0x01c, iabr = 0x300, cfsr = 0xd28, hfsr = 0xd2c, dfsr = 0xd30,
                        mmfar = 0xd34, bfar = 0xd38, mpu_ctrl = 0xd94, dhcsr = 0xdf0, demcr = 0xdfc, stir = 0xf00,
                        mvfr0 = 0xf40, mvfr1 = 0xf44, mvfr2 = 0xf48;
constexpr std::uint32_t nvic_bank_bytes = 0x80, irq_priority_bytes = 0x1f0, system_priority_bytes = 12;

constexpr std::uint32_t aircr_key = 0x05fa, aircr_key_read = 0xfa05'0000, vectreset = 1U << 0, sysresetreq = 1U << 2;
constexpr std::uint32_t rettobase = 1U << 11, isrpending = 1U << 22, nmipendset = 1U << 31;
constexpr std::uint32_t monitor_enable = 1U << 16, trace_enable = 1U << 24;

/// An exception, and its bit in SHCSR.
using handler_bit = std::pair<unsigned, unsigned>;
constexpr handler_bit active_bits[] = {{nvic::mem_manage, 0}, {nvic::bus_fault, 1},     {nvic::usage_fault, 3},
                                       {nvic::svcall, 7},     {nvic::debug_monitor, 8}, {nvic::pendsv, 10},
                                       {nvic::systick, 11}};
constexpr handler_bit pending_bits[] = {
    {nvic::usage_fault, 12}, {nvic::mem_manage, 13}, {nvic::bus_fault, 14}, {nvic::svcall, 15}};
constexpr handler_bit enable_bits[] = {{nvic::mem_manage, 16}, {nvic::bus_fault, 17}, {nvic::usage_fault, 18}};

constexpr std::uint32_t bits_if(bool condition, std::uint32_t mask) { return condition ? mask : 0; }

bool is_nvic_bank(std::uint32_t offset) { return offset >= core_map::iser.offset && offset < iabr + nvic_bank_bytes; }

unsigned first_exception_of_bank_word(std::uint32_t offset) { return nvic::first_irq + offset % nvic_bank_bytes * 8; }

/// The exception whose priority is in a word's low byte; `none` for any other register.
unsigned first_exception_of_priorities(std::uint32_t offset) {
    if (offset - core_map::ipr0.offset < irq_priority_bytes) return nvic::first_irq + offset - core_map::ipr0.offset;
    if (offset - core_map::shpr1.offset < system_priority_bytes)
        return nvic::mem_manage + offset - core_map::shpr1.offset;
    return nvic::none;
}

} // namespace

system_control::system_control(const core_model& model, const core_clock& clock, nvic& interrupts, system_timer& timer,
                               const std::function<void(char)>& console)
    : model_(model), interrupts_(interrupts), timer_(timer), trace_(clock, console) {}

void system_control::reset() {
    registers = {};
    timer_.reset();
    interrupts_.reset();
    interrupts_.set_enabled(nvic::debug_monitor, (demcr_ & monitor_enable) != 0);
}

bool system_control::is_timer(std::uint32_t address) {
    return address == trace_units::cycle_count || address == core_map::base + core_map::syst_csr.offset ||
           address == core_map::base + core_map::syst_cvr.offset;
}

bool system_control::is_open_without_privilege(std::uint32_t address) const {
    if (address == core_map::base + stir) return (registers.ccr & control_registers::user_sets_pending) != 0;
    constexpr std::uint32_t itm_bytes = 0x1000;
    return address - trace_units::base < itm_bytes;
}

std::uint32_t system_control::read(std::uint32_t address, std::uint64_t lead) {
    const std::uint32_t value = peek(address, lead);
    if (address == core_map::base + core_map::syst_csr.offset && core_map::countflag.place.extract(value))
        timer_.clear_flag(lead);
    return value;
}

std::uint32_t system_control::peek(std::uint32_t address, std::uint64_t lead) const {
    if (address - trace_units::base < trace_units::size) return model_.is_armv7 ? trace_.read(address, lead) : 0;
    const std::uint32_t offset = address - core_map::base;
    if (is_nvic_bank(offset)) return read_nvic(offset);
    if (const unsigned first = first_exception_of_priorities(offset)) return read_priorities(first);

    switch (offset) {
    case ictr: return (interrupts_.irq_count() - 1) / 32;
    case core_map::syst_csr.offset: return timer_.status(lead);
    case core_map::syst_rvr.offset: return timer_.reload();
    case core_map::syst_cvr.offset: return timer_.count(lead);
    case syst_calib: return timer_.calibration();
    case core_map::cpuid.offset: return model_.cpuid;
    case core_map::icsr.offset: return exception_state();
    case core_map::vtor.offset: return registers.vtor;
    case core_map::aircr.offset: return aircr_key_read | interrupts_.grouping() << 8;
    case core_map::scr.offset: return registers.scr;
    case core_map::ccr.offset: return registers.ccr | bits_if(!model_.is_armv7, control_registers::trap_unaligned);
    case core_map::shcsr.offset: return handler_state();
    case cfsr: return bits_if(model_.is_armv7, registers.cfsr);
    case hfsr: return bits_if(model_.is_armv7, registers.hfsr);
    case dfsr: return registers.dfsr;
    case mmfar: return registers.mmfar;
    case bfar: return bits_if(model_.is_armv7, registers.bfar);
    case core_map::cpacr.offset: return registers.cpacr;
    case dhcsr: return bits_if(debugger_attached, 1);
    case demcr: return demcr_;
    case core_map::fpccr.offset: return bits_if(model_.has_fpu(), registers.fpccr);
    case core_map::fpcar.offset: return registers.fpcar;
    case mvfr0:
    case mvfr1:
    case mvfr2: return model_.float_features.at((offset - mvfr0) / 4);
    default: return 0;
    }
}

void system_control::write(std::uint32_t address, std::uint32_t value, std::uint32_t lanes) {
    if (address - trace_units::base < trace_units::size) {
        if (model_.is_armv7) trace_.write(address, value, lanes);
        return;
    }
    const std::uint32_t offset = address - core_map::base;
    if (is_nvic_bank(offset)) return write_nvic(offset, value);
    const std::uint32_t merged = (peek(address) & ~lanes) | value;
    if (const unsigned first = first_exception_of_priorities(offset)) return write_priorities(first, merged);

    switch (offset) {
    case core_map::syst_csr.offset: return timer_.set_control(merged);
    case core_map::syst_rvr.offset: return timer_.set_reload(merged);
    case core_map::syst_cvr.offset: return timer_.clear_count();
    case core_map::icsr.offset: return change_exception_state(value);
    case core_map::vtor.offset: registers.vtor = merged & ~0x7fU; break;
    case core_map::aircr.offset:
        if (value >> 16 != aircr_key) break;
        if (model_.is_armv7) interrupts_.set_grouping(merged >> 8 & 7);
        if (model_.is_armv7 && (value & vectreset)) registers.reset = reset_request::core_only;
        if (value & sysresetreq) registers.reset = reset_request::system;
        break;
    case core_map::scr.offset:
        registers.scr = merged & 0x16;
        interrupts_.event_on_pending = (merged & control_registers::event_on_pending) != 0;
        break;
    case mpu_ctrl: registers.mpu_enabled = (value & 1) != 0; break;
    default:
        if (model_.is_armv7) write_armv7(offset, value, merged);
    }
}

void system_control::write_armv7(std::uint32_t offset, std::uint32_t value, std::uint32_t merged) {
    switch (offset) {
    case core_map::ccr.offset: registers.ccr = merged & (0x31b | bits_if(model_.has_caches, 0x7'0000)); break;
    case core_map::shcsr.offset: return set_handler_state(merged);
    case cfsr: registers.cfsr &= ~value; break;
    case hfsr: registers.hfsr &= ~value; break;
    case dfsr: registers.dfsr &= ~value; break;
    case mmfar: registers.mmfar = merged; break;
    case bfar: registers.bfar = merged; break;
    case core_map::cpacr.offset:
        registers.cpacr = merged & bits_if(model_.has_fpu(), 0xf0'0000);
        registers.cpacr_written = true;
        break;
    case demcr:
        demcr_ = merged & 0x0109'07f1;
        trace_.set_powered((demcr_ & trace_enable) != 0);
        interrupts_.set_enabled(nvic::debug_monitor, (demcr_ & monitor_enable) != 0);
        break;
    case stir: return interrupts_.set_pending(nvic::first_irq + (value & 0x1ff));
    case core_map::fpccr.offset: registers.fpccr = merged & 0xc000'0000; break;
    case core_map::fpcar.offset: registers.fpcar = merged & ~7U; break;
    default: break;
    }
}

std::uint32_t system_control::read_nvic(std::uint32_t offset) const {
    const auto is_set = offset < core_map::ispr.offset ? &nvic::is_enabled
                        : offset < iabr                ? &nvic::is_pending
                                                       : &nvic::is_active;
    std::uint32_t value = 0;
    for (unsigned i = 0; i < 32; ++i)
        value |= bits_if((interrupts_.*is_set)(first_exception_of_bank_word(offset) + i), 1U << i);
    return value;
}

void system_control::write_nvic(std::uint32_t offset, std::uint32_t value) {
    const std::uint32_t bank = offset - offset % nvic_bank_bytes;
    for (unsigned exception = first_exception_of_bank_word(offset); value != 0; value >>= 1, ++exception) {
        if (!(value & 1)) continue;
        if (bank < core_map::ispr.offset)
            interrupts_.set_enabled(exception, bank == core_map::iser.offset);
        else if (bank < iabr)
            interrupts_.set_pending(exception, bank == core_map::ispr.offset);
    }
}

std::uint32_t system_control::read_priorities(unsigned first_exception) const {
    std::uint32_t value = 0;
    for (unsigned i = 0; i < 4; ++i)
        value |= static_cast<std::uint32_t>(interrupts_.priority(first_exception + i)) << 8 * i;
    return value;
}

void system_control::write_priorities(unsigned first_exception, std::uint32_t value) {
    for (unsigned i = 0; i < 4; ++i) interrupts_.set_priority(first_exception + i, value >> 8 * i & 0xff);
}

std::uint32_t system_control::exception_state() const {
    return interrupts_.running | bits_if(model_.is_armv7 && interrupts_.active_count() <= 1, rettobase) |
           interrupts_.most_urgent() << 12 | bits_if(interrupts_.any_irq_is_pending(), isrpending) |
           bits_if(interrupts_.is_pending(nvic::systick), core_map::pendstset.place.mask()) |
           bits_if(interrupts_.is_pending(nvic::pendsv), core_map::pendsvset.place.mask()) |
           bits_if(interrupts_.is_pending(nvic::nmi), nmipendset);
}

void system_control::change_exception_state(std::uint32_t value) {
    if (core_map::pendstclr.place.extract(value)) interrupts_.set_pending(nvic::systick, false);
    if (core_map::pendsvclr.place.extract(value)) interrupts_.set_pending(nvic::pendsv, false);
    if (core_map::pendstset.place.extract(value)) interrupts_.set_pending(nvic::systick);
    if (core_map::pendsvset.place.extract(value)) interrupts_.set_pending(nvic::pendsv);
    if (value & nmipendset) interrupts_.set_pending(nvic::nmi);
}

std::uint32_t system_control::handler_state() const {
    std::uint32_t value = 0;
    for (const auto& [exception, place] : active_bits) value |= bits_if(interrupts_.is_active(exception), 1U << place);
    for (const auto& [exception, place] : pending_bits)
        value |= bits_if(interrupts_.is_pending(exception), 1U << place);
    for (const auto& [exception, place] : enable_bits) value |= bits_if(interrupts_.is_enabled(exception), 1U << place);
    return value;
}

void system_control::set_handler_state(std::uint32_t value) {
    for (const auto& [exception, place] : active_bits) interrupts_.set_active(exception, value >> place & 1);
    for (const auto& [exception, place] : pending_bits) interrupts_.set_pending(exception, value >> place & 1);
    for (const auto& [exception, place] : enable_bits) interrupts_.set_enabled(exception, value >> place & 1);
}

} // namespace afesim::mcu
