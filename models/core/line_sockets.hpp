#pragma once

#include <afesim/core/detail/line_pattern.hpp>

#include <tlm>

#include <functional>

namespace afesim {

/// Line mode's protocol. A line is sent with b_transport as it begins, and the call returns when it has ended.
struct line_protocol {
    using tlm_payload_type = detail::line_transfer;
    using tlm_phase_type = tlm::tlm_phase;
};

/// Binding a model's line sockets selects line mode; its pulse, video and data pins may then stay unbound.
class line_input : public tlm::tlm_target_socket<32, line_protocol, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
public:
    line_input(const char* name, std::function<void(detail::line_transfer&)> receive);

    /// Valid from the end of elaboration.
    bool is_bound() { return get_base_port().size() != 0; }

private:
    struct receiver : tlm::tlm_fw_transport_if<line_protocol> {
        std::function<void(detail::line_transfer&)> receive;

        void b_transport(detail::line_transfer& line, sc_core::sc_time&) override { receive(line); }
        tlm::tlm_sync_enum nb_transport_fw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) override;
        bool get_direct_mem_ptr(detail::line_transfer&, tlm::tlm_dmi&) override { return false; }
        unsigned transport_dbg(detail::line_transfer&) override { return 0; }
    };

    receiver receiver_;
};

class line_output : public tlm::tlm_initiator_socket<32, line_protocol, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
public:
    explicit line_output(const char* name);

    bool is_bound() const { return size() != 0; }
    /// Does nothing if the socket is unbound.
    void send(detail::line_transfer& line);

private:
    struct no_replies : tlm::tlm_bw_transport_if<line_protocol> {
        tlm::tlm_sync_enum nb_transport_bw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) override {
            return tlm::TLM_COMPLETED;
        }
        void invalidate_direct_mem_ptr(sc_dt::uint64, sc_dt::uint64) override {}
    };

    no_replies backward_;
};

} // namespace afesim
