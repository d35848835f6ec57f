#pragma once

#include <afesim/core/detail/chip_description.hpp>

#include <optional>

namespace afesim::io {

/// In the order in which they matter to whoever places the pulses. A clock or a port is often run at its limit.
enum class margin_kind {
    sampling, ///< A rule of the chip on a sampling pulse.
    window,   ///< A rule of the board, on where a sample lies in the video.
    clock,    ///< Any other rule on the converter's clock.
    other,
};

struct rated_margin : timing_margin {
    margin_kind kind = margin_kind::other;
    std::string pins = {}; ///< "XSHP, XSHD"
};

/// `chip` may be null.
rated_margin rate(const timing_margin& margin, const afesim::detail::chip_description* chip);

/// Errors first, then warnings, then kind by kind from the least margin, then the rules that were never exercised.
std::vector<rated_margin> leading_first(const std::vector<timing_margin>& margins,
                                        const afesim::detail::chip_description* chip);

/// Of margins in that order, the first of a rule that gives errors, and the first of the video's window.
std::optional<rated_margin> least_margin(const std::vector<rated_margin>& margins);
std::optional<rated_margin> least_window_margin(const std::vector<rated_margin>& margins);

} // namespace afesim::io
