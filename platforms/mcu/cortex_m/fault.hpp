#pragma once

#include "platforms/mcu/private_bus/nvic.hpp"

#include <optional>
#include <string>

namespace afesim::cortex_m {

/// The exception that a mistake raises, and what it leaves in CFSR and HFSR.
struct fault_kind {
    unsigned exception = mcu::nvic::hard_fault;
    std::uint32_t cfsr = 0;
    std::uint32_t hfsr = 0;
};

/// ARMv7-M Architecture Reference Manual, B1.5.14, under its names.
namespace faults {
inline constexpr fault_kind iaccviol{mcu::nvic::mem_manage, 1U << 0};
inline constexpr fault_kind ibuserr{mcu::nvic::bus_fault, 1U << 8};
inline constexpr fault_kind preciserr{mcu::nvic::bus_fault, 1U << 9};
inline constexpr fault_kind unstkerr{mcu::nvic::bus_fault, 1U << 11};
inline constexpr fault_kind stkerr{mcu::nvic::bus_fault, 1U << 12};
inline constexpr fault_kind undefinstr{mcu::nvic::usage_fault, 1U << 16};
inline constexpr fault_kind invstate{mcu::nvic::usage_fault, 1U << 17};
inline constexpr fault_kind invpc{mcu::nvic::usage_fault, 1U << 18};
inline constexpr fault_kind nocp{mcu::nvic::usage_fault, 1U << 19};
inline constexpr fault_kind unaligned{mcu::nvic::usage_fault, 1U << 24};
inline constexpr fault_kind divbyzero{mcu::nvic::usage_fault, 1U << 25};
inline constexpr fault_kind debugevt{mcu::nvic::hard_fault, 0, 1U << 31};
inline constexpr std::uint32_t bfar_valid = 1U << 15, forced = 1U << 30;
} // namespace faults

struct fault {
    fault_kind kind;
    std::string cause;
    std::optional<std::uint32_t> address = {}; ///< For BFAR.
};

} // namespace afesim::cortex_m
