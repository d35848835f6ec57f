#include "platforms/command/run/platform.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/report/report.hpp"
#include "platforms/mcu/microcontroller.hpp"
#include "platforms/mcu/sanitizer_stack.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/platforms/camera/camera.hpp>
#include <afesim/platforms/scanner/scanner.hpp>

#include <utility>

namespace afesim::run {
namespace {

std::unique_ptr<imager> make_device(const board::plan& planned, accuracy mode) {
    const design chosen(planned.source);
    if (planned.kind == board::imager_kind::camera) return std::make_unique<camera>("camera", chosen, mode);
    return std::make_unique<scanner>("scanner", chosen, mode);
}

std::unique_ptr<mcu::microcontroller> make_microcontroller(const board::plan& planned, const options& chosen) {
    if (chosen.firmware.empty()) {
        if (chosen.gdb_port) throw io::input_error("--gdb needs a Cortex-M image to debug: add --firmware FILE.elf");
        return nullptr;
    }
    if (!planned.source.writes.empty())
        throw io::input_error("--write follows the preset's own initialisation, which --firmware replaces: make the "
                              "write in the firmware");
    return mcu::make_microcontroller("mcu", {planned.firmware, chosen.firmware, chosen.gdb_port});
}

} // namespace

platform::platform(const sc_core::sc_module_name& name, const board::plan& planned, const board::scene_source& scene,
                   const options& chosen)
    : sc_module(name), frames_wanted_(chosen.frames), device_(make_device(planned, chosen.mode)),
      mcu_(make_microcontroller(planned, chosen)) {
    board().set_scene({std::shared_ptr<void>(), &scene});
    board().check_run_length(frames_wanted_);
    board().control().timing.frames_wanted = frames_wanted_;
    if (mcu_) {
        mcu_->serve(*device_);
        mcu_->expect_duration(expected_duration());
        mcu_->on_end = [this] { end_firmware(); };
    }
    SC_METHOD(pause_if_done);
    sensitive << device_->frame_ended();
    dont_initialize();
}

platform::~platform() = default;

picoseconds platform::expected_duration() const {
    return board().schedule().expected_end(frames_wanted_, board().start_time());
}

void platform::end_firmware() {
    board().control().system.console.finish();
    if (!mcu_->has_ended_run()) device_->start();
    pause_if_done();
}

void platform::pause_if_done() {
    if (mcu_ && !mcu_->has_ended()) return;
    done_ = (mcu_ && mcu_->has_ended_run()) || board().control().timing.frames() >= frames_wanted_;
    if (done_) sc_core::sc_pause();
}

void platform::defer(std::function<void()> work) {
    deferred_.push_back(std::move(work));
    sc_core::sc_pause();
}

void platform::run(const std::function<void(double)>& on_progress) {
    // A slice is a few tens of milliseconds of work, so that progress shows and Ctrl-C is answered.
    while (!done_) {
        const bool may_be_slow = board().wires().mode() == accuracy::pin || board().probes().has_trace();
        const picoseconds slice_pixels = may_be_slow ? 20'000 : 1'000'000;
        const sc_core::sc_time still =
            sc_core::sc_pending_activity() ? sc_core::sc_time_to_pending_activity() : sc_core::SC_ZERO_TIME;
        sc_core::sc_start(still + detail::kernel_time(slice_pixels * board().timing().pixel_period()));
        mcu::tell_sanitizer_of_main_stack();
        if (!board().dead_end().empty()) throw io::input_error(board().dead_end());
        for (const auto& work : std::exchange(deferred_, {})) work();
        if (on_progress) on_progress(std::min(1.0, to_seconds(detail::time_now()) / to_seconds(expected_duration())));
    }
}

std::string platform::failure() const { return mcu_ ? mcu_->failure() : std::string(); }

std::vector<violation> platform::violations() const {
    std::vector<violation> all = device_->violations();
    if (mcu_) all.insert(all.end(), mcu_->violations().begin(), mcu_->violations().end());
    return all;
}

void platform::describe_firmware(io::report& findings) const {
    findings.violations = violations();
    findings.failure = failure();
}

} // namespace afesim::run
