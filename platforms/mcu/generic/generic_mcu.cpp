#include "platforms/mcu/generic/generic_mcu.hpp"

#include "platforms/imager/detail/control/control_blocks.hpp"
#include "platforms/mcu/generic/memory_map.hpp"

#include <afesim/platforms/imager/imager.hpp>

namespace afesim::mcu {

generic_mcu::generic_mcu(const sc_core::sc_module_name& name, const options& chosen)
    : microcontroller(name, chosen, false) {
    memories_.add(flash_region, false);
    memories_.add(ram_region, true);
    memories_.add(frames_region, true);

    processor_setup setup;
    setup.memories = memories_.memories();
    setup.clock_period = board::period_of(chosen.parameters.clock_hz);
    setup.is_steady = [](std::uint32_t address) { return board::is_steady(address - control_base); };
    load(std::move(setup));
    cpu().bus.bind(bus_.in);
}

void generic_mcu::serve(imager& device) {
    microcontroller::serve(device);
    serve(device.control, device.line_ended(), device.frame_ended());
    device.dma.bind(memories_.port);
    device.irq.bind(capture_irq_);
}

void generic_mcu::serve(detail::router::target_socket& control, const sc_core::sc_event& line_ended,
                        const sc_core::sc_event& frame_ended) {
    bus_.attach(control_base, board::control_size, control);
    line_ended_ = &line_ended;
    frame_ended_ = &frame_ended;
}

void generic_mcu::end_of_elaboration() {
    SC_METHOD(raise_line_irq);
    sensitive << *line_ended_;
    dont_initialize();
    SC_METHOD(raise_frame_irq);
    sensitive << *frame_ended_;
    dont_initialize();
    SC_METHOD(follow_capture_irq);
    sensitive << capture_irq_;
}

void generic_mcu::raise_line_irq() { cpu().pulse_irq(BOARD_IRQ_LINE); }
void generic_mcu::raise_frame_irq() { cpu().pulse_irq(BOARD_IRQ_FRAME); }
void generic_mcu::follow_capture_irq() { cpu().set_irq(BOARD_IRQ_CAPTURE, capture_irq_.read()); }

} // namespace afesim::mcu
