#pragma once

#include "platforms/mcu/generic/generic_mcu.hpp"
#include "tb/platforms/imager/bare_control.hpp"

namespace afesim::test {

/// The generic microcontroller on bare control blocks. The simulation stops as the firmware ends.
class bare_board : public bare_control {
public:
    bare_board(const sc_core::sc_module_name& name, const detail::chip_description& chip, const mcu::options& chosen)
        : bare_control(name, chip, chosen.parameters), mcu("mcu", chosen) {
        mcu.serve(socket, control.timing.line_ended(), control.timing.frame_ended());
        mcu.expect_duration(100_us);
        mcu.on_end = [this] {
            if (mcu.failure().empty()) start();
            sc_core::sc_stop();
        };
    }

    void driver_exited(int code) override { mcu.exit(code); }

    mcu::generic_mcu mcu;
};

} // namespace afesim::test
