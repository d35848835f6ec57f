#include <afesim/core/detail/register_socket.hpp>

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>

namespace afesim::detail {
namespace {

constexpr unsigned register_bytes = 4;

/// The bytes of a payload that fall within one register.
struct byte_lanes {
    unsigned char* data;
    unsigned offset;
    unsigned length;
    const unsigned char* enables = nullptr;
    unsigned enable_length = 0;

    bool is_enabled(unsigned i) const { return enables == nullptr || enables[i % enable_length] == TLM_BYTE_ENABLED; }

    void fill_from(std::uint32_t word) const {
        for (unsigned i = 0; i < length; ++i)
            if (is_enabled(i)) data[i] = static_cast<unsigned char>(word >> (8 * (offset + i)));
    }

    masked_word written() const {
        masked_word word;
        for (unsigned i = 0; i < length; ++i) {
            if (!is_enabled(i)) continue;
            word.value |= std::uint32_t{data[i]} << (8 * (offset + i));
            word.mask |= 0xffU << (8 * (offset + i));
        }
        return word;
    }
};

tlm::tlm_response_status vet(const register_map& map, const tlm::tlm_generic_payload& payload) {
    const unsigned length = payload.get_data_length();
    const auto offset = static_cast<unsigned>(payload.get_address() % register_bytes);
    if (map.find(payload.get_address() / register_bytes) == nullptr) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
    // A streaming width of 0 is the payload's default, and is taken as "no streaming".
    const bool streams = payload.get_streaming_width() != 0 && payload.get_streaming_width() < length;
    if (length == 0 || length > register_bytes || streams) return tlm::TLM_BURST_ERROR_RESPONSE;
    if (offset + length > register_bytes) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (payload.get_byte_enable_ptr() != nullptr && payload.get_byte_enable_length() == 0)
        return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    if (payload.is_read() && !map.readable) return tlm::TLM_COMMAND_ERROR_RESPONSE;
    return payload.get_data_ptr() == nullptr ? tlm::TLM_GENERIC_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
}

} // namespace

void transport_registers(const register_map& map, picoseconds access_time, register_access& chip,
                         tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    payload.set_dmi_allowed(false);
    payload.set_response_status(vet(map, payload));
    if (!payload.is_response_ok() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) return;

    const kernel_clock clock;
    delay += clock.to_kernel(access_time);
    const picoseconds time = clock.now() + clock.from_kernel(delay);
    const auto address = static_cast<unsigned>(payload.get_address() / register_bytes);
    const byte_lanes lanes{payload.get_data_ptr(), static_cast<unsigned>(payload.get_address() % register_bytes),
                           payload.get_data_length(), payload.get_byte_enable_ptr(), payload.get_byte_enable_length()};
    if (payload.is_read())
        lanes.fill_from(chip.read(time, address));
    else if (const masked_word word = lanes.written(); word.mask != 0)
        chip.write(time, address, word);
}

unsigned debug_registers(const register_map& map, register_access& chip, tlm::tlm_generic_payload& payload) {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND || payload.get_data_ptr() == nullptr) return 0;
    unsigned done = 0;
    while (done < payload.get_data_length()) {
        const register_info* target = map.find((payload.get_address() + done) / register_bytes);
        if (target == nullptr) break;
        const auto offset = static_cast<unsigned>((payload.get_address() + done) % register_bytes);
        const byte_lanes lanes{payload.get_data_ptr() + done, offset,
                               std::min(register_bytes - offset, payload.get_data_length() - done)};
        if (payload.is_read())
            lanes.fill_from(chip.peek(target->address));
        else
            chip.poke(target->address, lanes.written());
        done += lanes.length;
    }
    return done;
}

} // namespace afesim::detail
