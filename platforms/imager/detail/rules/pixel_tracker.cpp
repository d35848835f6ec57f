#include "platforms/imager/detail/rules/pixel_tracker.hpp"

#include "platforms/imager/detail/rules/line_edges.hpp"

#include <algorithm>
#include <utility>

#include <afesim/core/detail/time_sum.hpp>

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
    // Jitter blurs when a word is launched. A latch that seems just late enough is on the launching edge itself.
    const picoseconds to_bus = path.to_bus + std::min(12 * jitter_, path.clock_period / 8);
    const auto launch = conversions.last_until(found.latched - to_bus);
    if (layout_.words_per_code() == 2) {
        const picoseconds second = latches().at(latch + 1).time;
        found.begins_with_low_byte = conversions.last_until(second - to_bus).number != launch.number;
    } else if (path.in_bytes) {
        found.begins_with_low_byte = 2 * (found.latched - to_bus - launch.time) >= path.clock_period;
    }

    const auto conversion = conversions.at(launch.number - path.pipeline);
    if (!conversion) return void(steady = 0);
    found.conversion = conversion.number;
    found.converted = conversion.time;
    found.record = conversion.fact;
    const picoseconds late = period_ / 16;
    found.is_held_up = found.latched - conversion.time - to_bus > (path.pipeline + 1) * path.clock_period + late ||
                       -conversion.fact->held.signal > period_ + late;
    steady = std::min(steady, conversions.steady_for(conversion.time, period_));
}

pixel_tracker::video_step pixel_tracker::last_step(const detail::event_log<>& steps, picoseconds time) const {
    // Jitter may put a step that is logged after the time before it.
    const detail::jitter_log& jitter = sensor_.jitter();
    auto logged = steps.last_until(jitter.is_empty() ? time : time + period_ / 4);
    for (; logged; logged = steps.at(logged.number - 1)) {
        const detail::recurring exact = jitter.exact(logged.time, logged.time, period_);
        if (exact.time <= time) return {logged.number, exact};
    }
    return {};
}

std::array<detail::recurring, 2> pixel_tracker::apertures_of(const trail& code) const {
    const detail::conversion_record& record = *code.record;
    const auto exact = [&](picoseconds held, picoseconds delay) {
        if (held == long_ago) return detail::recurring{long_ago};
        return chip_.jitter().exact(code.converted + held - delay, code.converted, period_).delayed(delay);
    };
    const bool is_sampled = record.held.reference != long_ago;
    return {exact(record.held.signal, record.sampling_delay),
            is_sampled ? exact(record.held.reference, record.sampling_delay) : exact(record.held.clamp_opened, 0)};
}

video_moment pixel_tracker::moment_at(picoseconds aperture, picoseconds& steady) const {
    const picoseconds at_sensor = aperture - layout_.video.delay;
    // A step in the aperture's own instant is not seen yet.
    const auto since = [&](const detail::event_log<>& steps) {
        steady = std::min(steady, steps.steady_for(at_sensor - 1, period_));
        const video_step last = last_step(steps, at_sensor - 1);
        if (last.number < 0) return never;
        if (at_sensor - last.came.time > period_) steady = 0;
        return at_sensor - last.came.time;
    };
    return {aperture, since(sensor_.shifts()), since(sensor_.resets_begun()), since(sensor_.resets_ended())};
}

std::vector<std::int64_t> pixel_tracker::extreme_pixels(const trail& code, std::int64_t count) const {
    std::vector<std::int64_t> found;
    if (!code.data || count <= 0 || !has_jitter()) return found;
    const auto [data, reference] = apertures_of(code);
    const auto step_before = [&](const detail::recurring& aperture, const detail::event_log<>& steps) {
        return last_step(steps, aperture.time - layout_.video.delay - 1);
    };
    const auto add = [&](const detail::recurring& from, const detail::recurring& to) {
        found.push_back(
            static_cast<std::int64_t>(detail::time_sum::between(from, to, 0).least(static_cast<std::size_t>(count))));
    };
    // A level begins with one step, and ends as another comes again. A sample that is still on it is judged by when
    // that one came last.
    const auto add_level = [&](const detail::recurring& aperture, const detail::event_log<>& starts,
                               const detail::event_log<>& ends) {
        const video_step start = step_before(aperture, starts);
        const video_step end = step_before(aperture, ends);
        if (start.number < 0 || end.number < 0) return;
        add(start.came, aperture);
        add(aperture, end.came);
        add(aperture, end.came.later(1));
    };
    add_level(data, sensor_.shifts(), layout_.is_ccd ? sensor_.resets_begun() : sensor_.shifts());
    if (code.reference) {
        add_level(reference, sensor_.resets_ended(), sensor_.shifts());
        if (const video_step reset = step_before(reference, sensor_.resets_begun()); reset.number >= 0)
            add(reset.came, reference);
    }
    std::sort(found.begin(), found.end());
    return found;
}

void pixel_tracker::find_pixel(trail& found, picoseconds& steady) const {
    const auto [signal, reference] = apertures_of(found);
    const video_moment data = found.data.emplace(moment_at(signal.time, steady));
    if (layout_.is_ccd && reference.time != long_ago) found.reference = moment_at(reference.time, steady);
    if (data.since_shift > period_ + period_ / 4) return;

    const picoseconds at_sensor = data.aperture - layout_.video.delay;
    const std::int64_t shift = last_step(sensor_.shifts(), at_sensor - 1).number;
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
