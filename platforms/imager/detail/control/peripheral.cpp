#include "platforms/imager/detail/control/peripheral.hpp"

namespace afesim::detail {

peripheral::peripheral(const sc_core::sc_module_name& name) : sc_module(name) {
    regs.register_b_transport(this, &peripheral::b_transport);
    regs.register_transport_dbg(this, &peripheral::transport_dbg);
}

void peripheral::implement(const mmio_register& place, reader read, writer write, reader peek) {
    registers_[place.offset] = {place.access, std::move(read), std::move(write), std::move(peek)};
}

void peripheral::store(const mmio_register& place, std::uint32_t& value) {
    implement(
        place, [&value] { return value; }, [&value](std::uint32_t written) { value = written; });
}

tlm::tlm_response_status peripheral::serve(tlm::tlm_generic_payload& transaction, bool debugging) {
    const auto lane = static_cast<unsigned>(transaction.get_address() % 4);
    const unsigned length = transaction.get_data_length();
    const auto found = registers_.find(transaction.get_address() - lane);
    if (found == registers_.end()) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (length == 0 || length > 4 - lane) return tlm::TLM_BURST_ERROR_RESPONSE;

    const implementation& target = found->second;
    unsigned char* bytes = transaction.get_data_ptr();
    if (transaction.is_read()) {
        if (target.access == mmio_access::write) return tlm::TLM_COMMAND_ERROR_RESPONSE;
        const std::uint32_t value = debugging && target.peek ? target.peek() : target.read();
        for (unsigned i = 0; i < length; ++i) bytes[i] = static_cast<unsigned char>(value >> 8 * (lane + i));
    } else if (transaction.is_write()) {
        // A write may stall, which a debug access must not.
        if (target.access == mmio_access::read || debugging) return tlm::TLM_COMMAND_ERROR_RESPONSE;
        std::uint32_t value = 0;
        if (length < 4 && target.access == mmio_access::read_write) value = target.peek ? target.peek() : target.read();
        for (unsigned i = 0; i < length; ++i) {
            const unsigned shift = 8 * (lane + i);
            value = (value & ~(0xffU << shift)) | std::uint32_t{bytes[i]} << shift;
        }
        target.write(value);
    }
    return tlm::TLM_OK_RESPONSE;
}

void peripheral::b_transport(tlm::tlm_generic_payload& transaction, sc_core::sc_time& delay) {
    if (transaction.get_byte_enable_ptr()) return transaction.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(delay);
    delay = sc_core::SC_ZERO_TIME;
    transaction.set_response_status(serve(transaction, false));
}

unsigned peripheral::transport_dbg(tlm::tlm_generic_payload& transaction) {
    return serve(transaction, true) == tlm::TLM_OK_RESPONSE ? transaction.get_data_length() : 0;
}

} // namespace afesim::detail
