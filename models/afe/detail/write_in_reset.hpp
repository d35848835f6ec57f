#pragma once

#include <afesim/core/detail/chip_description.hpp>

namespace afesim::detail {

/// One of the checks of every chip that has a reset pin.
inline constexpr check write_in_reset{"write_in_reset", severity::warning,
                                      "A write is lost because the chip is held in reset"};

} // namespace afesim::detail
