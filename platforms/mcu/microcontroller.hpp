#pragma once

#include "platforms/imager/detail/control/console.hpp"
#include "platforms/mcu/options.hpp"
#include "platforms/mcu/processor.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/processes.hpp>

#include <memory>
#include <set>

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
    virtual void serve(imager& device);
    /// Before the simulation: roughly how long the frames take, from which the default limit on time follows.
    void expect_duration(picoseconds time) { expected_duration_ = time; }
    void exit(int code);

    bool has_ended() const { return ended_; }
    /// Whether the run is over too, with or without its frames, as it is after a failure.
    bool has_ended_run() const { return ended_run_; }
    /// Why the firmware failed; empty if it has not.
    const std::string& failure() const { return failure_; }
    const std::vector<violation>& violations() const { return log_.violations(); }

protected:
    microcontroller(const sc_core::sc_module_name& name, options chosen, bool is_endless_by_default);

    /// What firmware must do for frames to come, for a message.
    virtual std::string_view how_to_start() const { return "write TIMING.START"; }

    /// To be called once, from the constructor. Throws io::input_error if the firmware cannot be run.
    void load(processor_setup setup);
    processor& cpu() const { return *processor_; }
    board::console& console() { return console_; }
    bool is_endless() const { return is_endless_; }
    /// Counts a breach of the rule. Each subject has an entry of its own, with its first message.
    void report(const detail::check& rule, const std::string& subject, const std::string& message);

private:
    AFESIM_HAS_PROCESS(microcontroller);

    void limit_time();
    std::string why_not_ended() const;
    void outlast_frames();
    void fail(const std::string& cause);
    void end();

    options options_;
    bool is_endless_;
    imager* device_ = nullptr;
    std::unique_ptr<processor> processor_;
    board::console console_;
    detail::diagnostic_log log_;
    std::set<std::string> subjects_; ///< The log only views them.
    picoseconds expected_duration_ = 0;
    sc_core::sc_event ended_event_;
    bool ended_ = false;
    bool ended_run_ = false;
    std::string failure_;
};

/// The one that firmware.mcu names, or else the one that the file is built for. Throws io::input_error.
std::unique_ptr<microcontroller> make_microcontroller(const char* name, const options& chosen);

} // namespace afesim::mcu
