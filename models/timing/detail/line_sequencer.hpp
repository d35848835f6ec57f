#pragma once

#include <afesim/core/detail/line_pattern.hpp>
#include <afesim/timing/timing_parameters.hpp>

namespace afesim::detail {

/// Decides which pulses each line has.
class line_sequencer {
public:
    /// Throws std::invalid_argument, naming the pulse, if the parameters make no pattern.
    explicit line_sequencer(timing_parameters values);

    const timing_parameters& parameters() const { return values_; }
    picoseconds period() const { return shapes_.period; }
    picoseconds line_time() const { return shapes_.duration(); }

    picoseconds frame_period() const {
        return line_time() * std::max(static_cast<std::int64_t>(values_.frame_lines), exposure_lines());
    }
    std::optional<picoseconds> first_frame_time() const;

    void start_frames();
    /// The frame under way is finished, and `idle_lines` follow it.
    void stop(std::size_t idle_lines);
    /// To be asked once before each line: whether a stop has left none to give.
    bool comes_to_rest();
    /// Skips the lines that were due during a rest, and returns when the next begins.
    picoseconds resume(picoseconds now);
    void set_exposure(picoseconds exposure) { values_.exposure = std::max<picoseconds>(0, exposure); }
    void set_pixels(const std::string& name, window pixels);

    /// While the clocks rest in an exposure, one line of a single long pixel stands for many.
    line_transfer next_line();
    /// Of a time up to the end of the last line given out.
    raster_position position_at(picoseconds time) const;

private:
    /// Counted in pixels from time 0.
    struct shutter_window {
        std::int64_t from = 0;
        std::int64_t to = 0;
    };
    /// Frames of one length that follow each other. A length of 0 marks where they were stopped.
    struct frame_run {
        std::int64_t first_frame;
        std::int64_t first_line;
        std::int64_t lines;
    };

    std::optional<std::size_t> find(const std::string& name) const;
    shutter_window shutter_before_readout() const;
    std::int64_t exposure_lines() const;
    void plan_frame(std::int64_t least_lines);
    void begin_frame();
    void end_frames();
    bool in_frame() const;
    window window_of(std::size_t pulse_index) const;
    void plan_rest(std::int64_t frame_end);
    line_transfer still_line();

    timing_parameters values_;
    line_pattern shapes_;
    std::optional<std::size_t> shutter_;
    std::optional<std::size_t> readout_;

    bool start_wanted_;
    std::optional<std::size_t> idle_lines_left_; ///< Set by a stop.
    std::int64_t line_ = 0;
    std::int64_t frame_ = -1;
    std::int64_t frame_start_ = 0;
    std::optional<std::int64_t> next_frame_start_;
    std::array<shutter_window, 2> shutter_windows_{}; ///< For this frame's read-out and for the next.
    std::vector<frame_run> frames_;
    std::int64_t rest_from_ = 0; ///< The lines in which the clocks rest. In the first, pulses under way come to an end.
    std::int64_t rest_until_ = 0;
    std::shared_ptr<const line_pattern> still_pattern_;

    std::vector<window> windows_;
    std::vector<std::shared_ptr<const line_pattern>> patterns_; ///< The most recent first.
};

} // namespace afesim::detail
