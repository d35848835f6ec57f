#pragma once

#include <cstdint>

namespace afesim {

/// A column of a datasheet's tables.
enum class process_corner { min, typ, max };

/// Which specimen of a part is simulated. Give two parts of a kind different seeds to make them independent.
struct die {
    std::uint64_t seed = 1; ///< Decides the noise, and the errors that are fixed at manufacture.
    bool ideal = false;     ///< No noise, mismatch, offset error or non-linearity. Gains, latency and loops stay.
    /// Moves each of a chip's parameters that is left at its default to the datasheet's limit, if there is one.
    process_corner corner = process_corner::typ;
};

} // namespace afesim
