#include "platforms/camera/detail/frame_audit.hpp"

#include "platforms/imager/detail/rules/picture_audit.hpp"
#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

std::string rows_text(std::int64_t count, std::string_view noun = "row") {
    return io::counted(static_cast<std::size_t>(std::abs(count)), noun);
}

} // namespace

void frame_audit::note_old_exposure(picoseconds now) { old_exposures_.push_back({timing_.parameters().exposure, now}); }

void frame_audit::check_row(picture_audit& picture, const frame& filling, std::size_t row) {
    const detail::loaded_row* origin = picture.check_line().row;
    if (origin != nullptr) check_place(picture, *origin, filling, row);
    if (row + 1 != plan_.sink.height) return;
    if (origin != nullptr && origin->exposure.ended != long_ago) check_exposure(picture, origin->exposure);
    check_black_columns(picture);
    if (origin != nullptr) check_black_resets(picture);
    picture.end_picture();
}

void frame_audit::check_place(picture_audit& picture, const detail::loaded_row& origin, const frame& filling,
                              std::size_t row) const {
    const detail::exposure_record& exposure = origin.exposure;
    const pulse_advice& advice = picture.advice();
    // Line 0 holds the read-out, so the sensor's first row is on line 1.
    const auto line = static_cast<std::int64_t>(plan_.sink.first_row + row);
    const std::int64_t too_high = origin.number - (line - 1);
    if (exposure.ended == long_ago || too_high != 0) {
        return picture.log().report(rules::wrong_row, [&] {
            if (exposure.ended == long_ago)
                return "The picture holds no exposure: SG has not risen, to read the photodiodes out" +
                       advice.hint("SG");
            const std::string effect = fmt::format("From row {} on, the picture lies {} too {}", row,
                                                   rows_text(too_high), too_high > 0 ? "high" : "low");
            const picoseconds line_period =
                picture.tracker().period() * static_cast<picoseconds>(plan_.timing.line_pixels);
            const std::int64_t lines = (picture.tracker().line().start - filling.start + line_period / 2) / line_period;
            if (lines != line && lines == origin.number + 1)
                return fmt::format("{}: HD has risen {} in the {} since VD, but must do so in each", effect,
                                   rows_text(line, "time"), rows_text(lines, "line"));
            const std::int64_t late = floor_divide(exposure.ended - filling.start, line_period);
            if (late != 0) {
                return fmt::format("{}: SG rises {} {} the one that VD marks, but must do so in that line; VD "
                                   "marks the line of the HD that rises with it or before it{}{}",
                                   effect, rows_text(late, "line"), late > 0 ? "after" : "before", advice.hint("VD"),
                                   advice.hint("SG"));
            }
            return fmt::format("{}: V1 has risen {} since SG, where the design has {}; it must rise once a line, and "
                               "in VD's line before SG does{}{}",
                               effect, rows_text(origin.number + 1, "time"), line, advice.hint("V1"),
                               advice.hint("SG"));
        });
    }

    const auto lit_rows = static_cast<std::int64_t>(plan_.lines.at("black")) - 1;
    if (lit_rows - exposure.rows_before <= origin.number) return;
    picture.log().report(rules::wrong_row, [&] {
        return fmt::format("The top of the picture is added to the frame before it: V1 had shifted out {} of that "
                           "frame's {} rows when SG rose again",
                           exposure.rows_before, lit_rows);
    });
}

void frame_audit::check_exposure(picture_audit& picture, const detail::exposure_record& exposure) {
    // The generator takes an exposure over a frame ahead, so one that has been changed since then may still count.
    const picoseconds frame_time =
        timing_.pixel_period() * static_cast<picoseconds>(plan_.timing.line_pixels * plan_.timing.frame_lines);
    while (!old_exposures_.empty() && old_exposures_.front().until < exposure.previous_end - frame_time)
        old_exposures_.pop_front();
    picoseconds wanted = timing_.parameters().exposure;
    for (const old_exposure& each : old_exposures_)
        if (std::abs(exposure.length - each.length) < std::abs(exposure.length - wanted)) wanted = each.length;
    const picoseconds error = std::abs(exposure.length - wanted) - 8 * plan_.timing.jitter;

    const pulse_advice& advice = picture.advice();
    const auto describe = [&] {
        const char* cause = exposure.shutter_was_on ? "SUB, which empties them while it is high, was high as SG rose"
                            : exposure.shutter_began_it ? "that is the time from the fall of SUB to the rise of SG"
                                                        : "SUB has not emptied them since the frame before";
        return fmt::format("The photodiodes collected for {}, but timing.exposure is {}: {}{}{}",
                           detail::time_text(exposure.length), detail::time_text(timing_.parameters().exposure), cause,
                           advice.hint("SUB"), advice.hint("SG"));
    };
    // The shutter is placed to the nearest pixel, and its phase and that of SG add up to another.
    const picoseconds period = timing_.pixel_period();
    const bool is_own = !advice.is_foreign("SUB") && !advice.is_foreign("SG") && advice.design().find("SUB") != nullptr;
    if (error > std::max(2 * period, wanted / 1000))
        picture.log().report(is_own || exposure.shutter_was_on ? rules::wrong_exposure : rules::other_exposure,
                             describe);
    else if (is_own)
        picture.log().weigh(to_seconds(error - period / 2) / to_seconds(std::max(wanted, period)), describe);
}

void frame_audit::check_black_columns(picture_audit& picture) const {
    const window lit = picture.tracker().layout().lit;
    const std::size_t from = std::max(lit.from, plan_.sink.first_black_column);
    const std::size_t to = std::min(lit.to, plan_.sink.first_black_column + plan_.sink.black_columns);
    if (from >= to) return;
    picture.log().report(rules::wrong_pixel, [&] {
        return fmt::format("The sink measures black on {}: sink.black_from and sink.black_to must leave out pixels {} "
                           "to {}",
                           io::counted(to - from, "lit pixel"), lit.from, lit.to - 1);
    });
}

/// Black that lacks the reset pulse's remains is not the picture's black, however well a loop holds it.
void frame_audit::check_black_resets(picture_audit& picture) const {
    const pixel_tracker& tracker = picture.tracker();
    const auto latched = static_cast<std::int64_t>(tracker.line().count) / tracker.layout().words_per_pixel();
    auto pixel = static_cast<std::int64_t>(plan_.sink.first_black_column);
    const std::int64_t end = std::min(latched, pixel + static_cast<std::int64_t>(plan_.sink.black_columns));
    while (pixel < end) {
        const trail code = tracker.follow(pixel);
        if (code.reference && code.reference->since_reset_ended > tracker.period()) {
            return picture.log().report(rules::sample_misplaced, [&] {
                return fmt::format("RG has not reset the output for black pixel {} of the line, so black is not "
                                   "sampled as the picture is; RG must run through the black pixels",
                                   pixel);
            });
        }
        pixel += 1 + code.pixels_alike;
    }
}

} // namespace afesim::board
