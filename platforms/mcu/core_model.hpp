#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace afesim::mcu {

/// What sets the Cortex-M processors apart, from their Technical Reference Manuals.
struct core_model {
    std::string_view name;
    std::uint32_t cpuid = 0;
    bool is_armv7 = true; ///< ARMv6-M has only HardFault, two bits of priority, and neither ITM nor a cycle counter.
    bool has_bit_bands = false;
    bool has_caches = false;
    std::array<std::uint32_t, 3> float_features{}; ///< MVFR0 to MVFR2

    constexpr bool has_fpu() const { return float_features[0] != 0; }
};

inline constexpr core_model cortex_m0_plus{"Cortex-M0+", 0x410cc601, false};
inline constexpr core_model cortex_m3{"Cortex-M3", 0x412fc231, true, true};
inline constexpr core_model cortex_m4{"Cortex-M4", 0x410fc240, true, true, false, {0x10110021, 0x11000011, 0}};
inline constexpr core_model cortex_m7{"Cortex-M7", 0x411fc272, true, false, true, {0x10110221, 0x12000011, 0x40}};

} // namespace afesim::mcu
