#include "platforms/imager/detail/rules/picture_audit.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/afe/detail/chip_wiring.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

detail::conversion_journal& journal_of_chip(const imager_board& board, const pulse_advice& advice) {
    detail::pin_mask steering = 0;
    for (const detail::pin& each : advice.steering_pins()) steering |= each.mask();
    const auto per_pixel = static_cast<std::size_t>(board.plan().layout().codes_per_pixel());
    return detail::chip_wiring::of(board.afe()).keep_journal(per_pixel, steering);
}

} // namespace

picture_audit::picture_audit(const imager_board& board, image_sensor& sensor, bus_receiver& sink,
                             detail::diagnostic_log& log)
    : board_(board), layout_(board.plan().layout()), advice_(board), log_(log, board.plan().rounding_share()),
      sink_(detail::latch_journal::keep(sink, static_cast<std::size_t>(layout_.words_per_pixel()))),
      tracker_(layout_, detail::readout_journal::keep(sensor), journal_of_chip(board, advice_), sink_,
               board.plan().timing.jitter) {
    sink_.on_line = [this] { tracker_.forget_old_lines(); };
}

/// The user's own pulses may come from another clock than the design's.
picoseconds picture_audit::pixel_period() const {
    if (!board_.wires().has_foreign_pulses()) return advice_.design().period();
    const auto& shifts = tracker_.sensor().shifts();
    const std::int64_t last =
        shifts.last_until(tracker_.latch_time(static_cast<std::int64_t>(layout_.active.from))).number;
    std::array<picoseconds, 5> intervals{};
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        const auto later = shifts.at(last - static_cast<std::int64_t>(i));
        const auto earlier = shifts.at(later.number - 1);
        if (!earlier) return advice_.design().period();
        intervals[i] = later.time - earlier.time;
    }
    std::sort(intervals.begin(), intervals.end());
    return std::max<picoseconds>(1, intervals[intervals.size() / 2]);
}

bool picture_audit::begin_line() {
    log_.set_time(tracker_.line().start);
    if (tracker_.line().count < layout_.active.to * static_cast<std::size_t>(layout_.words_per_pixel())) return false;
    tracker_.set_period(pixel_period());
    return true;
}

line_origin picture_audit::find_origin() {
    if (!begin_line()) return {};
    const auto pixel = static_cast<std::int64_t>(layout_.active.from);
    const trail code = tracker_.follow(pixel);
    return code.row != nullptr && code.pixel == pixel ? line_origin{code.row, code.record->colour} : line_origin{};
}

line_origin picture_audit::check_line(std::optional<unsigned> colour) {
    if (!begin_line()) return {};
    check_power();
    check_input_clamps();
    auto pixel = static_cast<std::int64_t>(layout_.active.from);
    trail code = tracker_.follow(pixel);
    if (causes_.check_word_rate(code)) return {};
    const bool is_blanked = gates_.take_line(code);

    line_origin origin;
    for (;;) {
        // A chip may take no sample of a pixel that it blanks.
        const finding found =
            is_blanked && (!code.data || code.is_held_up) ? finding::off_its_level : check_pixel(pixel, code, colour);
        if (found == finding::another_pixel) return {};
        if (found == finding::right && origin.row == nullptr) origin = {code.row, code.record->colour};
        // With jitter, a sample that is off its level says nothing of where the next ones lie.
        if (found == finding::off_its_level && code.data && tracker_.has_jitter()) code.pixels_alike = 0;
        const std::int64_t alike =
            std::min(code.pixels_alike, static_cast<std::int64_t>(layout_.active.to) - 1 - pixel);
        for (const std::int64_t later : tracker_.extreme_pixels(code, alike))
            if (check_pixel(pixel + later, tracker_.follow(pixel + later), colour) == finding::another_pixel) return {};
        pixel += 1 + alike;
        if (pixel >= static_cast<std::int64_t>(layout_.active.to)) break;
        code = tracker_.follow(pixel);
    }
    if (origin.row != nullptr) check_leftovers(*origin.row);
    return origin;
}

picture_audit::finding picture_audit::check_pixel(std::int64_t pixel, const trail& first,
                                                  std::optional<unsigned> colour) {
    const bool by_pixel = layout_.colours == colour_order::by_pixel;
    if (first.record != nullptr && by_pixel && causes_.check_multiplexer(first)) return finding::another_pixel;
    // A data sample that misses its level belongs to no pixel.
    if (first.row != nullptr && !window_.check(first)) return finding::off_its_level;
    if (first.row == nullptr || first.pixel != pixel || first.begins_with_low_byte ||
        (by_pixel && first.record->colour != 0)) {
        causes_.explain(pixel, first);
        return finding::another_pixel;
    }
    if (colour) causes_.check_line_colour(first, *colour);
    return finding::right;
}

void picture_audit::check_power() {
    const std::string_view state = detail::chip_wiring::of(board_.afe()).logic().power_state_name();
    if (state != "standby" && state != "sleep" && state != "power-down") return;
    log_.report(rules::chip_asleep, [&] {
        return fmt::format("A line of the picture is kept while the chip is in {}, where it converts nothing", state);
    });
}

void picture_audit::check_input_clamps() {
    const detail::chip_logic& chip = detail::chip_wiring::of(board_.afe()).logic();
    const auto& inputs = chip.analog_inputs();
    if (std::none_of(inputs.begin(), inputs.end(), [](const auto& input) { return input.was_never_clamped(); })) return;
    log_.report(rules::never_clamped, [&] {
        return fmt::format("The video is AC-coupled, but its clamp has never been closed by {}. The model starts the "
                           "capacitor charged; on a board nothing would set the input's level",
                           chip.description().input_clamp);
    });
}

void picture_audit::check_leftovers(const detail::loaded_row& row) {
    const auto lit_stages = static_cast<std::int64_t>(layout_.lit.to - layout_.first_shifted);
    const auto first_kept = static_cast<std::int64_t>(layout_.active.from - layout_.first_shifted);
    if (lit_stages - row.stages_empty <= first_kept) return;
    log_.report(rules::wrong_pixel, [&] {
        const auto& roles = tracker_.sensor().roles();
        return fmt::format("A row of the picture is added to the one before it: {0} had shifted out {1} of that row's "
                           "{2} pixels when {3} rose again; {0} must run in every line, and {3} rise once",
                           roles.shift.name, row.stages_empty, lit_stages, roles.load.name);
    });
}

black_loop_supply picture_audit::black_loop() const {
    black_loop_supply supply = gates_.black_loop();
    if (window_.burdens_black_loop()) {
        supply.is_hindered = true;
        supply.summary += "; the reference sample holds some of the reset pulse, which the loop must take out";
    }
    return supply;
}

void picture_audit::end_picture() {
    gates_.end_picture(log_);
    window_.end_picture();
    log_.begin_picture();
}

} // namespace afesim::board
