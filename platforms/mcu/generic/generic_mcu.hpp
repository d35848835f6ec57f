#pragma once

#include "platforms/imager/detail/control/router.hpp"
#include "platforms/mcu/memory_bank.hpp"
#include "platforms/mcu/microcontroller.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::mcu {

/// The microcontroller that the SDK is written for. Its peripherals are the blocks of a camera or a scanner.
class generic_mcu final : public microcontroller {
public:
    generic_mcu(const sc_core::sc_module_name& name, const options& chosen);

    void serve(imager& device) override;
    /// The part of that which any set of the blocks can take. The events must outlive the simulation.
    void serve(detail::router::target_socket& control, const sc_core::sc_event& line_ended,
               const sc_core::sc_event& frame_ended);

private:
    AFESIM_HAS_PROCESS(generic_mcu);

    void end_of_elaboration() override;
    void raise_line_irq();
    void raise_frame_irq();
    void follow_capture_irq();

    memory_bank memories_{"memories"};
    detail::router bus_{"bus"};
    sc_core::sc_signal<bool> capture_irq_{"capture_irq"};
    const sc_core::sc_event* line_ended_ = nullptr;
    const sc_core::sc_event* frame_ended_ = nullptr;
};

} // namespace afesim::mcu
