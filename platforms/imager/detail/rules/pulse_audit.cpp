#include "platforms/imager/detail/rules/pulse_audit.hpp"

#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/imager/detail/rules/sampling_window.hpp"
#include "platforms/io/report/html.hpp"

#include <afesim/afe/detail/colour_logic.hpp>
#include <fmt/core.h>

namespace afesim::board {

using detail::hold;
using detail::time_text;
using io::counted;

pulse_audit::pulse_audit(const readout& layout, const timing_parameters& timing, const detail::chip_logic& chip,
                         picoseconds now, detail::diagnostic_log& log)
    : layout_(layout), timing_(timing), chip_(chip), now_(now), log_(log), line_(timing),
      shift_(line_.find(layout.is_ccd ? "h1" : "cp")),
      line_start_(now - now % (line_.period() * static_cast<picoseconds>(timing.line_pixels))) {
    const pulse* clock = line_.find(chip.description().clock.name);
    const picoseconds aperture = chip.analog_inputs().front().last_aperture(hold::signal);
    if (clock == nullptr || shift_ == nullptr || !shift_->width || shift_->per_pixel != 1 || aperture == long_ago)
        return;
    trace_ = chip.last_conversion(line_.period() / clock->per_pixel);
    if (trace_.converted < now - 2 * line_.period()) return;

    const picoseconds sampled =
        trace_.converted - line_.wrap(trace_.converted - aperture) - layout.video.delay - line_start_;
    pixel_ = static_cast<std::int64_t>(layout.first_shifted) +
             floor_divide(sampled - 1 - line_.first_edge(*shift_, !layout.is_ccd), line_.period());
}

void pulse_audit::run() {
    if (!pixel_) return;
    const detail::sampled_input& video = chip_.analog_inputs().front();
    // A chip may have left the mode in which it took reference samples.
    const bool has_reference =
        layout_.is_ccd && video.last_aperture(hold::reference) != long_ago &&
        video.last_aperture(hold::reference) > video.last_aperture(hold::signal) - 2 * line_.period();
    const sampling_window levels(layout_, line_, *shift_);
    const auto fits = [&](video_level level, hold which) {
        for (timing_margin& each : levels.margins(level, video.last_aperture(which)))
            margins_.push_back(std::move(each));
        return levels.check(level, video.last_aperture(which), now_, log_);
    };
    const bool reference_fits = !has_reference || fits(video_level::reference, hold::reference);
    // A data sample that misses its level belongs to no pixel, so the latency cannot be judged.
    if (fits(video_level::data, hold::signal) && reference_fits) check_receiver();
    check_gates();
}

void pulse_audit::check_receiver() {
    const bool paired = layout_.bytes != byte_order::whole_words;
    if (paired && (!trace_.in_bytes || layout_.bytes == byte_order::low_first)) {
        return log_.report(rules::bytes_mispaired, now_, [this] {
            return trace_.in_bytes ? "The chip sends the high byte first, but sink.bytes is low_first"
                                   : "The chip sends whole words, but sink.bytes pairs them as bytes";
        });
    }
    if (layout_.colours == colour_order::by_line && trace_.colour < detail::colour_count) {
        const picoseconds line_period = line_.period() * static_cast<picoseconds>(timing_.line_pixels);
        const auto expected = static_cast<unsigned>(line_start_ / line_period % detail::colour_count);
        if (trace_.colour != expected) {
            log_.report(rules::colours_rotated, now_, [&] {
                return fmt::format("The multiplexer is out of step with the rows: a {} line gets {}'s gain and offset",
                                   detail::colour_names[expected], detail::colour_names[trace_.colour]);
            });
        }
    }
    check_latency(layout_.colours == colour_order::by_pixel ? 3 : 1, paired ? 2 : 1);
}

void pulse_audit::check_latency(std::int64_t codes_per_pixel, std::int64_t words_per_code) {
    const std::int64_t words_per_pixel = codes_per_pixel * words_per_code;
    if (const std::int64_t latches = line_.latches_per_pixel(layout_.latch); latches != words_per_pixel) {
        return log_.report(rules::wrong_latency, now_, [&] {
            return fmt::format("The sink latches {} in a pixel period, but takes {} for a pixel",
                               counted(static_cast<std::size_t>(latches), "word"), words_per_pixel);
        });
    }
    if (!pixel_ || trace_.colour >= detail::colour_count) return;

    const std::int64_t code = *pixel_ * codes_per_pixel + (codes_per_pixel == 1 ? 0 : trace_.colour);
    const std::int64_t right = line_.latches_until(layout_.latch, trace_.on_bus - line_start_) - code * words_per_code -
                               (layout_.follows_extra_latency ? chip_.output_format().extra_latency : 0);
    const std::int64_t late = layout_.latch.latency - right;
    if (late == 0) return;

    const std::string cause = fmt::format("sink.latency is {}, but these pulses need {}", layout_.latch.latency, right);
    if (late % words_per_code != 0) {
        log_.report(rules::bytes_mispaired, now_, [&] { return "The sink pairs bytes of two codes: " + cause; });
    } else if (late % words_per_pixel != 0) {
        log_.report(rules::colours_rotated, now_, [&] {
            return fmt::format("The word that the sink takes for red is {}: the multiplexer is out of step with the "
                               "line's start, or the latency is wrong; {}",
                               detail::colour_names[(late / words_per_code % 3 + 3) % 3], cause);
        });
    } else {
        log_.report(rules::wrong_latency, now_, [&] {
            return fmt::format("The picture lies {} too far to the {}: {}",
                               counted(static_cast<std::size_t>(std::abs(late) / words_per_pixel), "pixel"),
                               late > 0 ? "left" : "right", cause);
        });
    }
}

pulse_audit::coverage pulse_audit::covered(const detail::pixel_gate& gate, window pixels) const {
    const pulse* source = gate.pin.empty() ? nullptr : line_.find(gate.pin);
    if (source == nullptr || !pixel_) return {};
    const bool same_polarity = source->active_high == gate.active_high;
    const picoseconds first_read = gate.read_at - line_start_ - *pixel_ * line_.period();
    const auto acts_on = [&](std::int64_t pixel) {
        return line_.is_on(*source, first_read + pixel * line_.period()) == same_polarity;
    };

    std::size_t picked = 0;
    std::size_t left = 0; // Of those that the pulse's first edge picks.
    const auto first = static_cast<std::int64_t>(pixels.from);
    for (std::int64_t pixel = first - gate.pixels; pixel < static_cast<std::int64_t>(pixels.to); ++pixel) {
        if (left != 0) --left;
        if (acts_on(pixel) && (gate.pixels == 0 || !acts_on(pixel - 1))) left = std::max(gate.pixels, 1U);
        if (left != 0 && pixel >= first) ++picked;
    }
    const bool acts_outside_its_lines = gate.pixels == 0 && source->active_outside_lines == same_polarity;
    const std::size_t picked_outside = acts_outside_its_lines ? pixels.to - pixels.from : 0;

    coverage found;
    for (std::size_t line = layout_.active_lines.from; line < layout_.active_lines.to; ++line) {
        const std::size_t here = !source->lines || holds(*source->lines, line) ? picked : picked_outside;
        found = {std::max(found.pixels, here), found.lines + (here != 0 ? 1 : 0)};
    }
    return found;
}

std::string pulse_audit::polarity_hint(const detail::pixel_gate& gate) const {
    const pulse* source = line_.find(gate.pin);
    if (source == nullptr || source->active_high == gate.active_high) return {};
    return gate.active_high ? "; the pulse is made active low, but the chip takes it as active high"
                            : "; the pulse is made active high, but the chip takes it as active low";
}

void pulse_audit::check_gates() {
    const auto check = [this](const detail::check& rule, const detail::pixel_gate& gate, window pixels,
                              std::string_view verb, std::string_view kind) {
        const coverage found = covered(gate, pixels);
        if (found.pixels == 0) return;
        log_.report(rule, now_, [&] {
            return fmt::format("{} {} {} in {} of the picture{}", gate.pin, verb, counted(found.pixels, kind),
                               counted(found.lines, "line"), polarity_hint(gate));
        });
    };
    check(rules::clamp_on_lit_pixels, trace_.black_clamp, layout_.lit, "gives the black loop", "lit pixel");
    check(rules::blanking_in_picture, trace_.blanking, layout_.active, "blanks", "active pixel");
}

std::string pulse_audit::black_clamp_summary() const {
    const detail::pixel_gate& gate = trace_.black_clamp;
    if (!pixel_ || gate.pin.empty()) return {};
    return fmt::format("{} gives the black loop {} a line{}", gate.pin,
                       counted(covered(gate, {0, timing_.line_pixels}).pixels, "pixel"), polarity_hint(gate));
}

} // namespace afesim::board
