#pragma once

#include <afesim/core/units.hpp>
#include <afesim_fw/board.h>

namespace afesim::board {

/// The camera or scanner, as its firmware sees it. A camera has no need of the functions that have a body.
class imager {
public:
    virtual ~imager() = default;

    /// Begins the frames, or the page. Called once.
    virtual void start() = 0;
    /// Ends the simulation: the firmware has failed, or it has ended and so have the frames that were wanted.
    virtual void stop() = 0;

    virtual unsigned frames_wanted() const = 0;
    /// Roughly how long the whole run takes, to set the default limit on time.
    virtual picoseconds expected_duration() const = 0;
    virtual picoseconds line_period() const = 0;
    virtual bool in_blanking() const = 0;

    virtual picoseconds exposure() const = 0;
    virtual picoseconds max_exposure() const = 0;
    /// Takes the nearest that the sensor can give.
    virtual void set_exposure(picoseconds time) = 0;

    /// Of the last frame of a camera, or the last line of a scanner; all zero before there is one.
    virtual board_statistics measure(afe_channel channel) = 0;

    virtual bool is_scanner() const { return false; }
    virtual void set_lamp(bool /*lit*/) {}
    virtual void move_carriage(board_place /*place*/) {}
    virtual std::uint32_t calibration_steps() const { return 0; }
    virtual void take_reference(board_reference /*which*/) {}
    virtual bool taking_reference() const { return false; }
};

} // namespace afesim::board
