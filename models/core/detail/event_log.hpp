#pragma once

#include <afesim/core/units.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

namespace afesim::detail {

/// The times at which something happened, each with a fact. Events that are evenly spaced and alike are kept as one
/// run, so a steady line costs a few words, and is the same log whether it came edge by edge or in one go.
template <class Fact = std::monostate>
class event_log {
public:
    struct event {
        std::int64_t number = -1; ///< From 0.
        picoseconds time = long_ago;
        const Fact* fact = nullptr; ///< Valid until the log changes.

        explicit operator bool() const { return number >= 0; }
    };

    /// `per_period` is how many events a steady period is expected to have. Any other number only costs speed.
    explicit event_log(std::size_t per_period = 1) : lanes_(per_period) {}

    std::int64_t count() const { return count_; }

    /// Times do not decrease.
    void add(picoseconds time, const Fact& fact = {}) {
        lanes_[next_lane_].add(time, fact);
        if (++next_lane_ == lanes_.size()) next_lane_ = 0;
        ++count_;
    }

    /// The events of (now - period, now] come `times` more times.
    void repeat(picoseconds now, picoseconds period, std::size_t times) {
        const auto has_one = [begin = now - period](const lane& each) { return each.has_one_after(begin); };
        if (std::all_of(lanes_.begin(), lanes_.end(), has_one)) {
            for (lane& each : lanes_) each.repeat(period, static_cast<std::int64_t>(times));
            count_ += width() * static_cast<std::int64_t>(times);
            return;
        }
        std::int64_t recent = 0;
        while (at(count_ - 1 - recent).time > now - period) ++recent;
        const std::int64_t added = recent * static_cast<std::int64_t>(times);
        for (std::int64_t i = 0; i < added; ++i) {
            const event earlier = at(count_ - recent);
            add(earlier.time + period, Fact(*earlier.fact));
        }
    }

    /// These two give no event if there is none, or if it has been forgotten.
    event at(std::int64_t number) const {
        if (number < 0 || number >= count_) return {};
        const std::int64_t index = width() == 1 ? number : number / width();
        const run* found = lanes_[static_cast<std::size_t>(number - index * width())].find(&run::first_index, index);
        return found == nullptr ? event{} : event{number, found->time_of(index - found->first_index), &found->fact};
    }
    event last_until(picoseconds time) const {
        event last;
        for (std::int64_t place = 0; place < width(); ++place) {
            const run* found = lanes_[static_cast<std::size_t>(place)].find(&run::first_time, time);
            if (found == nullptr) continue;
            const std::int64_t step = found->step_until(time);
            const std::int64_t number = (found->first_index + step) * width() + place;
            if (number > last.number) last = {number, found->time_of(step), &found->fact};
        }
        return last;
    }

    /// For how long after `time` the log goes on as it is there: with the same events in each period, or with none.
    picoseconds steady_for(picoseconds time, picoseconds period) const {
        picoseconds end = never;
        for (const lane& each : lanes_) end = std::min(end, each.steady_until(time, period));
        return end - 1 - time;
    }

    /// The last event before `time` stays.
    void forget_before(picoseconds time) {
        for (lane& each : lanes_) each.forget_before(time);
    }

private:
    struct run {
        std::int64_t first_index; ///< In its lane.
        picoseconds first_time;
        picoseconds period;
        std::int64_t count;
        Fact fact;

        picoseconds time_of(std::int64_t step) const { return first_time + step * period; }
        picoseconds last_time() const { return time_of(count - 1); }
        std::int64_t step_until(picoseconds time) const {
            return time >= last_time() ? count - 1 : (time - first_time) / period;
        }
    };

    /// The events that have the same place in their periods.
    class lane {
    public:
        void add(picoseconds time, const Fact& fact) {
            if (!runs_.empty() && runs_.back().fact == fact) {
                run& last = runs_.back();
                if (last.count == 1) last.period = time - last.first_time;
                if (time == last.time_of(last.count)) return void(++last.count);
            }
            // Nobody forgets for a sink that gets no lines.
            if (runs_.size() == most_runs) drop(most_runs / 2);
            runs_.push_back({runs_.empty() ? 0 : runs_.back().first_index + runs_.back().count, time, 0, 1, fact});
        }

        bool has_one_after(picoseconds time) const {
            if (runs_.empty() || runs_.back().last_time() <= time) return false;
            const run& last = runs_.back();
            if (last.count > 1) return last.time_of(last.count - 2) <= time;
            return runs_.size() == 1 || runs_[runs_.size() - 2].last_time() <= time;
        }
        void repeat(picoseconds period, std::int64_t times) {
            if (runs_.back().count > 1 && runs_.back().period != period) {
                add(runs_.back().last_time() + period, Fact(runs_.back().fact));
                --times;
            }
            runs_.back().period = period;
            runs_.back().count += times;
        }

        /// The last run that begins at or before a time or an index. Readers move little, so it walks from the last.
        const run* find(std::int64_t run::*start, std::int64_t wanted) const {
            if (runs_.empty() || runs_.front().*start > wanted) return nullptr;
            while (runs_[found_].*start > wanted) --found_;
            while (found_ + 1 < runs_.size() && runs_[found_ + 1].*start <= wanted) ++found_;
            return &runs_[found_];
        }

        picoseconds steady_until(picoseconds time, picoseconds period) const {
            const run* found = find(&run::first_time, time);
            if (found == nullptr) return runs_.empty() ? never : runs_.front().first_time;
            const picoseconds next_run = found == &runs_.back() ? never : found[1].first_time;
            if (time - found->last_time() >= period) return next_run;
            if (found->period == period || time >= found->last_time())
                return std::min(next_run, found->last_time() + period);
            const picoseconds last = found->time_of(found->step_until(time));
            return time - last >= period ? last + found->period : std::min(last + found->period, last + period);
        }

        void forget_before(picoseconds time) {
            constexpr std::size_t not_worth_it = 32;
            if (runs_.size() > not_worth_it && find(&run::first_time, time) != nullptr) drop(found_);
        }

    private:
        static constexpr std::size_t most_runs = 1 << 20;

        void drop(std::size_t oldest) {
            runs_.erase(runs_.begin(), runs_.begin() + static_cast<std::ptrdiff_t>(oldest));
            found_ = 0;
        }

        std::vector<run> runs_;
        mutable std::size_t found_ = 0;
    };

    std::int64_t width() const { return static_cast<std::int64_t>(lanes_.size()); }

    std::vector<lane> lanes_;
    std::size_t next_lane_ = 0;
    std::int64_t count_ = 0;
};

} // namespace afesim::detail
