#include "platforms/imager/detail/rules/fine_settling.hpp"

#include <fmt/core.h>

#include <cmath>

namespace afesim::board {

void fine_settling::check(const trail& code, const step_settling& plain, const step_settling& filtered) {
    check(signal, code.data->since_shift, filtered);
    if (!code.reference) return;
    // A clamp acts ahead of the chip's filter.
    const step_settling& at_reference = code.record->held.reference == long_ago ? plain : filtered;
    check(last_signal, code.reference->since_reset_began, at_reference);
    if (size_of(reset_pulse) == 0) return;
    // What the reset pulse leaves is the same in every pixel, so a black loop can take it out.
    if (code.record->black_clamp.source == nullptr)
        check(reset_pulse, code.reference->since_reset_ended, at_reference);
    else
        burdens_black_loop_ |= code.reference->since_reset_ended < limit_for(reset_pulse, at_reference).time;
}

/// What good pulses allow. A CCD's pixel is half reset and reference, and half data, less a guard at each end.
picoseconds fine_settling::fair_time(step_name step) const {
    constexpr std::array<picoseconds, 3> ccd_percent = {45, 49, 35};
    constexpr picoseconds contact_percent = 90;
    return tracker_.period() * (tracker_.layout().is_ccd ? ccd_percent[step] : contact_percent) / 100;
}

const fine_settling::limit& fine_settling::limit_for(step_name step, const step_settling& settling) {
    limit& known = limits_[step];
    // The period of a user's own pulses is measured, and so wavers.
    if (100 * std::abs(tracker_.period() - known.period) > known.period ||
        settling.filter_tau_s() != known.filter_tau_s) {
        const double unavoidable = settling.most_left_from(fair_time(step));
        known = {tracker_.period(), settling.filter_tau_s(), unavoidable,
                 settling.time_to(unavoidable + log_.rounding_share() / size_of(step))};
    }
    return known;
}

void fine_settling::check(step_name step, picoseconds elapsed, const step_settling& settling) {
    const limit& known = limit_for(step, settling);
    if (elapsed >= known.time || log_.has(rules::inexact_picture)) return;

    log_.weigh(size_of(step) * (std::abs(settling.left_after(elapsed)) - known.unavoidable), [&] {
        constexpr std::array<const char*, 3> flaws = {
            "The data is sampled {} after the video steps, and falls short of the pixel's level",
            "The reference is sampled {} after RG rises, and still holds some of the pixel before",
            "The reference is sampled {} after RG falls, and still holds some of the reset pulse"};
        return fmt::format(flaws[step], detail::time_text(elapsed)) + "; it needs " + detail::time_text(known.time) +
               (known.filter_tau_s == 0 ? "" : " behind the chip's filter");
    });
}

} // namespace afesim::board
