#include "platforms/imager/detail/rules/sampling_window.hpp"

#include "platforms/imager/detail/rules/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

constexpr double settled_share = 0.01;

const char* name_of(video_level level) { return level == video_level::data ? "data" : "reference"; }

const pulse* reset_pulse(const readout& layout, const line_edges& line) {
    const pulse* reset = line.find("rg");
    return layout.is_ccd && reset != nullptr && reset->width ? reset : nullptr;
}

} // namespace

sampling_window::sampling_window(const readout& layout, const line_edges& line, const pulse& shift)
    : layout_(layout), line_(line), shift_(shift), reset_(reset_pulse(layout, line)),
      response_(layout.bandwidth_hz, layout.video),
      settling_time_(from_seconds(std::min(response_.settling_time_s(settled_share), 1e3))) {}

picoseconds sampling_window::since(const pulse& source, bool rising, picoseconds aperture) const {
    // A step in the aperture's own instant is not seen yet.
    return line_.wrap(aperture - 1 - layout_.video.delay - line_.first_edge(source, rising)) + 1;
}

picoseconds sampling_window::since_level_began(video_level level, picoseconds aperture) const {
    return reset_ != nullptr && level == video_level::reference ? since(*reset_, false, aperture)
                                                                : since(shift_, !layout_.is_ccd, aperture);
}

std::string sampling_window::misplacement(video_level level, picoseconds aperture) const {
    using detail::time_text;
    if (reset_ == nullptr) return {};
    const picoseconds since_reset = since(*reset_, false, aperture);
    const picoseconds since_shift = since(shift_, false, aperture);
    if (since(*reset_, true, aperture) < since_reset)
        return fmt::format("in the reset pulse, {} before RG falls", time_text(line_.period() - since_reset));
    const bool on_data = since_shift < since_reset;
    if (on_data == (level == video_level::data)) return {};
    return on_data ? fmt::format("on the data level, {} after H1 falls", time_text(since_shift))
                   : fmt::format("on the reference level, {} before H1 falls", time_text(line_.period() - since_shift));
}

bool sampling_window::check(video_level level, picoseconds aperture, picoseconds now,
                            detail::diagnostic_log& log) const {
    using detail::time_text;
    if (const std::string where = misplacement(level, aperture); !where.empty()) {
        log.report(rules::sample_misplaced, now, [&] {
            const picoseconds delay = layout_.video.delay;
            return fmt::format(
                "The {} sample, {} into the pixel, lies {}{}", name_of(level), time_text(line_.wrap(aperture)), where,
                delay == 0 ? "" : ", once video.delay of " + time_text(delay) + " is added to that edge");
        });
        return false;
    }
    const picoseconds settling = since_level_began(level, aperture);
    if (settling >= settling_time_) return true;
    log.report(rules::sample_unsettled, now, [&] {
        const double left = response_.left_after(to_seconds(settling));
        const std::string state = left > settled_share || layout_.video.resonance_hz == 0
                                      ? fmt::format("with {:.1f} % of the step still to come", 100 * left)
                                      : "while it still rings";
        return fmt::format(
            "The {} sample is taken {} after the video steps, {}; the sensor needs {} to settle to 1 %{}",
            name_of(level), time_text(settling), state, time_text(settling_time_),
            layout_.video.resonance_hz == 0 ? "" : " through video.resonance");
    });
    return true;
}

std::vector<timing_margin> sampling_window::margins(video_level level, picoseconds aperture) const {
    picoseconds elapsed = since_level_began(level, aperture);
    picoseconds length = line_.period();
    if (reset_ != nullptr) {
        const picoseconds since_end =
            level == video_level::data ? since(*reset_, true, aperture) : since(shift_, false, aperture);
        length = line_.wrap(elapsed - since_end);
    }
    // Off its level, a sample is late for the last one or early for the next, whichever is the nearer.
    if (elapsed > (length + line_.period()) / 2) elapsed -= line_.period();

    const auto margin = [&](const detail::check& rule, const char* meaning, picoseconds worst, picoseconds limit) {
        return timing_margin{
            std::string(rule.name), fmt::format(meaning, name_of(level)),           rule.level, true, worst, limit,
            worst - limit,          fmt::format("{}.{}", rule.name, name_of(level))};
    };
    return {margin(rules::sample_unsettled, "From the start of the {} level to its sample", elapsed, settling_time_),
            margin(rules::sample_misplaced, "From the {} sample to the nearer end of its level",
                   std::min(elapsed, length - elapsed), 0)};
}

} // namespace afesim::board
