// What a driver can do with a scanner: its lamp, its carriage, its references and its calibration.
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/scanner/detail/scanner_board.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <afesim/afe/detail/colour_logic.hpp>
#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

/// Says so if a contact sensor's black is far from the level that the chip measures it from. Otherwise empty.
std::string black_level_cause(const scanner_plan& planned, front_end& afe) {
    const auto* contact = std::get_if<contact_sensor_parameters>(&planned.sensor);
    const auto* chip = dynamic_cast<const detail::colour_logic*>(&detail::chip_wiring::of(afe).logic_now());
    if (contact == nullptr || chip == nullptr) return {};
    const detail::colour_path& path = chip->path_for(0);
    constexpr double near_v = 0.1;
    if ((path.base_v == 0 && path.base_pin.empty()) || std::abs(contact->reference_v + path.base_v) < near_v) return {};
    const auto volts = [](double value) { return detail::quantity_text(value, detail::unit::volt); };
    return fmt::format(". The chip measures the video from {}, at {}, but the sensor's black is at {}{}",
                       path.base_pin.empty() ? "its clamp level" : path.base_pin, volts(-path.base_v),
                       volts(contact->reference_v),
                       path.base_key.empty() ? "" : fmt::format(": set afe.{} to sensor.reference", path.base_key));
}

} // namespace

void scanner_board::implement_registers() {
    control().timing.implement(
        timing_map::lamp, [this] { return lamp_.value_or(false); },
        [this](std::uint32_t value) { lamp_ = (value & 1) != 0; });
    control().timing.implement(
        timing_map::carriage, [this] { return place_; },
        [this](std::uint32_t value) { move_carriage(static_cast<board_place>(value & 1)); });
    control().timing.implement(timing_map::calibration, [this] { return plan_.calibration_steps; });
    control().sink.implement(
        sink_map::reference, [this] { return sink_->taking_reference() ? std::uint32_t{reference_} : 0; },
        [this](std::uint32_t which) {
            if (which == BOARD_DARK_REFERENCE || which == BOARD_WHITE_REFERENCE)
                take_reference(static_cast<board_reference>(which));
        });
}

void scanner_board::move_carriage(board_place place) {
    place_ = place;
    if (is_started() || scanning_) return;
    // At the top of the page, even the last of the sensor's rows is on it.
    const auto top = static_cast<std::int64_t>(2 * plan_.sensor_row_spacing());
    mechanism_.set_destination(place == BOARD_TOP_OF_PAGE ? top : mechanism::white_strip);
}

void scanner_board::take_reference(board_reference which) {
    reference_ = which;
    (which == BOARD_DARK_REFERENCE ? has_dark_reference_ : has_white_reference_) = true;
    const picoseconds next_line = (detail::time_now() / line_period() + 1) * line_period();
    sink_->take_reference(which == BOARD_DARK_REFERENCE ? shading_reference::dark : shading_reference::white, next_line,
                          static_cast<std::size_t>(plan_.reference_rows));
    expect_rows(static_cast<std::size_t>(plan_.reference_rows));
}

/// A step that fails does not end the run: the page shows the damage.
void scanner_board::calibrate(afe_device& device) {
    const int failed = board_calibrate_scanner(&device);
    std::string message = "Calibration did not converge";
    std::uint64_t steps = 0;
    for (const calibration_key& each : calibration_keys) {
        if ((failed & each.step) == 0) continue;
        message.append(steps++ == 0 ? ": " : "; ").append(each.failure);
    }
    if ((failed & BOARD_CALIBRATE_OFFSET) != 0) message += black_level_cause(plan_, afe());
    if (failed != 0)
        log().report(
            rules::calibration_not_converged, detail::time_now(), [&] { return message; }, steps);
}

/// The middle of the 1 to 3 % of full scale that the offset search accepts.
std::optional<double> scanner_board::black_target_lsb() const {
    if ((plan_.calibration_steps & BOARD_CALIBRATE_OFFSET) == 0) return std::nullopt;
    return 0.02 * (1U << plan_.sink.code_bits);
}

board_statistics scanner_board::measure(afe_channel channel) {
    board_statistics all{0, 0, 0, UINT32_MAX, 0, 0, 0};
    const bool one_of_three = channel != AFE_ALL_CHANNELS && plan_.sink.channels() == 3;
    const std::size_t first = one_of_three ? channel : 0;
    const std::size_t count = one_of_three ? 1 : plan_.sink.channels();
    double mean = 0;
    double black = 0;
    for (std::size_t each = first; each < first + count; ++each) {
        const line_statistics part = sink_->measure(each);
        mean += part.mean / static_cast<double>(count);
        black += part.black / static_cast<double>(count);
        all.pixels += static_cast<std::uint32_t>(part.pixels);
        all.min = std::min(all.min, part.min);
        all.max = std::max(all.max, part.max);
        all.at_zero += static_cast<std::uint32_t>(part.at_zero);
        all.at_full_scale += static_cast<std::uint32_t>(part.at_full_scale);
    }
    all.mean_x16 = static_cast<std::uint32_t>(std::lround(16 * mean));
    all.black_x16 = static_cast<std::uint32_t>(std::lround(16 * black));
    return all;
}

} // namespace afesim::board
