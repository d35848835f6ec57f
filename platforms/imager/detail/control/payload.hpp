#pragma once

#include <tlm>

#include <cstdint>

namespace afesim::board {

/// Makes a payload that an initiator keeps ready for its next access.
inline void prepare_access(tlm::tlm_generic_payload& payload, tlm::tlm_command command, std::uint64_t address,
                           unsigned char* bytes, unsigned length) {
    payload.set_command(command);
    payload.set_address(address);
    payload.set_data_ptr(bytes);
    payload.set_data_length(length);
    payload.set_streaming_width(length);
    payload.set_dmi_allowed(false);
    payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
}

inline const char* access_words(bool reading) { return reading ? "read of" : "write to"; }

} // namespace afesim::board
