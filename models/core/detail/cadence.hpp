#pragma once

#include <afesim/core/units.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

namespace afesim::detail {

class line_jitter;

/// A time that comes again in each period.
struct recurring {
    picoseconds time = 0;
    picoseconds period = 0;
    /// Null without jitter. Otherwise element n says how late it is n periods on, in whole picoseconds.
    const float* offsets = nullptr;

    picoseconds nominal() const { return offsets == nullptr ? time : time - static_cast<picoseconds>(*offsets); }
    picoseconds at(std::int64_t periods) const {
        return nominal() + periods * period + (offsets == nullptr ? 0 : static_cast<picoseconds>(offsets[periods]));
    }
    picoseconds at(std::size_t periods) const { return at(static_cast<std::int64_t>(periods)); }
    picoseconds at(int periods) const { return at(std::int64_t{periods}); }
    template <class Count>
    recurring later(Count periods) const {
        return {at(periods), period, offsets == nullptr ? nullptr : offsets + periods};
    }
    recurring delayed(picoseconds delay) const { return {time + delay, period, offsets}; }
    /// Its last coming up to a time that is a few periods away at most.
    recurring last_until(picoseconds limit) const {
        recurring found = *this;
        while (found.time > limit) found = found.later(-1);
        while (found.at(1) <= limit) found = found.later(1);
        return found;
    }
    /// As edge_timer::pace.
    picoseconds pace() const { return std::min(time - at(-1), at(-1) - at(-2)); }
};

/// The edges that a model took in the last period, with the jitter of their next comings.
struct period_jitter {
    std::vector<recurring> edges; ///< In their order.
    picoseconds reach = 0;        ///< No offset is larger.
    std::shared_ptr<const line_jitter> offsets_owner;

    recurring find(picoseconds edge, picoseconds period) const;
};

/// How the edges of a run come again: with the length of a pixel period, give or take their jitter.
struct cadence {
    picoseconds length = 0;
    const period_jitter* jitter = nullptr;
    /// Of the listener's gates, those that only change as a pixel begins, up to `lead_in` after the period does and no
    /// later than any pulse. Such an edge will not come again, and counts as lying before its period.
    std::uint32_t early_pins = 0;
    picoseconds lead_in = 0;

    cadence(picoseconds period = 0, const period_jitter* strays = nullptr) : length(period), jitter(strays) {}
    operator picoseconds() const { return length; }

    bool fits(picoseconds interval) const {
        return interval == length || (jitter != nullptr && std::abs(interval - length) <= 2 * jitter->reach);
    }
    /// The edge that came at this time, in one of the last three periods. Any other time has no jitter.
    recurring of(picoseconds edge) const {
        return jitter == nullptr ? recurring{edge, length} : jitter->find(edge, length);
    }
    /// When that edge comes, so many periods on.
    picoseconds moved(picoseconds edge, std::size_t periods) const {
        return jitter == nullptr ? edge + static_cast<picoseconds>(periods) * length
                                 : jitter->find(edge, length).at(periods);
    }
};

} // namespace afesim::detail
