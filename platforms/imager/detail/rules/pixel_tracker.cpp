#include "platforms/imager/detail/rules/pixel_tracker.hpp"

#include "platforms/imager/detail/rules/line_edges.hpp"

#include <algorithm>
#include <utility>

namespace afesim::board {

std::int64_t pixel_tracker::in_pixels(picoseconds time) const { return floor_divide(time + period_ / 2, period_); }

picoseconds pixel_tracker::latch_time(std::int64_t pixel) const {
    return latches().at(line().first_latch + pixel * layout_.words_per_pixel()).time;
}

trail pixel_tracker::follow(std::int64_t pixel, std::int64_t place) const {
    trail found;
    picoseconds steady = never;
    find_conversion(line().first_latch + pixel * layout_.words_per_pixel() + place * layout_.words_per_code(), found,
                    steady);
    if (found.record != nullptr && found.record->held.signal != long_ago) find_pixel(found, steady);
    found.pixels_alike = steady / period_;
    return found;
}

void pixel_tracker::find_conversion(std::int64_t latch, trail& found, picoseconds& steady) const {
    const auto& conversions = chip_.conversions();
    found.latched = latches().at(latch).time;
    steady = std::min(latches().steady_for(found.latched, period_), conversions.steady_for(found.latched, period_));
    const auto latest = conversions.last_until(found.latched);
    if (!latest || found.latched - latest.time > 2 * period_) return;
    // A clock that has just stopped looks steady, but leaves the same word on the bus.
    if (found.latched - latest.time >= period_) steady = 0;

    const detail::conversion_record& path = *latest.fact;
    const auto launch = conversions.last_until(found.latched - path.to_bus);
    if (layout_.words_per_code() == 2) {
        const picoseconds second = latches().at(latch + 1).time;
        found.begins_with_low_byte = conversions.last_until(second - path.to_bus).number != launch.number;
    } else if (path.in_bytes) {
        found.begins_with_low_byte = 2 * (found.latched - path.to_bus - launch.time) >= path.clock_period;
    }

    const auto conversion = conversions.at(launch.number - path.pipeline);
    if (!conversion) return void(steady = 0);
    found.conversion = conversion.number;
    found.converted = conversion.time;
    found.record = conversion.fact;
    const picoseconds late = period_ / 16;
    found.is_held_up = found.latched - conversion.time - path.to_bus > (path.pipeline + 1) * path.clock_period + late ||
                       -conversion.fact->held.signal > period_ + late;
    steady = std::min(steady, conversions.steady_for(conversion.time, period_));
}

video_moment pixel_tracker::moment_at(picoseconds aperture, picoseconds& steady) const {
    const picoseconds at_sensor = aperture - layout_.video.delay;
    // A step in the aperture's own instant is not seen yet.
    const auto since = [&](const detail::event_log<>& steps) {
        steady = std::min(steady, steps.steady_for(at_sensor - 1, period_));
        const auto last = steps.last_until(at_sensor - 1);
        if (!last) return never;
        if (at_sensor - last.time > period_) steady = 0;
        return at_sensor - last.time;
    };
    return {aperture, since(sensor_.shifts()), since(sensor_.resets_begun()), since(sensor_.resets_ended())};
}

void pixel_tracker::find_pixel(trail& found, picoseconds& steady) const {
    const detail::sample_times& held = found.record->held;
    const video_moment data = found.data.emplace(moment_at(found.converted + held.signal, steady));
    const picoseconds referred = held.reference != long_ago ? held.reference : held.clamp_opened;
    if (layout_.is_ccd && referred != long_ago) found.reference = moment_at(found.converted + referred, steady);
    if (data.since_shift > period_ + period_ / 4) return;

    const picoseconds at_sensor = data.aperture - layout_.video.delay;
    const std::int64_t shift = sensor_.shifts().last_until(at_sensor - 1).number;
    const auto& rows = sensor_.rows();
    const auto later =
        std::partition_point(rows.begin(), rows.end(), [shift](const auto& each) { return each.first_shift <= shift; });
    if (later != rows.end()) steady = std::clamp<picoseconds>(later->time - at_sensor, 0, steady);
    if (later == rows.begin()) return;
    found.row = &*(later - 1);
    found.pixel = static_cast<std::int64_t>(layout_.first_shifted) + shift - found.row->first_shift;
}

void pixel_tracker::forget_old_lines() {
    const picoseconds time = std::exchange(previous_line_start_, line().start);
    sensor_.forget_before(time);
    chip_.forget_before(time);
    sink_.latches.forget_before(time);
}

} // namespace afesim::board
