#pragma once

#include "platforms/imager/detail/rules/line_edges.hpp"

#include <afesim/core/detail/pin.hpp>

#include <string>

namespace afesim::board {

class imager_board;

/// What the design says about a pulse that has been found at fault. It only words the advice: the verdict rests on
/// what happened, as the pulse may be the user's own.
class pulse_advice {
public:
    explicit pulse_advice(const imager_board& board);

    const line_edges& design() const { return design_; }
    bool is_foreign(std::string_view name) const;
    /// Whether the generator makes the pulse, and the other way up.
    bool is_inverted(std::string_view name, bool wanted_high = true) const;
    /// A clause that begins with "; ", if the pulse is inverted or the design lacks it. Otherwise empty.
    std::string hint(std::string_view name, bool wanted_high = true) const;
    /// A clause that begins with "; ", if the chip's driver could follow the design in these afe_inversion flags.
    std::string inversion_hint(unsigned pulses) const;
    /// The chip's pins that a level of the design steers, such as a multiplexer's.
    std::vector<detail::pin> steering_pins() const;

private:
    const imager_board& board_;
    line_edges design_;
};

} // namespace afesim::board
