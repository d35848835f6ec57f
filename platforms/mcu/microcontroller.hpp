#pragma once

#include "platforms/imager/detail/control/console.hpp"
#include "platforms/mcu/options.hpp"
#include "platforms/mcu/processor.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>

#include <memory>

namespace afesim {
class imager;
}

namespace afesim::mcu {

/// A processor with its memories and peripherals, which runs the user's firmware to its end and says how that went.
class microcontroller : public sc_core::sc_module {
public:
    /// Called once, as the firmware ends or fails.
    std::function<void()> on_end;

    /// Binds the sockets and signals of the camera or scanner that the firmware drives.
    virtual void serve(imager& device) = 0;
    /// Before the simulation: roughly how long the frames take, from which the default limit on time follows.
    void expect_duration(picoseconds time) { expected_duration_ = time; }
    void exit(int code);

    bool has_ended() const { return ended_; }
    /// Why the firmware failed; empty if it has not.
    const std::string& failure() const { return failure_; }
    const std::vector<violation>& violations() const { return log_.violations(); }

protected:
    microcontroller(const sc_core::sc_module_name& name, options chosen);

    /// To be called once, from the constructor. Throws io::input_error if the firmware cannot be run.
    void load(processor_setup setup);
    processor& cpu() const { return *processor_; }
    detail::diagnostic_log& log() { return log_; }

private:
    SC_HAS_PROCESS(microcontroller);

    void limit_time();
    void fail(const std::string& cause);
    void end();

    options options_;
    std::unique_ptr<processor> processor_;
    board::console console_;
    detail::diagnostic_log log_;
    picoseconds expected_duration_ = 0;
    sc_core::sc_event ended_event_;
    bool ended_ = false;
    std::string failure_;
};

} // namespace afesim::mcu
