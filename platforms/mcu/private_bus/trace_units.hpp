#pragma once

#include "platforms/mcu/private_bus/core_clock.hpp"

#include <functional>

namespace afesim::mcu {

/// The ITM's first stimulus port and the DWT's cycle counter. A system reset leaves both alone. The ITM starts as a
/// probe that listens to it leaves it: enabled.
class trace_units {
public:
    static constexpr std::uint32_t base = 0xe000'0000, size = 0x2000, cycle_count = 0xe000'1004;

    trace_units(const core_clock& clock, const std::function<void(char)>& console) : clock_(clock), console_(console) {}

    static bool is_stimulus_port(std::uint32_t address) { return address - base < 4 * port_count; }

    std::uint32_t read(std::uint32_t address, std::uint64_t lead) const;
    void write(std::uint32_t address, std::uint32_t value, std::uint32_t lanes);

    /// DEMCR.TRCENA
    void set_powered(bool powered);

private:
    static constexpr std::uint32_t port_count = 32;

    std::uint32_t cycles(std::uint64_t lead) const;
    void count_from(std::uint32_t value);

    const core_clock& clock_;
    const std::function<void(char)>& console_;
    std::uint32_t enabled_ports_ = 1;
    std::uint32_t itm_control_ = 1;
    bool powered_ = false;
    bool counter_enabled_ = false;
    std::uint32_t known_cycles_ = 0; ///< At known_clock_.
    std::uint64_t known_clock_ = 0;
};

} // namespace afesim::mcu
