#pragma once

#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/mcu/memory.hpp"

#include <tlm>
#include <tlm_utils/simple_target_socket.h>

namespace afesim::mcu {

inline constexpr board::region frames_region{"FRAMES", 0xc000'0000, 256 * 1024 * 1024, "Frame memory"};

/// A microcontroller's memories. Pages that are never touched take no room.
class memory_bank : public sc_core::sc_module {
public:
    /// For a bus master other than the processor. It takes whole addresses, and no time.
    tlm_utils::simple_target_socket_optional<memory_bank, 32> port{"port"};

    explicit memory_bank(const sc_core::sc_module_name& name);
    ~memory_bank() override;

    /// Writable memory starts as zeros, and the rest as erased flash. Where the host has the same addresses free, the
    /// bytes lie there, so that native firmware can use plain pointers too.
    void add(const board::region& place, bool writable);
    const memory_list& memories() const { return memories_; }

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

    memory_list memories_;
};

} // namespace afesim::mcu
