#include "platforms/imager/detail/control/router.hpp"

namespace afesim::detail {

router::router(const sc_core::sc_module_name& name) : sc_module(name) {
    in.register_b_transport(this, &router::b_transport);
    in.register_transport_dbg(this, &router::transport_dbg);
}

void router::attach(std::uint64_t base, std::uint64_t size, target_socket& target) {
    windows_.push_back({base, size});
    out_.bind(target);
}

template <class Forward>
bool router::route(tlm::tlm_generic_payload& transaction, Forward forward) {
    const std::uint64_t address = transaction.get_address();
    for (std::size_t i = 0; i < windows_.size(); ++i) {
        if (address - windows_[i].base >= windows_[i].size) continue;
        transaction.set_address(address - windows_[i].base);
        forward(*out_[static_cast<int>(i)]);
        transaction.set_address(address);
        return true;
    }
    return false;
}

void router::b_transport(tlm::tlm_generic_payload& transaction, sc_core::sc_time& delay) {
    if (!route(transaction, [&](auto& target) { target.b_transport(transaction, delay); }))
        transaction.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

unsigned router::transport_dbg(tlm::tlm_generic_payload& transaction) {
    unsigned length = 0;
    route(transaction, [&](auto& target) { length = target.transport_dbg(transaction); });
    return length;
}

} // namespace afesim::detail
