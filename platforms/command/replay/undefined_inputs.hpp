#pragma once

#include "platforms/command/replay/level_reader.hpp"

#include <afesim/core/detail/diagnostic_log.hpp>

namespace afesim::replay {

/// Diagnoses X and Z on a chip's inputs. They are errors, except where the chip cannot have minded: as a simulation
/// starts up, and on serial data between frames.
class undefined_inputs {
public:
    undefined_inputs(const chip_description& chip, const pin_match& match, detail::diagnostic_log& log)
        : chip_(chip), match_(match), log_(log) {}

    /// `undefined` is the inputs that are X or Z now, and `change` is what the chip sees.
    void observe(picoseconds now, pin_mask undefined, const captured_levels& levels, detail::pin_change change) {
        if ((undefined | undefined_) != 0) diagnose(now, undefined, levels, change);
        ever_defined_ |= levels.given & ~undefined;
    }
    void finish(const captured_levels& levels);

private:
    void diagnose(picoseconds now, pin_mask undefined, const captured_levels& levels, detail::pin_change change);
    void report(picoseconds now, pin_mask inputs, pin_mask floating, severity level, std::string_view when);

    const chip_description& chip_;
    const pin_match& match_;
    detail::diagnostic_log& log_;
    pin_mask undefined_ = 0;
    pin_mask floating_ = 0;
    pin_mask ever_defined_ = 0;
};

} // namespace afesim::replay
