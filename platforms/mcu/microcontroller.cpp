#include "platforms/mcu/microcontroller.hpp"

#include "platforms/mcu/firmware_file.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <utility>

namespace afesim::mcu {

microcontroller::microcontroller(const sc_core::sc_module_name& name, options chosen)
    : sc_module(name), options_(std::move(chosen)) {
    SC_THREAD(limit_time);
}

void microcontroller::load(processor_setup setup) {
    processor_ = load_firmware("cpu", std::move(setup), options_);
    processor_->on_exit = [this](int code) { exit(code); };
    processor_->on_failure = [this](const std::string& cause) { fail(cause); };
    processor_->on_console = [this](char letter) { console_.put(letter); };
    processor_->on_warning = [this](std::string_view rule, const std::string& message) {
        // The processor gives each message once, and two faults must not be counted as one.
        if (log_.is_enabled(rule))
            log_.add({std::string(rule), severity::warning, 1, detail::time_now(), {}, {}, message}, {});
    };
}

void microcontroller::limit_time() {
    const picoseconds given = options_.parameters.time_limit;
    const picoseconds limit = given != 0 ? given : 1000_ms + 2 * expected_duration_;
    wait(detail::kernel_time(limit), ended_event_);
    if (ended_) return;
    const std::string position = processor_->position();
    const std::string fault = processor_->unrecovered_fault();
    processor_->halt(1);
    if (!fault.empty()) return fail(fault);
    fail(fmt::format("it had not ended after {} of simulated time, the limit that firmware.time_limit sets ({})",
                     detail::time_text(limit), position));
}

void microcontroller::exit(int code) {
    if (ended_) return;
    processor_->halt(code);
    if (code != 0) return fail(fmt::format("it ended with exit code {}", code));
    end();
}

void microcontroller::fail(const std::string& cause) {
    if (ended_) return;
    failure_ = fmt::format("{} failed at {}: {}", options_.firmware.string(),
                           detail::quantity_text(sc_core::sc_time_stamp().to_seconds(), detail::unit::second), cause);
    end();
}

void microcontroller::end() {
    ended_ = true;
    ended_event_.notify();
    console_.finish();
    if (on_end) on_end();
}

} // namespace afesim::mcu
