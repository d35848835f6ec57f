#pragma once

#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/imager/detail/control/board_registers.hpp"
#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/imager/detail/control/port_controllers.hpp"
#include "platforms/imager/detail/control/router.hpp"

#include <tlm_utils/simple_initiator_socket.h>

namespace afesim::board {

/// The registers behind a `control` socket, with the controllers of the chip's pins.
class control_blocks : public sc_core::sc_module {
public:
    control_blocks(const sc_core::sc_module_name& name, const detail::chip_description& chip, const afe_setup& setup,
                   bool is_scanner, const firmware_parameters& parameters, controlled& target);

    /// Adds a block that lives elsewhere.
    void attach(const region& place, detail::peripheral& block) { bus_.attach(place.base, place.size, block.regs); }
    void wire_pads(const net_lookup& find_net) { wire_up(pads_, chip_, find_net); }
    detail::gpio& pads() { return pads_; }

    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) { to_bus_->b_transport(payload, delay); }
    unsigned debug(tlm::tlm_generic_payload& payload) { return to_bus_->transport_dbg(payload); }

    const sc_core::sc_time& clock_period() const { return clock_period_; }

    system_registers system;
    timing_registers timing;
    sink_registers sink;

private:
    const detail::chip_description& chip_;
    sc_core::sc_time clock_period_;
    tlm_utils::simple_initiator_socket<control_blocks> to_bus_{"to_bus"};
    detail::router bus_{"bus"};
    detail::gpio pads_{"gpio"};
    detail::spi_controller spi_{"spi", pads_, clock_period_};
    detail::parallel_controller parallel_{"parallel", pads_, clock_period_};
};

/// Rounded up, so that a divider which is worked out from CLOCK_HZ never gives too fast a serial clock.
sc_core::sc_time period_of(double clock_hz);

} // namespace afesim::board
