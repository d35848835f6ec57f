#include "platforms/imager/detail/rules/sampling_window.hpp"

#include "platforms/imager/detail/rules/rules.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

constexpr double settled_share = 0.01;

} // namespace

sampling_window::sampling_window(const pixel_tracker& tracker, picture_log& log)
    : tracker_(tracker), layout_(tracker.layout()), log_(log), settling_{{settling_behind(0), settling_behind(0)}} {}

sampling_window::settling sampling_window::settling_behind(double filter_tau_s) const {
    const step_settling step(detail::video_response(layout_.bandwidth_hz, layout_.video), filter_tau_s);
    return {step, step.time_to(settled_share)};
}

bool sampling_window::check(const trail& code) {
    const detail::sample_times& held = code.record->held;
    if (code.record->filter_tau_s != settling_[data].step.filter_tau_s())
        settling_[data] = settling_behind(code.record->filter_tau_s);
    const bool is_clamped = held.reference == long_ago;
    const bool reference_fits =
        !code.reference ||
        check(reference, *code.reference, is_clamped ? "reference at the clamp's end" : "reference sample");
    if (is_clamped && held.clamp_closed > held.clamp_opened) {
        log_.report(rules::sample_misplaced, [] {
            return "The data sample is taken while the clamp is closed; the clamp belongs on the reference level";
        });
        return false;
    }
    if (!code.data || !check(data, *code.data, "data sample") || !reference_fits) return false;
    if (!log_.has(rules::sample_unsettled)) fine_.check(code, settling_[reference].step, settling_[data].step);
    return true;
}

picoseconds sampling_window::since_level_began(video_level level, const video_moment& moment) const {
    return level == reference ? moment.since_reset_ended : moment.since_shift;
}

bool sampling_window::lies_on(video_level level, const video_moment& moment) const {
    if (!layout_.is_ccd) return true;
    if (moment.since_reset_began < moment.since_reset_ended) return false;
    if (level == reference) return moment.since_reset_ended <= moment.since_shift;
    const picoseconds reference_lasted = moment.since_reset_ended - moment.since_shift;
    return reference_lasted > 0 && reference_lasted <= tracker_.period();
}

std::string sampling_window::misplacement(video_level level, const video_moment& moment) const {
    using detail::time_text;
    const picoseconds period = tracker_.period();
    const bool in_reset = moment.since_reset_began < moment.since_reset_ended;
    if (moment.since_reset_ended > period)
        return in_reset ? "in a reset pulse that does not end: RG stays high"
                        : "on the charge of the pixels before: RG has not reset the output in this pixel";
    if (in_reset)
        return fmt::format("in the reset pulse, {} before RG falls", time_text(period - moment.since_reset_ended));
    if (level == reference) return fmt::format("on the data level, {} after H1 falls", time_text(moment.since_shift));
    if (moment.since_shift > period) return "on the reference level: H1 has not fallen in this pixel";
    return fmt::format("on the reference level, {} before H1 falls", time_text(period - moment.since_shift));
}

bool sampling_window::check(video_level level, const video_moment& moment, std::string_view sample) {
    using detail::time_text;
    note_margins(level, moment);
    if (!lies_on(level, moment)) {
        log_.report(rules::sample_misplaced, [&] {
            const picoseconds delay = layout_.video.delay;
            return fmt::format("The {}, {} into the pixel, lies {}{}", sample,
                               time_text(moment.aperture % tracker_.period()), misplacement(level, moment),
                               delay == 0 ? ""
                                          : ", once video.delay of " + time_text(delay) + " is added to that edge");
        });
        return false;
    }
    const picoseconds elapsed = since_level_began(level, moment);
    if (elapsed >= settling_[level].time) return true;
    log_.report(rules::sample_unsettled, [&] {
        const double left = settling_[level].step.left_after(elapsed);
        const std::string state = left > settled_share || layout_.video.resonance_hz == 0
                                      ? fmt::format("with {:.1f} % of the step still to come", 100 * left)
                                      : "while it still rings";
        return fmt::format("The {} is taken {} after the video steps, {}; the sensor needs {} to settle to 1 %{}{}",
                           sample, time_text(elapsed), state, time_text(settling_[level].time),
                           layout_.video.resonance_hz == 0 ? "" : " through video.resonance",
                           settling_[level].step.filter_tau_s() == 0 ? "" : " behind the chip's filter");
    });
    return true;
}

void sampling_window::note_margins(video_level level, const video_moment& moment) {
    const picoseconds period = tracker_.period();
    picoseconds elapsed = since_level_began(level, moment);
    picoseconds length = period;
    if (layout_.is_ccd) {
        const picoseconds since_end = level == data ? moment.since_reset_began : moment.since_shift;
        if (since_end > 2 * period) return;
        length = ((elapsed - since_end) % period + period) % period;
    }
    if (elapsed > 2 * period) return;
    // Off its level, a sample is late for the last one or early for the next, whichever is the nearer.
    if (elapsed > (length + period) / 2) elapsed -= period;
    nearest& least = nearest_[level];
    least = {std::min(least.to_start, elapsed), std::min({least.to_either_end, elapsed, length - elapsed})};
}

std::vector<timing_margin> sampling_window::margins() const {
    std::vector<timing_margin> all;
    for (const video_level level : {reference, data}) {
        const nearest& least = nearest_[level];
        if (least.to_start == never) continue;
        const char* name = level == data ? "data" : "reference";
        const auto add = [&](const detail::check& rule, const char* meaning, picoseconds worst, picoseconds limit) {
            all.push_back({std::string(rule.name), fmt::format(meaning, name), rule.level, true, worst, limit,
                           worst - limit, fmt::format("{}.{}", rule.name, name)});
        };
        add(rules::sample_unsettled, "From the start of the {} level to its sample", least.to_start,
            settling_[level].time);
        add(rules::sample_misplaced, "From the {} sample to the nearer end of its level", least.to_either_end, 0);
    }
    return all;
}

} // namespace afesim::board
