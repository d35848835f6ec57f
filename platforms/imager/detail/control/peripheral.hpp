#pragma once

#include "platforms/imager/detail/control/mmio_map.hpp"

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

#include <functional>
#include <map>

namespace afesim::detail {

/// A block of 32-bit registers behind a target socket. An access first waits out its initiator's lead, so that what
/// it sees and does is independent of the quantum.
class peripheral : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<peripheral> regs{"regs"};

    using reader = std::function<std::uint32_t()>;
    using writer = std::function<void(std::uint32_t)>;

    explicit peripheral(const sc_core::sc_module_name& name);

    /// A debugger's reads use `peek`, where reading has an effect.
    void implement(const mmio_register& place, reader read, writer write = {}, reader peek = {});
    void store(const mmio_register& place, std::uint32_t& value);

private:
    struct implementation {
        mmio_access access;
        reader read;
        writer write;
        reader peek;
    };

    tlm::tlm_response_status serve(tlm::tlm_generic_payload& transaction, bool debugging);
    void b_transport(tlm::tlm_generic_payload& transaction, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& transaction);

    std::map<std::uint64_t, implementation> registers_;
};

} // namespace afesim::detail
