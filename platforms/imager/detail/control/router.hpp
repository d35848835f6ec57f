#pragma once

#include "platforms/imager/detail/control/peripheral.hpp"

#include <tlm_utils/multi_passthrough_initiator_socket.h>

#include <vector>

namespace afesim::detail {

/// A bus with one initiator. Each target sees addresses from 0.
class router : public sc_core::sc_module {
public:
    /// Whether or not it may stay unbound.
    using target_socket = tlm::tlm_base_target_socket_b<>;

    tlm_utils::simple_target_socket<router> in{"in"};

    explicit router(const sc_core::sc_module_name& name);

    void attach(std::uint64_t base, std::uint64_t size, target_socket& target);

private:
    struct window {
        std::uint64_t base;
        std::uint64_t size;
    };

    template <class Forward>
    bool route(tlm::tlm_generic_payload& transaction, Forward forward);
    void b_transport(tlm::tlm_generic_payload& transaction, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& transaction);

    tlm_utils::multi_passthrough_initiator_socket<router> out_{"out"};
    std::vector<window> windows_;
};

} // namespace afesim::detail
