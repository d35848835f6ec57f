#include "platforms/imager/detail/board/imager_board.hpp"

#include "platforms/imager/detail/plan/inversions.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/errors.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <utility>

namespace afesim::board {
namespace {

void check_writes(const plan& planned) {
    const afe_driver& driver = planned.driver();
    for (const raw_write& word : planned.source.writes) {
        const auto refuse = [&](std::string_view part, unsigned bits) {
            throw io::input_error(fmt::format("--write {}={:#x}: the {}'s port carries {} of {} bits, up to {:#x}",
                                              word.address, word.value, driver.name, part, bits, (1U << bits) - 1));
        };
        if (word.address >> driver.address_bits) refuse("an address", driver.address_bits);
        if (word.value >> driver.data_bits) refuse("a value", driver.data_bits);
    }
}

} // namespace

imager_board::imager_board(const sc_core::sc_module_name& name, imager& face,
                           std::shared_ptr<const board::plan> planned, accuracy mode)
    : sc_module(name), face_(face), plan_(std::move(planned)), timing_("timing", plan_->timing),
      afe_(plan_->afe.make_module("afe")), wiring_(*plan_, mode, timing_, *afe_),
      control_("control", *plan_->afe.description, plan_->setup(), plan_->kind == imager_kind::scanner, plan_->firmware,
               *this) {
    check_writes(*plan_);
    control_.system.inversions = inversions_of(*plan_);
    detail::chip_wiring::of(*afe_).logic().starting().has_kept_pixels = [this](picoseconds now) {
        return now >= schedule().start_of_picture().value_or(never);
    };
    control_.attach(capture_block, capture_);
    watch_rows([this](const frame_row& row) { capture_.take(row); });
}

void imager_board::connect(const sensor_outputs& sensor, bus_receiver& sink) {
    wiring_.connect(sensor, sink);
    wiring_.show_pulse("HD", face_.hd);
    wiring_.show_pulse("VD", face_.vd);
    control_.wire_pads([this](const detail::pin& each) { return wiring_.pads_access(each); });
    auditor_.connect(sensor.module, sink, control_.pads());
    probes_.connect();
}

void imager_board::change_sensor(image_sensor& sensor, probe::sensor_change change) {
    change.apply(detail::sensor_logic::of(sensor));
    probes_.note(std::move(change));
}

void imager_board::bring_itself_up() {
    const bool has_driver = face_.control.size() != 0 || wiring_.has_foreign_control_pins();
    if (!has_driver) {
        afe_device device;
        if (board_init_afe_inverted(&device, plan_->init_polarities ? board_inversions() : 0) != AFE_OK)
            return report_dead_end(fmt::format("the {}'s driver has no mode for this sensor with these sink.colours",
                                               plan_->afe.description->name));
        for (const raw_write& word : plan_->init_writes) afe_write(&device, word.address, word.value);
        calibrate(device);
        for (const raw_write& word : plan_->source.writes) afe_write(&device, word.address, word.value);
        start_when_up_ = start_when_up_.value_or(true);
    }
    coming_up_ = false;
    if (start_when_up_) *start_when_up_ ? start() : stop();
}

void imager_board::start() {
    start_when_up_ = true;
    if (coming_up_ || std::exchange(started_, true)) return;
    if (!start_time_) {
        start_time_ = detail::time_now();
        end_start_up();
    }
    start_frames();
}

void imager_board::stop() {
    start_when_up_ = false;
    if (coming_up_) return;
    started_ = false;
    stop_frames();
}

void imager_board::driver_exited(int code) {
    control_.system.console.finish();
    if (face_.on_exit) face_.on_exit(code);
}

bool imager_board::in_blanking() const { return timing_.is_resting() || schedule().in_blanking(detail::time_now()); }

void imager_board::hand_out(const frame_row& row) {
    if (row.number == 0) auditor_.end_start_up();
    for (const auto& watcher : row_watchers_) watcher(row);
    callbacks_.call("on_row", face_.on_row, row);
}

void imager_board::hand_out(const frame& taken) { callbacks_.call("on_frame", face_.on_frame, taken); }

void imager_board::count_frame() {
    auditor_.judge_frame();
    control_.timing.count_frame();
}

void imager_board::report_dead_end(const std::string& cause) {
    if (!dead_end_.empty()) return;
    dead_end_ = cause;
    auditor_.end_start_up();
    log().report(rules::no_frames, detail::time_now(), [&] { return "No frames come, as " + cause; });
}

std::optional<double> imager_board::black_target_lsb() const {
    return detail::chip_wiring::of(*afe_).logic().black_target_lsb();
}

} // namespace afesim::board
