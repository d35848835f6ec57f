#pragma once

#include <afesim/core/diagnostics.hpp>
#include <afesim/core/line_sockets.hpp>
#include <afesim/core/registers.hpp>

#include <tlm_utils/simple_target_socket.h>

#include <memory>
#include <string>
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

    /// As a proper pulse on the reset pin, in no time. A chip that has no such pin is left as at power-on.
    void reset();

    std::vector<register_description> registers() const;
    /// A name is "register", "register.field", or a field's alone if it is unique, in any case. Others throw
    /// std::invalid_argument, with the nearest. This reads as transport_dbg does, write-only registers too.
    std::uint32_t read_register(const std::string& name) const;
    /// Acts, and is checked and logged, as a write on the pins that ends now. A field's neighbours keep their values.
    /// Throws std::invalid_argument too if the value does not fit.
    void write_register(const std::string& name, std::uint32_t value);

    /// The serial port as transactions, which move no pins and take no time. The frame's length and the bit order
    /// count as on the pins. Each throws std::logic_error on a chip whose port is parallel.
    void select();
    /// Sends the low `count` bits of `bits`, up to 32, which the chip ignores unless it is selected. Returns
    /// what the chip sent meanwhile, in the same places: the answer to a read, and otherwise 0.
    std::uint32_t shift(std::uint32_t bits, unsigned count, shift_order order = shift_order::msb_first);
    void deselect();

    /// What sc_trace calls: the pins as NAME.PIN, and NAME.nodes.* and NAME.registers.*.
    void add_trace(sc_core::sc_trace_file* file, const std::string& name) const;

protected:
    front_end(const sc_core::sc_module_name& name, std::unique_ptr<detail::chip_logic> logic);

    void end_of_elaboration() override;

private:
    friend class detail::chip_wiring;

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    void require_serial_port() const;
    void take_inputs();
    void drive_bus();
    void drive_other_outputs();

    std::unique_ptr<detail::chip_wiring> wiring_;
};

} // namespace afesim

namespace sc_core {

inline void sc_trace(sc_trace_file* file, const afesim::front_end& chip, const std::string& name) {
    chip.add_trace(file, name);
}

} // namespace sc_core
