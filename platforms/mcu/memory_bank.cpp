#include "platforms/mcu/memory_bank.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace afesim::mcu {

memory_bank::memory_bank(const sc_core::sc_module_name& name) : sc_module(name) {
    port.register_b_transport(this, &memory_bank::b_transport);
}

memory_bank::~memory_bank() {
    for (const memory& each : memories_) munmap(each.bytes, each.size);
}

void memory_bank::add(const board::region& place, bool writable) {
    void* wish = reinterpret_cast<void*>(std::uintptr_t{place.base}); // NOLINT(performance-no-int-to-ptr)
    void* found = mmap(wish, place.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (found == MAP_FAILED) throw std::bad_alloc(); // NOLINT(performance-no-int-to-ptr)
    auto* bytes = static_cast<std::uint8_t*>(found);
    if (!writable) std::fill_n(bytes, place.size, 0xff);
    memories_.push_back({place.name, place.base, place.size, writable, bytes});
}

void memory_bank::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const auto address = static_cast<std::uint32_t>(payload.get_address());
    const unsigned length = payload.get_data_length();
    const memory* found = address == payload.get_address() ? find_memory(memories_, address, length) : nullptr;
    if (found == nullptr) return payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    if (payload.is_write() && !found->writable) return payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
    if (payload.is_write()) std::copy_n(payload.get_data_ptr(), length, found->at(address));
    if (payload.is_read()) std::copy_n(found->at(address), length, payload.get_data_ptr());
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

} // namespace afesim::mcu
