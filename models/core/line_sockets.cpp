#include <afesim/core/line_sockets.hpp>

namespace afesim {

line_input::line_input(const char* name, std::function<void(detail::line_transfer&)> receive)
    : tlm_target_socket(name) {
    receiver_.receive = std::move(receive);
    get_base_export().bind(receiver_);
}

tlm::tlm_sync_enum line_input::receiver::nb_transport_fw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) {
    SC_REPORT_ERROR("/afesim/line_input", "lines are sent with b_transport only");
    return tlm::TLM_COMPLETED;
}

line_output::line_output(const char* name) : tlm_initiator_socket(name) { get_base_export().bind(backward_); }

void line_output::send(detail::line_transfer& line) {
    sc_core::sc_time delay;
    if (is_bound()) (*this)->b_transport(line, delay);
}

} // namespace afesim
