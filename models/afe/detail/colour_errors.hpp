#pragma once

#include <afesim/core/detail/parameter.hpp>

namespace afesim::detail {

/// Adds the errors of a colour chip whose datasheet limits them, to `gain` and `offset_v` either way. At a corner each
/// is all in its shift, and none is seeded.
template <class Parameters>
void list_colour_errors(parameter_list& list, Parameters& values, double gain, double offset_v) {
    const corner_limits unseeded{0, 0};
    const corner_limits gains{-gain, gain};
    const corner_limits offsets{-offset_v, offset_v};
    const parameter_list errors = {
        {"offset", &values.offset_v, unit::volt, 0, 0.5, "Bound of each colour's seeded input offset", unseeded},
        {"gain_error", &values.gain_error, unit::share, 0, 0.5, "Bound of each colour's seeded gain error", unseeded},
        {"gain_shift", &values.gain_shift, unit::share, -0.5, 0.5, "Of the whole die's gain, from typical", gains},
        {"offset_shift", &values.offset_shift_v, unit::volt, -0.5, 0.5, "Of every colour's input offset, from typical",
         offsets},
    };
    list.insert(list.end(), errors.begin(), errors.end());
}

} // namespace afesim::detail
