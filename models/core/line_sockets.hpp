#pragma once

#include <afesim/core/detail/line_pattern.hpp>

#include <tlm>

#include <functional>
#include <string>
#include <vector>

namespace afesim {

namespace detail {
/// A pulse, or a pin that takes the pulse of its name.
struct pulse_end {
    std::string name;
    bool may_be_alone = false; ///< It is bound to a signal, or has some other use.
};
} // namespace detail

/// Line mode's protocol. A line is sent with b_transport as it begins, and the call returns when it has ended.
struct line_protocol {
    using tlm_payload_type = detail::line_transfer;
    using tlm_phase_type = tlm::tlm_phase;
};

/// Binding a model's line sockets selects line mode; its pulse, video and data pins may then stay unbound.
class line_input : public tlm::tlm_target_socket<32, line_protocol, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
public:
    /// A parent module's socket, which is to be bound to that of a model within.
    explicit line_input(const char* name) : tlm_target_socket(name) {}
    line_input(const char* name, std::function<void(detail::line_transfer&)> receive,
               std::function<std::vector<detail::pulse_end>()> list_pins = {});

    /// Valid from the end of elaboration.
    bool is_bound() { return get_base_port().size() != 0; }
    std::vector<detail::pulse_end> pulse_pins() const;

private:
    friend class line_output;

    struct receiver : tlm::tlm_fw_transport_if<line_protocol> {
        const line_input* socket = nullptr;
        std::function<void(detail::line_transfer&)> receive;

        void b_transport(detail::line_transfer& line, sc_core::sc_time&) override { receive(line); }
        tlm::tlm_sync_enum nb_transport_fw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) override;
        bool get_direct_mem_ptr(detail::line_transfer&, tlm::tlm_dmi&) override { return false; }
        unsigned transport_dbg(detail::line_transfer&) override { return 0; }
    };

    receiver receiver_;
    std::function<std::vector<detail::pulse_end>()> list_pins_;
};

class line_output : public tlm::tlm_initiator_socket<32, line_protocol, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
public:
    explicit line_output(const char* name);

    using tlm_initiator_socket::bind;
    /// Binds through a parent module's socket, which may be a line_output too.
    void bind(base_type& parent) override;

    bool is_bound() const { return size() != 0; }
    /// The socket that gets the lines in the end, or null. Valid from the end of elaboration.
    const line_input* receiver() const;
    /// Does nothing if the socket is unbound.
    void send(detail::line_transfer& line);

private:
    struct no_replies : tlm::tlm_bw_transport_if<line_protocol> {
        tlm::tlm_sync_enum nb_transport_bw(detail::line_transfer&, tlm::tlm_phase&, sc_core::sc_time&) override;
        void invalidate_direct_mem_ptr(sc_dt::uint64, sc_dt::uint64) override {}
    };

    no_replies backward_;
};

} // namespace afesim
