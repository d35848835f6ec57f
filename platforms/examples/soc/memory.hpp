#pragma once

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

#include <algorithm>
#include <vector>

/// RAM that moves a byte a nanosecond.
class memory : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<memory> socket{"socket"};
    std::vector<unsigned char> bytes;

    memory(const sc_core::sc_module_name& name, std::size_t size) : sc_module(name), bytes(size) {
        socket.register_b_transport(this, &memory::access);
    }

private:
    void access(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
        const unsigned length = payload.get_data_length();
        if (payload.get_address() + length > bytes.size())
            return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        unsigned char* place = bytes.data() + payload.get_address();
        if (payload.is_write()) std::copy_n(payload.get_data_ptr(), length, place);
        if (payload.is_read()) std::copy_n(place, length, payload.get_data_ptr());
        delay += sc_core::sc_time(length, sc_core::SC_NS);
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
};
