// A camera as a peripheral. The driver sets the gain, takes a frame by DMA and is interrupted.
#include "soc.hpp"

namespace {

void driver() {
    afe_device afe;
    board_init_afe(&afe);
    afe_set_gain(&afe, AFE_ALL_CHANNELS, 0x100); // +6 dB
    take_frame();
}

} // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
    soc system{driver};

    afesim::design design{"camera-cxd3301r"};
    design.set("sensor.width", "640");
    afesim::camera camera{"camera", design};
    system.bus.map(BOARD_CONTROL_BASE, 0x10000, camera.control);
    camera.dma.bind(system.bus.in);
    camera.irq.bind(system.irq);

    sc_core::sc_start();
    camera.write_report("out");
    save_frame(system.ram, camera.shape(), "out/camera.pgm");
    return camera.violations().empty() ? 0 : 1;
}
