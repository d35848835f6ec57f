#include <afesim/core/line_sockets.hpp>

namespace afesim {

line_input::line_input(const char* name, std::function<void(detail::line_transfer&)> receive,
                       std::function<std::vector<detail::pulse_end>()> list_pins)
    : tlm_target_socket(name), list_pins_(std::move(list_pins)) {
    receiver_.socket = this;
    receiver_.receive = std::move(receive);
    get_base_export().bind(receiver_);
}

std::vector<detail::pulse_end> line_input::pulse_pins() const {
    return list_pins_ ? list_pins_() : std::vector<detail::pulse_end>{};
}

tlm::tlm_sync_enum line_input::receiver::nb_transport_fw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) {
    SC_REPORT_ERROR("/afesim/line_input", "lines are sent with b_transport only");
    return tlm::TLM_COMPLETED;
}

tlm::tlm_sync_enum line_output::no_replies::nb_transport_bw(detail::line_transfer&, tlm::tlm_phase&,
                                                            sc_core::sc_time&) {
    return tlm::TLM_COMPLETED;
}

line_output::line_output(const char* name) : tlm_initiator_socket(name) { get_base_export().bind(backward_); }

void line_output::bind(base_type& parent) {
    get_base_port().bind(parent.get_base_port());
    // Nothing travels backwards, so a parent that has its own end of that path may keep it.
    if (parent.get_base_export().get_interface() == nullptr) parent.get_base_export().bind(get_base_export());
}

const line_input* line_output::receiver() const {
    const auto* target = dynamic_cast<const line_input::receiver*>(get_interface());
    return target != nullptr ? target->socket : nullptr;
}

void line_output::send(detail::line_transfer& line) {
    sc_core::sc_time delay;
    if (is_bound()) (*this)->b_transport(line, delay);
}

} // namespace afesim
