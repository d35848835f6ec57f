#pragma once

#include "platforms/command/replay/event_cursor.hpp"
#include "platforms/command/replay/signal_search.hpp"

#include <afesim/core/detail/waveform.hpp>

namespace afesim::replay {

/// The channel of the signal NAME_target or NAME_tau that goes with `source`.
std::optional<std::uint32_t> companion_of(const wire& source, const char* suffix);

/// An analog signal of a capture, read only as far as the chip asks for it.
///
/// Samples from a scope or SPICE are joined by straight lines, and those of a dump hold. Beside signals NAME_target and
/// NAME_tau, as in the product's own traces, the voltage settles from each sample towards that target.
class recorded_waveform final : public detail::waveform {
public:
    recorded_waveform(const wire& source, picoseconds origin);

    piece piece_at(picoseconds time) const override;

private:
    /// Adds at most one segment.
    void read_sample() const;

    std::uint32_t channel_;
    std::optional<std::uint32_t> target_channel_;
    std::optional<std::uint32_t> tau_channel_;
    bool interpolates_;
    mutable event_cursor cursor_;
    mutable std::optional<detail::segment_history> history_;
    mutable detail::segment last_;
};

} // namespace afesim::replay
