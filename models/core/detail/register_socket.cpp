#include <afesim/core/detail/register_socket.hpp>

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <optional>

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

    /// The port takes whole words, so the bytes left out keep what the register holds. Empty if all are left out.
    std::optional<std::uint32_t> merged_into(std::uint32_t word) const {
        std::optional<std::uint32_t> merged;
        for (unsigned i = 0; i < length; ++i) {
            const unsigned shift = 8 * (offset + i);
            if (is_enabled(i)) merged = (merged.value_or(word) & ~(0xffU << shift)) | std::uint32_t{data[i]} << shift;
        }
        return merged;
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
    const std::uint32_t contents = chip.read(time, address);
    if (payload.is_read())
        lanes.fill_from(contents);
    else if (const auto merged = lanes.merged_into(contents))
        chip.write(time, address, *merged);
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
        const std::uint32_t contents = chip.read(never, target->address);
        if (payload.is_read())
            lanes.fill_from(contents);
        else
            chip.overwrite(target->address, lanes.merged_into(contents).value_or(contents));
        done += lanes.length;
    }
    return done;
}

} // namespace afesim::detail
