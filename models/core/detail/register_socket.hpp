#pragma once

#include <afesim/core/detail/register_map.hpp>

#include <tlm>

namespace afesim::detail {

/// What a register socket needs of the chip behind it.
class register_access {
public:
    virtual ~register_access() = default;

    /// The contents once every write up to `time` has arrived.
    virtual std::uint32_t read(picoseconds time, unsigned address) = 0;
    /// `time` may lie ahead of the simulation's.
    virtual void write(picoseconds time, unsigned address, masked_word word) = 0;
    /// What the latest call to write or poke the register left there, whether or not its time has come.
    virtual std::uint32_t peek(unsigned address) = 0;
    /// At once, and with no diagnostics.
    virtual void poke(unsigned address, masked_word word) = 0;
};

/// The base protocol's blocking transport. Register n is the little-endian word at byte address 4n.
void transport_registers(const register_map& map, picoseconds access_time, register_access& chip,
                         tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

/// Returns the number of bytes moved, which stops at the first undefined register.
unsigned debug_registers(const register_map& map, register_access& chip, tlm::tlm_generic_payload& payload);

} // namespace afesim::detail
