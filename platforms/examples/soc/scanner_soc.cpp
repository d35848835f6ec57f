// A scanner as a peripheral. The driver calibrates it, takes a page by DMA and is interrupted.
#include "soc.hpp"

#include <afesim_fw/scanner_calibration.h>

namespace {

void driver() {
    afe_device afe;
    board_init_afe(&afe);
    if (board_calibrate_scanner(&afe) != 0) SC_REPORT_ERROR("driver", "the calibration did not converge");
    take_frame();
}

} // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
    soc system{driver};

    afesim::design design{"scanner-xrd9825"};
    design.set("sensor.width", "640");
    afesim::scanner scanner{"scanner", design};
    system.bus.map(BOARD_CONTROL_BASE, 0x10000, scanner.control);
    scanner.dma.bind(system.bus.in);
    scanner.irq.bind(system.irq);

    sc_core::sc_start();
    scanner.write_report("out");
    save_frame(system.ram, scanner.shape(), "out/scanner.ppm");
    return scanner.violations().empty() ? 0 : 1;
}
