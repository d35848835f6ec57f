#pragma once

#include "platforms/imager/detail/control/mmio_map.hpp"

namespace afesim::mcu {

using detail::bit;
using detail::bits;
using detail::mmio_access;
using detail::mmio_field;
using detail::mmio_register;

/// The registers of the System Control Space that the SDK names, as ARM does. Their macros are in board_map.h.
namespace core_map {
inline constexpr std::uint32_t base = 0xe000'e000, size = 0x1000;

inline constexpr mmio_field enable{"ENABLE", bit(0), "count"};
inline constexpr mmio_field tickint{"TICKINT", bit(1), "raise the exception at 0"};
inline constexpr mmio_field clksource{"CLKSOURCE", bit(2), "count the processor's clock, not the reference clock"};
inline constexpr mmio_field countflag{"COUNTFLAG", bit(16), "reached 0 since the last read"};
inline constexpr mmio_field syst_csr_fields[] = {enable, tickint, clksource, countflag};
inline constexpr mmio_field pendstclr{"PENDSTCLR", bit(25), "withdraw SysTick"};
inline constexpr mmio_field pendstset{"PENDSTSET", bit(26), "raise SysTick"};
inline constexpr mmio_field pendsvclr{"PENDSVCLR", bit(27), "withdraw PendSV"};
inline constexpr mmio_field pendsvset{"PENDSVSET", bit(28), "raise PendSV"};
inline constexpr mmio_field icsr_fields[] = {
    {"VECTACTIVE", bits(8, 0), "the running exception"}, pendstclr, pendstset, pendsvclr, pendsvset};

inline constexpr mmio_register syst_csr{"SYST_CSR", 0x010, mmio_access::read_write,
                                        "SysTick, which counts processor clocks", syst_csr_fields};
inline constexpr mmio_register syst_rvr{"SYST_RVR", 0x014, mmio_access::read_write, "SysTick's reload value"};
inline constexpr mmio_register syst_cvr{"SYST_CVR", 0x018, mmio_access::read_write,
                                        "SysTick's count; a write clears it"};
inline constexpr mmio_register iser{"ISER", 0x100, mmio_access::ones_act, "Each 1 enables an interrupt"};
inline constexpr mmio_register icer{"ICER", 0x180, mmio_access::ones_act, "Each 1 disables an interrupt"};
inline constexpr mmio_register ispr{"ISPR", 0x200, mmio_access::ones_act, "Each 1 makes an interrupt pending"};
inline constexpr mmio_register icpr{"ICPR", 0x280, mmio_access::ones_act, "Each 1 withdraws a pending interrupt"};
inline constexpr mmio_register ipr0{"IPR0", 0x400, mmio_access::read_write, "The priorities of interrupts 0 to 3"};
inline constexpr mmio_register cpuid{"CPUID", 0xd00, mmio_access::read, "Which Cortex-M"};
inline constexpr mmio_register icsr{"ICSR", 0xd04, mmio_access::ones_act, "Exception state", icsr_fields};
inline constexpr mmio_register vtor{"VTOR", 0xd08, mmio_access::read_write, "The address of the vector table"};
inline constexpr mmio_register aircr{"AIRCR", 0xd0c, mmio_access::read_write, "Priority grouping; reset"};
inline constexpr mmio_register scr{"SCR", 0xd10, mmio_access::read_write, "How the processor sleeps"};
inline constexpr mmio_register ccr{"CCR", 0xd14, mmio_access::read_write, "Traps; the stack's alignment"};
inline constexpr mmio_register shpr1{"SHPR1", 0xd18, mmio_access::read_write, "The priorities of the faults"};
inline constexpr mmio_register shpr2{"SHPR2", 0xd1c, mmio_access::read_write, "The priority of SVCall"};
inline constexpr mmio_register shpr3{"SHPR3", 0xd20, mmio_access::read_write, "The priorities of PendSV and SysTick"};
inline constexpr mmio_register shcsr{"SHCSR", 0xd24, mmio_access::read_write, "Enables the faults' own handlers"};
inline constexpr mmio_register cpacr{"CPACR", 0xd88, mmio_access::read_write, "Enables the FPU"};
inline constexpr mmio_register fpccr{"FPCCR", 0xf34, mmio_access::read_write, "Stored only"};
inline constexpr mmio_register fpcar{"FPCAR", 0xf38, mmio_access::read_write,
                                     "Where the FPU's registers were last stacked"};
inline constexpr mmio_register registers[] = {syst_csr, syst_rvr, syst_cvr, iser,  icer,  ispr,  icpr,
                                              ipr0,     cpuid,    icsr,     vtor,  aircr, scr,   ccr,
                                              shpr1,    shpr2,    shpr3,    shcsr, cpacr, fpccr, fpcar};
} // namespace core_map

} // namespace afesim::mcu
