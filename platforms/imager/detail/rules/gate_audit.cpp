#include "platforms/imager/detail/rules/gate_audit.hpp"

#include "platforms/imager/detail/rules/rules.hpp"
#include "platforms/io/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {

void gate_audit::coverage::add(const detail::pixel_gate& source, std::size_t picked, picoseconds line_start) {
    if (lines == 0) first_line = line_start;
    gate = source;
    pixels = std::max(pixels, picked);
    lines += picked != 0 ? 1 : 0;
}

std::size_t gate_audit::picked(const detail::pixel_gate& gate, picoseconds first_read, window pixels) const {
    if (gate.source == nullptr) return 0;
    const auto& levels = tracker_.chip().levels();
    const detail::pin_mask mask = gate.source->mask();
    const picoseconds period = tracker_.period();
    const auto end = static_cast<std::int64_t>(pixels.to);
    auto counted_to = static_cast<std::int64_t>(pixels.from);
    std::int64_t count = 0;
    bool was_on = true;
    // One turn for each stretch of pixels that see the same levels.
    for (std::int64_t pixel = counted_to - gate.pixels; pixel < end;) {
        const auto change = levels.last_until(first_read + pixel * period);
        const auto next = levels.at(change.number + 1);
        const std::int64_t unchanged_to = next ? floor_divide(next.time - 1 - first_read, period) + 1 : end;
        const bool is_on = change && ((*change.fact & mask) != 0) == gate.active_high;
        if (is_on && (gate.pixels == 0 || !was_on)) {
            const std::int64_t to = std::min(end, gate.pixels == 0 ? unchanged_to : pixel + gate.pixels);
            count += std::max<std::int64_t>(0, to - std::max(pixel, counted_to));
            counted_to = std::max(counted_to, to);
        }
        was_on = is_on;
        pixel = std::max(pixel + 1, unchanged_to);
    }
    return static_cast<std::size_t>(count);
}

bool gate_audit::take_line(const trail& first) {
    if (first.record == nullptr) return false;
    const readout& layout = tracker_.layout();
    const auto first_read = [&](const detail::pixel_gate& gate, std::int64_t pixel) {
        return first.converted + gate.read_at - pixel * tracker_.period();
    };
    const picoseconds line_start = tracker_.line().start;
    const auto kept_as = static_cast<std::int64_t>(layout.active.from);

    const detail::pixel_gate& clamp = first.record->black_clamp;
    const picoseconds clamp_read = first_read(clamp, first.row != nullptr ? first.pixel : kept_as);
    if (first.row != nullptr) lit_.add(clamp, picked(clamp, clamp_read, layout.lit), line_start);
    clamped_.add(clamp, picked(clamp, clamp_read, {0, advice_.design().line_pixels()}), line_start);
    ++lines_;

    const detail::pixel_gate& blanking = first.record->blanking;
    const std::size_t blanked = picked(blanking, first_read(blanking, kept_as), layout.active);
    blanked_.add(blanking, blanked, line_start);
    return blanked != 0;
}

std::string gate_audit::polarity_hint(const detail::pixel_gate& gate) const {
    const char* taken_as = gate.active_high ? "high" : "low";
    if (advice_.is_foreign(gate.source->name)) return fmt::format("; the chip takes it as active {}", taken_as);
    if (!advice_.is_inverted(gate.source->name, gate.active_high)) return {};
    return fmt::format("; the pulse is made active {}, but the chip takes it as active {}{}",
                       gate.active_high ? "low" : "high", taken_as,
                       advice_.inversion_hint(AFE_INVERT_CLAMP | AFE_INVERT_BLANKING));
}

void gate_audit::end_picture(picture_log& log) {
    const auto report = [&](const detail::check& rule, coverage& found, std::string_view verb, std::string_view kind) {
        if (found.pixels == 0) return;
        log.set_time(found.first_line);
        log.report(rule, [&] {
            return fmt::format("{} {} {} in {} of the picture{}", found.gate.source->name, verb,
                               io::counted(found.pixels, kind), io::counted(found.lines, "line"),
                               polarity_hint(found.gate));
        });
        found = {};
    };
    report(rules::clamp_on_lit_pixels, lit_, "gives the black loop", "lit pixel");
    report(rules::blanking_in_picture, blanked_, "blanks", "active pixel");
    supply_ = sum_up_black_loop();
    clamped_ = {};
    lines_ = 0;
}

black_loop_supply gate_audit::sum_up_black_loop() const {
    constexpr std::size_t fewest_pixels = 4; // The shortest window that any of the chips has by design.
    if (clamped_.gate.source == nullptr) return {};
    const bool skips_lines = clamped_.pixels != 0 && clamped_.lines != lines_;
    return {clamped_.pixels < fewest_pixels || skips_lines,
            fmt::format("; {} gives the black loop {} a line{}{}", clamped_.gate.source->name,
                        io::counted(clamped_.pixels, "pixel"),
                        skips_lines ? fmt::format(", in {} of {} lines", clamped_.lines, lines_) : "",
                        polarity_hint(clamped_.gate))};
}

} // namespace afesim::board
