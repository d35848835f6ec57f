#include "platforms/mcu/private_bus/trace_units.hpp"

namespace afesim::mcu {
namespace {

constexpr std::uint32_t itm_ter = 0xe000'0e00, itm_tcr = 0xe000'0e80, dwt_ctrl = 0xe000'1000;
constexpr std::uint32_t itm_port_ready = 1, itm_busy = 1U << 23;
/// NOTRCPKT, NOEXTTRIG and NOPRFCNT, and no comparators.
constexpr std::uint32_t dwt_only_counts_cycles = 0x0d00'0000;

} // namespace

std::uint32_t trace_units::read(std::uint32_t address, std::uint64_t lead) const {
    switch (address) {
    case itm_ter: return enabled_ports_;
    case itm_tcr: return itm_control_;
    case dwt_ctrl: return dwt_only_counts_cycles | (counter_enabled_ ? 1 : 0);
    case cycle_count: return cycles(lead);
    default: return is_stimulus_port(address) ? itm_port_ready : 0;
    }
}

void trace_units::write(std::uint32_t address, std::uint32_t value, std::uint32_t lanes) {
    const std::uint32_t merged = (read(address, 0) & ~lanes) | value;
    switch (address) {
    case base:
        if (!(itm_control_ & enabled_ports_ & 1)) break;
        for (unsigned shift = 0; shift < 32; shift += 8) {
            const auto letter = static_cast<char>(value >> shift);
            if (letter != '\0') console_(letter);
        }
        break;
    case itm_ter: enabled_ports_ = merged; break;
    case itm_tcr: itm_control_ = merged & ~itm_busy; break;
    case dwt_ctrl:
        count_from(cycles(0));
        counter_enabled_ = (merged & 1) != 0;
        break;
    case cycle_count: count_from(merged); break;
    default: break;
    }
}

void trace_units::set_powered(bool powered) {
    count_from(cycles(0));
    powered_ = powered;
}

std::uint32_t trace_units::cycles(std::uint64_t lead) const {
    if (!powered_ || !counter_enabled_) return known_cycles_;
    return known_cycles_ + static_cast<std::uint32_t>(clock_.now() + lead - known_clock_);
}

void trace_units::count_from(std::uint32_t value) {
    known_cycles_ = value;
    known_clock_ = clock_.now();
}

} // namespace afesim::mcu
