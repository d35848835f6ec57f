#pragma once

#include <systemc>
#include <tlm>
#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/multi_passthrough_target_socket.h>

#include <vector>

/// Joins any number of initiators to targets, each of which sees addresses from 0.
class bus : public sc_core::sc_module {
public:
    tlm_utils::multi_passthrough_target_socket<bus> in{"in"};

    explicit bus(const sc_core::sc_module_name& name) : sc_module(name) { in.register_b_transport(this, &bus::route); }

    template <class Socket>
    void map(std::uint64_t base, std::uint64_t size, Socket& target) {
        ranges_.push_back({base, size});
        out_.bind(target);
    }

private:
    struct range {
        std::uint64_t base, size;
    };

    void route(int /*initiator*/, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        const std::uint64_t address = payload.get_address();
        for (std::size_t i = 0; i < ranges_.size(); ++i) {
            if (address - ranges_[i].base >= ranges_[i].size) continue;
            payload.set_address(address - ranges_[i].base);
            out_[static_cast<int>(i)]->b_transport(payload, delay);
            return payload.set_address(address);
        }
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }

    tlm_utils::multi_passthrough_initiator_socket<bus> out_{"out"};
    std::vector<range> ranges_;
};
