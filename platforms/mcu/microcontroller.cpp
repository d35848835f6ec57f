#include "platforms/mcu/microcontroller.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/mcu/firmware_file.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <utility>

namespace afesim::mcu {

microcontroller::microcontroller(const sc_core::sc_module_name& name, options chosen, bool is_endless_by_default)
    : sc_module(name), options_(std::move(chosen)),
      is_endless_(options_.parameters.endless == board::endlessness::by_mcu
                      ? is_endless_by_default
                      : options_.parameters.endless == board::endlessness::endless) {
    SC_THREAD(limit_time);
    SC_THREAD(outlast_frames);
}

void microcontroller::serve(imager& device) {
    device_ = &device;
    for (const std::string& rule : board::imager_board::of(device).plan().afe.rules_off) log_.set_enabled(rule, false);
    device.on_exit = [this](int code) { exit(code); };
}

void microcontroller::load(processor_setup setup) {
    processor_ = load_firmware("cpu", std::move(setup), options_);
    processor_->on_exit = [this](int code) { exit(code); };
    processor_->on_semihosting_exit = [this](int code) {
        ended_run_ = true;
        exit(code);
    };
    processor_->on_failure = [this](const std::string& cause) { fail(cause); };
    processor_->on_console = [this](char letter) { console_.put(letter); };
    processor_->on_warning = [this](std::string_view rule, const std::string& message) {
        report({rule, severity::warning, {}}, message, message);
    };
}

void microcontroller::report(const detail::check& rule, const std::string& subject, const std::string& message) {
    if (violation* known = log_.find(rule.name, subject, rule.level))
        ++known->count;
    else if (log_.is_enabled(rule.name))
        log_.add({std::string(rule.name), rule.level, 1, detail::time_now(), {}, {}, message},
                 *subjects_.insert(subject).first);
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
    fail(fmt::format("it had not ended after {} of simulated time, the limit that firmware.time_limit sets ({}); {}",
                     detail::time_text(limit), position, why_not_ended()));
}

std::string microcontroller::why_not_ended() const {
    if (!is_endless_) return "if it is meant never to return, set firmware.endless = true";
    if (device_ != nullptr && board::imager_board::of(*device_).start_time())
        return "with firmware.endless the run ends after its frames, and not all have come";
    return fmt::format("with firmware.endless the run ends after its frames, which it has not started: {}",
                       how_to_start());
}

void microcontroller::outlast_frames() {
    if (!is_endless_ || device_ == nullptr) return;
    board::imager_board& inside = board::imager_board::of(*device_);
    const board::timing_registers& timing = inside.control().timing;
    while (timing.frames() < timing.frames_wanted) wait(timing.frame_ended());
    // A little short of a period, so that the next frame does not end and take the last one's place.
    wait(detail::kernel_time(inside.schedule().period() - inside.line_period() / 2));
    if (ended_) return;
    ended_run_ = true;
    const std::string fault = processor_->unrecovered_fault();
    if (fault.empty()) return exit(0);
    processor_->halt(1);
    fail(fault);
}

void microcontroller::exit(int code) {
    if (ended_) return;
    processor_->halt(code);
    if (code != 0) return fail(fmt::format("it ended with exit code {}", code));
    end();
}

void microcontroller::fail(const std::string& cause) {
    if (ended_) return;
    ended_run_ = true;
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
