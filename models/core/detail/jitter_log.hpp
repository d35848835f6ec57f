#pragma once

#include <afesim/core/detail/cadence.hpp>

#include <deque>

namespace afesim::detail {

/// In a run, an event_log repeats one period's times exactly. This keeps what jitter made of them.
class jitter_log {
public:
    /// The period that ends at `now` has been repeated `count` times.
    void add(picoseconds now, const cadence& period, std::size_t count) {
        if (period.jitter == nullptr) return;
        // Nobody forgets for a sink that gets no lines. This is more than two of the longest.
        constexpr picoseconds most_periods = 1 << 20;
        if (!runs_.empty() && (now - runs_.front().to) / most_periods > period.length) runs_.pop_front();
        runs_.push_back({now - period, now + static_cast<picoseconds>(count) * period, period, *period.jitter});
    }

    /// The edge that is logged as having come at `edge`, with an event at `logged`.
    recurring exact(picoseconds edge, picoseconds logged, picoseconds period) const {
        const auto found =
            std::partition_point(runs_.begin(), runs_.end(), [logged](const run& each) { return each.to < logged; });
        if (found == runs_.end() || logged <= found->from) return {edge, period};
        const std::int64_t periods = (logged - found->from - 1) / found->period;
        return cadence(found->period, &found->jitter).of(edge - periods * found->period).later(periods);
    }

    bool is_empty() const { return runs_.empty(); }
    void forget_before(picoseconds time) {
        while (!runs_.empty() && runs_.front().to < time) runs_.pop_front();
    }

private:
    struct run {
        picoseconds from;
        picoseconds to;
        picoseconds period;
        period_jitter jitter;
    };

    std::deque<run> runs_;
};

} // namespace afesim::detail
