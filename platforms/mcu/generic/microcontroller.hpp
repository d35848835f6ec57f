#pragma once

#include "platforms/imager/detail/control/board_registers.hpp"
#include "platforms/imager/detail/control/wiring.hpp"

#include "platforms/imager/detail/control/port_controllers.hpp"
#include "platforms/imager/detail/control/router.hpp"
#include "platforms/mcu/processor.hpp"

#include <memory>

namespace afesim::mcu {

/// What a platform does between the driver's power-on sequence and the user's writes, such as calibration. It may call
/// the afe_ and board_ functions. Any result but 0 fails the run.
using built_in_steps = std::function<int(afe_device&)>;

/// The board's processor and peripherals. It runs the user's firmware, or else the built-in program: the driver's
/// power-on sequence, `steps`, and the user's writes, all through the chip's pins. When either ends well, the frames
/// begin if they have not yet.
class microcontroller : public sc_core::sc_module {
public:
    /// Throws io::input_error if the options cannot be used.
    microcontroller(const sc_core::sc_module_name& name, const detail::chip_description& chip, const afe_setup& setup,
                    const board::net_lookup& find_net, board::imager& platform, const board::options& chosen,
                    built_in_steps steps = {});

    /// The platform calls these as blanking begins: the first on every line, and the second on every frame or page.
    void line_ended();
    void frame_ended();

    /// Why the firmware failed; empty if it has not.
    const std::string& failure() const { return failure_; }

private:
    SC_HAS_PROCESS(microcontroller);
    void attach_peripherals();
    void limit_time();
    void on_exit(int code);
    void fail(const std::string& cause);
    void stop_if_done();

    board::imager& platform_;
    board::options options_;
    sc_core::sc_time clock_period_;
    detail::router bus_{"bus"};
    std::vector<std::uint8_t> flash_;
    std::vector<std::uint8_t> ram_;
    detail::gpio pads_{"gpio"};
    detail::spi_controller spi_{"spi", pads_, clock_period_};
    detail::parallel_controller parallel_{"parallel", pads_, clock_period_};
    board::system_registers system_;
    board::timing_registers timing_{"timing", platform_};
    board::sink_registers sink_{"sink", platform_};
    std::unique_ptr<processor> processor_;
    sc_core::sc_event ended_event_;
    bool ended_ = false;
    bool stopped_ = false;
    std::string failure_;
};

} // namespace afesim::mcu
