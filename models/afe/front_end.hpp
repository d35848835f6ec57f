#pragma once

#include <afesim/core/diagnostics.hpp>
#include <afesim/core/line_sockets.hpp>

#include <tlm_utils/simple_target_socket.h>

#include <memory>
#include <vector>

namespace afesim {

namespace detail {
class chip_logic;
class chip_wiring;
} // namespace detail

/// What every chip offers besides its pins.
class front_end : public sc_core::sc_module {
public:
    /// Register n is the little-endian word at byte address 4n. A write acts as it would on the pins, at the time that
    /// its annotated delay gives, and adds the time that it would take there. May be left unbound.
    tlm_utils::simple_target_socket_optional<front_end, 32> regs{"regs"};

    line_input line_in;
    line_output line_out{"line_out"};

    ~front_end() override;

    /// Each broken rule once, in the order in which they first broke.
    const std::vector<violation>& violations() const;
    std::vector<timing_margin> margins() const;
    const std::vector<register_write>& writes() const;
    std::vector<power_state> power() const;

    /// Takes a name as `afesim list` shows it. Throws std::invalid_argument if the chip has no such rule.
    void set_rule_enabled(const std::string& rule, bool enabled);

protected:
    front_end(const sc_core::sc_module_name& name, std::unique_ptr<detail::chip_logic> logic);

    void end_of_elaboration() override;

private:
    friend class detail::chip_wiring;
    SC_HAS_PROCESS(front_end);

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    void take_inputs();
    void drive_bus();
    void drive_other_outputs();

    std::unique_ptr<detail::chip_wiring> wiring_;
};

} // namespace afesim
