#pragma once

#include <cstdint>

namespace afesim {

/// Which specimen of a part is simulated. Give two parts of a kind different seeds to make them independent.
struct die {
    std::uint64_t seed = 1; ///< Decides the noise, and the errors that are fixed at manufacture.
    bool ideal = false;     ///< No noise, mismatch, offset error or non-linearity. Gains, latency and loops stay.
};

} // namespace afesim
