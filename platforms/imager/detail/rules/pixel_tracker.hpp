#pragma once

#include "platforms/imager/detail/plan/readout.hpp"

#include <afesim/afe/detail/conversion_journal.hpp>
#include <afesim/dsp/detail/word_latch.hpp>
#include <afesim/sensor/detail/readout_journal.hpp>

namespace afesim::board {

/// Where the video stood at an aperture: how long before it each of the sensor's steps had reached the chip.
struct video_moment {
    picoseconds aperture = 0;
    picoseconds since_shift = never;
    picoseconds since_reset_began = never;
    picoseconds since_reset_ended = never;
};

/// Where a code came from.
struct trail {
    picoseconds latched = 0;
    bool begins_with_low_byte = false;

    std::int64_t conversion = -1;
    picoseconds converted = long_ago;
    const detail::conversion_record* record = nullptr; ///< Null if the word is no conversion of the video.

    bool is_held_up = false; ///< It has waited in the chip, for a sample or a clock that did not come.

    std::optional<video_moment> data;
    /// Of a CCD: the sample that is taken from the data's or, without one, the end of this pixel's clamp.
    std::optional<video_moment> reference;
    const detail::loaded_row* row = nullptr; ///< Null unless the sensor was shifting a row out.
    std::int64_t pixel = 0;                  ///< As the design counts along a line.

    std::int64_t pixels_alike = 0; ///< So many of the next pixels go the same way, each a pixel period later.
};

/// Follows a code of the line that the sink is taking back through the journals of the sink, the chip and the sensor.
class pixel_tracker {
public:
    pixel_tracker(const readout& layout, detail::readout_journal& sensor, detail::conversion_journal& chip,
                  detail::latch_journal& sink, picoseconds jitter)
        : layout_(layout), sensor_(sensor), chip_(chip), sink_(sink), jitter_(jitter) {}

    const readout& layout() const { return layout_; }
    const detail::readout_journal& sensor() const { return sensor_; }
    const detail::conversion_journal& chip() const { return chip_; }
    const detail::event_log<>& latches() const { return sink_.latches; }
    const detail::latched_line& line() const { return *sink_.line; }

    picoseconds period() const { return period_; }
    void set_period(picoseconds period) { period_ = period; }
    /// The nearest whole number of pixel periods.
    std::int64_t in_pixels(picoseconds time) const;

    /// When a pixel's first word was latched.
    picoseconds latch_time(std::int64_t pixel) const;
    /// `place` counts the codes of one pixel.
    trail follow(std::int64_t pixel, std::int64_t place = 0) const;
    bool has_jitter() const { return !sensor_.jitter().is_empty() || !chip_.jitter().is_empty(); }
    /// Of the `count` pixels after this one that go the same way, how many later those are whose samples jitter brings
    /// nearest to the ends of their levels.
    std::vector<std::int64_t> extreme_pixels(const trail& code, std::int64_t count) const;
    /// To be called after each line. Frees what later ones cannot need.
    void forget_old_lines();

private:
    struct video_step {
        std::int64_t number = -1;
        detail::recurring came = {};
    };

    video_step last_step(const detail::event_log<>& steps, picoseconds time) const;
    /// The data's and the reference's; `long_ago` for one that was not taken.
    std::array<detail::recurring, 2> apertures_of(const trail& code) const;
    void find_conversion(std::int64_t latch, trail& found, picoseconds& steady) const;
    void find_pixel(trail& found, picoseconds& steady) const;
    video_moment moment_at(picoseconds aperture, picoseconds& steady) const;

    const readout& layout_;
    detail::readout_journal& sensor_;
    detail::conversion_journal& chip_;
    detail::latch_journal& sink_;
    picoseconds jitter_; ///< Rms.
    picoseconds period_ = 1;
    picoseconds previous_line_start_ = 0;
};

} // namespace afesim::board
