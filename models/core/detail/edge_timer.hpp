#pragma once

#include <afesim/core/detail/cadence.hpp>

#include <algorithm>
#include <cstddef>

namespace afesim::detail {

/// A wait that is over one and a half times the usual one is a pause.
constexpr bool is_pause(picoseconds wait, picoseconds usual) { return wait - usual > usual / 2; }

/// When one edge of a pulse came the last three times. The pulse is running if neither interval was a pause.
class edge_timer {
public:
    static constexpr std::size_t depth = 3;

    void mark(picoseconds now) {
        earlier_ = previous_;
        previous_ = last_;
        last_ = now;
    }

    bool has_come() const { return last_ != long_ago; }
    bool has_three_edges() const { return earlier_ != long_ago; }
    picoseconds last() const { return last_; }
    picoseconds previous() const { return previous_; }
    picoseconds earlier() const { return earlier_; }
    picoseconds interval() const { return last_ - previous_; }

    /// 0 unless the pulse was running at its last edge.
    picoseconds period() const {
        const picoseconds before = previous_ - earlier_;
        return !has_three_edges() || is_pause(interval(), before) || is_pause(before, interval()) ? 0 : interval();
    }
    bool is_running() const { return period() != 0; }
    /// The shorter of the last two intervals, so never a single pause. 0 until there has been an interval.
    picoseconds pace() const { return previous_ == long_ago ? 0 : std::min(interval(), previous_ - earlier_); }

    // For line mode, about the period that ends at `now`.
    bool came_in(picoseconds now, picoseconds period) const { return last_ > now - period; }
    bool is_periodic(picoseconds now, const cadence& period) const {
        return came_in(now, period) && period.fits(interval());
    }
    bool is_periodic_or_idle(picoseconds now, const cadence& period) const {
        return !came_in(now, period) || period.fits(interval());
    }
    /// Moves on by `count` periods, if the edge came in the last one. The times lie `delay` after a pin's edges.
    void repeat(picoseconds now, const cadence& period, std::size_t count, picoseconds delay = 0) {
        if (!came_in(now, period)) return;
        last_ = period.moved(last_ - delay, count) + delay;
        previous_ = period.moved(previous_ - delay, count) + delay;
        earlier_ = period.moved(earlier_ - delay, count) + delay;
    }

private:
    picoseconds last_ = long_ago;
    picoseconds previous_ = long_ago;
    picoseconds earlier_ = long_ago;
};

} // namespace afesim::detail
