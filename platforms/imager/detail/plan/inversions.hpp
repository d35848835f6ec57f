#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

namespace afesim::board {

/// The pulses that the design makes with the other polarity than its chip has after a reset, as afe_inversion flags.
/// 0 if the chip cannot invert any.
unsigned inversions_of(const plan& planned);

} // namespace afesim::board
