#pragma once

#include "platforms/imager/detail/rules/fine_settling.hpp"

namespace afesim::board {

/// Judges where in a pixel the samples lie, against where the video's levels stand settled at the chip's input.
class sampling_window {
public:
    sampling_window(const pixel_tracker& tracker, picture_log& log);

    /// Reports samples that miss their levels or are taken too soon, and returns whether they lie on their levels.
    bool check(const trail& code);
    /// How near the samples have come to each of those two faults.
    std::vector<timing_margin> margins() const;
    bool burdens_black_loop() const { return fine_.burdens_black_loop(); }
    void end_picture() { fine_.end_picture(); }

private:
    enum video_level { reference, data };
    struct nearest {
        picoseconds to_start = never;
        picoseconds to_either_end = never;
    };

    struct settling {
        step_settling step;
        picoseconds time; ///< To 1 %.
    };

    settling settling_behind(double filter_tau_s) const;
    /// `sample` is what the messages call it.
    bool check(video_level level, const video_moment& moment, std::string_view sample);
    bool lies_on(video_level level, const video_moment& moment) const;
    std::string misplacement(video_level level, const video_moment& moment) const;
    void note_margins(video_level level, const video_moment& moment);
    picoseconds since_level_began(video_level level, const video_moment& moment) const;

    const pixel_tracker& tracker_;
    const readout& layout_;
    picture_log& log_;
    /// The filter counts only for the data: what it leaves of the reset pulse is an offset, the same in every pixel.
    std::array<settling, 2> settling_;
    std::array<nearest, 2> nearest_;
    fine_settling fine_{tracker_, log_};
};

} // namespace afesim::board
