#pragma once

#include "platforms/imager/detail/rules/column_causes.hpp"
#include "platforms/imager/detail/rules/gate_audit.hpp"
#include "platforms/imager/detail/rules/sampling_window.hpp"

namespace afesim::board {

/// Where a line of the picture came from.
struct line_origin {
    const detail::loaded_row* row = nullptr; ///< Null if its pixels were at fault already.
    unsigned colour = 0;                     ///< The multiplexer's, for the first code of each pixel.
};

/// Follows each code that the sink keeps back to the sensor, and reports those that are not the design's pixel. Pixels
/// that go the same way are judged together, so a steady line takes one look. Its row and its exposure are left to
/// the camera or the scanner.
class picture_audit {
public:
    /// To be made before the end of elaboration, as it has the three parts keep journals.
    picture_audit(const imager_board& board, image_sensor& sensor, bus_receiver& sink, detail::diagnostic_log& log);

    /// Judges the line that the sink is taking. `colour` is given if the multiplexer must stay on it.
    line_origin check_line(std::optional<unsigned> colour = {});
    /// The same line's origin, without a verdict.
    line_origin find_origin();
    void end_picture();

    detail::latch_journal& sink_journal() { return sink_; }
    const pixel_tracker& tracker() const { return tracker_; }
    const pulse_advice& advice() const { return advice_; }
    picture_log& log() { return log_; }
    /// Of the last picture.
    black_loop_supply black_loop() const;
    std::vector<timing_margin> margins() const { return window_.margins(); }

private:
    enum class finding { right, off_its_level, another_pixel };

    /// Returns false if the line is too short, which the sink reports.
    bool begin_line();
    picoseconds pixel_period() const;
    finding check_pixel(std::int64_t pixel, const trail& first, std::optional<unsigned> colour);
    void check_power();
    void check_input_clamps();
    void check_leftovers(const detail::loaded_row& row);

    const imager_board& board_;
    readout layout_;
    pulse_advice advice_;
    picture_log log_;
    detail::latch_journal& sink_;
    pixel_tracker tracker_;
    sampling_window window_{tracker_, log_};
    column_causes causes_{tracker_, advice_, log_};
    gate_audit gates_{tracker_, advice_};
};

} // namespace afesim::board
