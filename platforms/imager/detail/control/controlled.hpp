#pragma once

#include <afesim/core/units.hpp>
#include <afesim_fw/board.h>

namespace afesim::board {

/// What the registers that every camera and scanner has act on.
class controlled {
public:
    virtual ~controlled() = default;

    virtual void start() = 0;
    virtual void stop() = 0;
    virtual bool is_started() const = 0;
    /// The driver has ended, with this code.
    virtual void driver_exited(int code) = 0;

    virtual picoseconds line_period() const = 0;
    virtual bool in_blanking() const = 0;
    /// Of the last frame of a camera, or the last line of a scanner; all zero before there is one.
    virtual board_statistics measure(afe_channel channel) = 0;
};

} // namespace afesim::board
