#include "platforms/imager/detail/rules/column_causes.hpp"

#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/letter_case.hpp"
#include "platforms/io/report/html.hpp"

#include <afesim/afe/detail/colour_path.hpp>
#include <fmt/format.h>

namespace afesim::board {
namespace {

std::string pixels_text(std::int64_t count) { return io::counted(static_cast<std::size_t>(std::abs(count)), "pixel"); }

std::string displacement_text(std::int64_t to_the_left) {
    return fmt::format("The picture lies {} too far to the {}", pixels_text(to_the_left),
                       to_the_left > 0 ? "left" : "right");
}

std::string_view colour_text(unsigned colour) {
    return colour < detail::colour_count ? detail::colour_names[colour] : "no colour";
}

} // namespace

bool column_causes::check_word_rate(const trail& first) {
    const bool is_paired = layout_.bytes != byte_order::whole_words;
    if (first.record != nullptr && is_paired && (!first.record->in_bytes || layout_.bytes == byte_order::low_first)) {
        log_.report(rules::bytes_mispaired, [&] {
            return first.record->in_bytes ? "The chip sends the high byte first, but sink.bytes is low_first"
                                          : "The chip sends whole words, but sink.bytes pairs them as bytes";
        });
        return true;
    }

    // A pulse or two that are lost do not change the rounded rate.
    constexpr std::int64_t periods = 8;
    const auto& latches = tracker_.latches();
    const std::int64_t recent = latches.last_until(first.latched).number -
                                latches.last_until(first.latched - periods * tracker_.period()).number;
    const std::int64_t rate = (recent + periods / 2) / periods;
    const auto pixel = static_cast<std::int64_t>(layout_.active.from);
    const picoseconds spacing = tracker_.latch_time(pixel + 1) - first.latched;
    if (rate == layout_.words_per_pixel() || 8 * std::abs(spacing - tracker_.period()) < tracker_.period())
        return false;
    log_.report(rules::wrong_latency, [&] {
        return fmt::format("The sink latches {} in a pixel period, but takes {} for a pixel",
                           io::counted(static_cast<std::size_t>(rate), "word"), layout_.words_per_pixel());
    });
    return true;
}

/// Says what the pins that steer the multiplexer were doing.
std::string column_causes::steering_at(picoseconds time) const {
    const auto levels = tracker_.chip().levels().last_until(time);
    std::string states;
    std::string hints;
    for (const detail::pin& each : advice_.steering_pins()) {
        const bool is_high = levels && each.value_in(*levels.fact) != 0;
        states += fmt::format("{} {} is {}", states.empty() ? "; there" : ",", each.name, is_high ? "high" : "low");
        hints += advice_.hint(each.name, each.rest == detail::rests::low);
    }
    return states + hints;
}

bool column_causes::check_multiplexer(const trail& red) {
    const auto& conversions = tracker_.chip().conversions();
    const auto colour_of = [&](std::int64_t later) {
        const auto conversion = conversions.at(red.conversion + later);
        return conversion ? conversion.fact->colour : detail::no_colour;
    };
    const unsigned first = colour_of(0);
    if (colour_of(1) != (first + 1) % 3 || colour_of(2) != (first + 2) % 3) {
        log_.report(rules::colours_rotated, [&] {
            return fmt::format("The multiplexer does not step from red to green to blue, but gives {}, {} and {}{}",
                               colour_text(first), colour_text(colour_of(1)), colour_text(colour_of(2)),
                               steering_at(red.converted));
        });
        return true;
    }

    const auto aperture_of = [&](std::int64_t later) {
        const auto conversion = conversions.at(red.conversion + later);
        return conversion ? conversion.time + conversion.fact->held.signal : long_ago;
    };
    const picoseconds apart = aperture_of(2 - std::int64_t{first}) - aperture_of(-std::int64_t{first});
    if (!red.data || std::abs(apart) < tracker_.period() / 4) return false;
    log_.report(rules::colours_rotated, [&] {
        std::vector<std::string_view> names;
        for (const detail::pin& each : advice_.steering_pins()) names.push_back(each.name);
        return fmt::format("The multiplexer is out of step with the samples, so red comes from the pixel before "
                           "blue's. Red must be the first conversion after the data sample: move that sample, or the "
                           "end of {}",
                           fmt::join(names, " or "));
    });
    return true;
}

void column_causes::check_line_colour(const trail& code, unsigned wanted) {
    if (code.record->colour == wanted) return;
    log_.report(rules::colours_rotated, [&] {
        return fmt::format("The multiplexer is out of step with the rows: a {} line gets {}'s gain and offset{}{}",
                           colour_text(wanted), colour_text(code.record->colour), steering_at(code.converted),
                           advice_.hint("VD"));
    });
}

picoseconds column_causes::first_shift_time(const detail::loaded_row& row) const {
    return tracker_.sensor().shifts().at(row.first_shift).time;
}

const detail::loaded_row* column_causes::row_of_line() const {
    const picoseconds period = tracker_.period();
    const picoseconds due = tracker_.line().start + static_cast<picoseconds>(layout_.first_shifted) * period;
    picoseconds least = static_cast<picoseconds>(advice_.design().line_pixels()) * period * 3 / 4;
    const detail::loaded_row* nearest = nullptr;
    for (const detail::loaded_row& each : tracker_.sensor().rows()) {
        const picoseconds distance = std::abs(first_shift_time(each) - due);
        if (distance > least) continue;
        least = distance;
        nearest = &each;
    }
    return nearest;
}

std::int64_t column_causes::line_start_error(const detail::loaded_row& row) const {
    const line_edges& design = advice_.design();
    const pulse* shift = design.find(tracker_.sensor().roles().shift.name);
    const picoseconds phase = shift == nullptr ? 0 : design.phase_of(*shift, !layout_.is_ccd);
    const picoseconds sync_phase = design.phase_of(*design.find("hd"), true);
    const auto error_with = [&](picoseconds shift_phase) {
        return tracker_.in_pixels(first_shift_time(row) - shift_phase - (tracker_.line().start - sync_phase)) -
               static_cast<std::int64_t>(layout_.first_shifted);
    };
    // An edge that lies beyond its pulse's own pixel may be meant for either.
    return error_with(design.wrap(phase)) == 0 ? 0 : error_with(phase);
}

std::string column_causes::line_start_cause(const detail::loaded_row& row, std::int64_t late) const {
    const auto& roles = tracker_.sensor().roles();
    const detail::latched_line& line = tracker_.line();
    if (advice_.is_foreign("HD")) {
        if (std::abs(tracker_.in_pixels(line.sync_low_for) + late) <= 1)
            return "HD falls as the line begins, but the sink takes its rising edge: HD must be active high";
    } else {
        const pulse& sync = *advice_.design().find("hd");
        const window pixels = sync.pixels.value_or(window{});
        const std::size_t rise = (sync.active_high ? pixels.from : pixels.to) % advice_.design().line_pixels();
        if (rise != 0 && !sync.active_high) return "the sink begins a line as HD rises" + advice_.hint("HD");
        if (rise != 0)
            return fmt::format("HD rises at pixel {}, but must do so as the line begins: set timing.hd.from=0", rise);
    }

    const auto last_before = tracker_.sensor().shifts().at(row.first_shift - 1);
    const bool was_shifting = last_before && first_shift_time(row) - last_before.time < 2 * tracker_.period();
    const std::int64_t loaded_at = tracker_.in_pixels(row.time - line.start);
    if (was_shifting && loaded_at >= static_cast<std::int64_t>(layout_.first_shifted)) {
        return fmt::format("{0} begins the sensor's line {1} after HD, when {2} is running already; it must rise by "
                           "pixel {3}{4}",
                           roles.load.name, pixels_text(loaded_at), roles.shift.name, layout_.first_shifted,
                           advice_.hint(roles.load.name));
    }
    return fmt::format("the sensor's line starts with the first pulse of {} after {} rises, which is {} {} HD where "
                       "the design has {}{}{}",
                       roles.shift.name, roles.load.name,
                       pixels_text(static_cast<std::int64_t>(layout_.first_shifted) + late),
                       static_cast<std::int64_t>(layout_.first_shifted) + late < 0 ? "before" : "after",
                       layout_.first_shifted, advice_.hint(roles.shift.name), advice_.hint(roles.load.name));
}

bool column_causes::blame_line_start(const detail::loaded_row& row) {
    const std::int64_t late = line_start_error(row);
    const std::string_view shift = tracker_.sensor().roles().shift.name;
    if (late == 0 && !advice_.is_inverted(shift)) return false;
    log_.report(rules::wrong_pixel, [&] {
        return late == 0 ? "The picture is out of place along its lines" + advice_.hint(shift)
                         : displacement_text(-late) + ": " + line_start_cause(row, late);
    });
    return true;
}

std::int64_t column_causes::pixel_by_time(const video_moment& sample, const detail::loaded_row& row) const {
    const picoseconds since_first = sample.aperture - layout_.video.delay - first_shift_time(row);
    const std::int64_t shifts = sample.since_shift <= tracker_.period()
                                    ? tracker_.in_pixels(since_first - sample.since_shift)
                                    : floor_divide(since_first - 1, tracker_.period());
    return static_cast<std::int64_t>(layout_.first_shifted) + shifts;
}

bool column_causes::blame_shifts(std::int64_t pixel, const trail& code, const detail::loaded_row& row) {
    const std::int64_t due = pixel_by_time(*code.data, row);
    const bool is_beyond_row = due < static_cast<std::int64_t>(layout_.first_shifted) ||
                               due >= static_cast<std::int64_t>(advice_.design().line_pixels());
    if (is_beyond_row || (code.row == &row && code.pixel == due)) return false;
    const auto& roles = tracker_.sensor().roles();
    log_.report(rules::wrong_pixel, [&] {
        const std::string effect = fmt::format("From column {} on, the picture is not the sensor's: ",
                                               pixel - static_cast<std::int64_t>(layout_.active.from));
        if (code.row == nullptr)
            return fmt::format("{}{} has no pulse for pixel {} of the line, but must run up to pixel {}", effect,
                               roles.shift.name, due, layout_.active.to);
        if (code.row != &row) return fmt::format("{}{} rises again in mid-line", effect, roles.load.name);
        return fmt::format("{}by pixel {} of the line {} has had {} too {}", effect, due, roles.shift.name,
                           io::counted(static_cast<std::size_t>(std::abs(code.pixel - due)), "pulse"),
                           code.pixel < due ? "few" : "many");
    });
    return true;
}

bool column_causes::blame_latches(std::int64_t pixel, const trail& code) {
    const detail::latched_line& line = tracker_.line();
    const picoseconds first_after_sync = tracker_.latches().at(line.first_latch - line.latency).time;
    const std::int64_t words = layout_.words_per_pixel();
    const std::int64_t due = tracker_.in_pixels((code.latched - first_after_sync) * words) +
                             (first_after_sync - line.start) / (tracker_.period() + tracker_.period() / 16) * words;
    const std::int64_t missing = due - (line.latency + pixel * words);
    // Both edges of a clock are not evenly spaced.
    if (std::abs(missing) < (layout_.latch.edge == latch_edge::both ? 2 : 1)) return false;
    log_.report(rules::wrong_pixel, [&] {
        return fmt::format(
            "From column {} on, the picture is not the sensor's: since HD, {} has latched {} too {}; it "
            "must run throughout the line",
            pixel - static_cast<std::int64_t>(layout_.active.from), io::upper_case(layout_.latch.clock_pulse),
            io::counted(static_cast<std::size_t>(std::abs(missing)), "word"), missing > 0 ? "few" : "many");
    });
    return true;
}

void column_causes::blame_latency(std::int64_t pixel, const trail& code, const detail::loaded_row& row) {
    const std::int64_t words_per_code = layout_.words_per_code();
    const std::int64_t words_per_pixel = layout_.words_per_pixel();
    const std::int64_t place = layout_.colours == colour_order::by_pixel ? code.record->colour : 0;
    const std::int64_t late = (pixel_by_time(*code.data, row) - pixel) * words_per_pixel + place * words_per_code +
                              (code.begins_with_low_byte && words_per_code == 2 ? 1 : 0);
    const auto cause = [&] {
        return fmt::format("sink.latency is {}, but these pulses need {}", layout_.latch.latency,
                           layout_.latch.latency - late);
    };
    if (code.begins_with_low_byte) {
        log_.report(rules::bytes_mispaired, [&] {
            return words_per_code == 2 ? "The sink pairs bytes of two codes: " + cause()
                                       : "The sink latches each code's low byte alone: see sink.bytes and sink.edge";
        });
    } else if (late % words_per_pixel != 0) {
        log_.report(rules::colours_rotated, [&] {
            return fmt::format("The word that the sink takes for red is {}: the multiplexer is out of step with the "
                               "line's start, or the latency is wrong; {}",
                               colour_text(code.record->colour), cause());
        });
    } else if (pixel != static_cast<std::int64_t>(layout_.active.from) || late == 0) {
        report_no_sample(pixel);
    } else {
        log_.report(rules::wrong_latency, [&] { return displacement_text(late / words_per_pixel) + ": " + cause(); });
    }
}

void column_causes::report_no_sample(std::int64_t pixel) {
    log_.report(rules::wrong_pixel, [&] {
        return fmt::format("The chip has not converted a sample of the sensor's pixel for column {}: a sampling pulse "
                           "or its clock is missing there, or it is set to another input",
                           pixel - static_cast<std::int64_t>(layout_.active.from));
    });
}

void column_causes::explain(std::int64_t pixel, const trail& code) {
    const detail::loaded_row* row = row_of_line();
    if (row == nullptr) {
        const auto& roles = tracker_.sensor().roles();
        return log_.report(rules::wrong_pixel, [&] {
            return fmt::format("The sensor puts out no row in a line of the picture: {} must rise once a line, and {} "
                               "must then run{}{}",
                               roles.load.name, roles.shift.name, advice_.hint(roles.load.name),
                               advice_.hint(roles.shift.name));
        });
    }
    if (blame_line_start(*row) || (code.data && blame_shifts(pixel, code, *row)) || blame_latches(pixel, code)) return;
    if (code.data && !code.is_held_up) return blame_latency(pixel, code, *row);
    report_no_sample(pixel);
}

} // namespace afesim::board
