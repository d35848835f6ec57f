#include <afesim/core/detail/bus_record.hpp>
#include <afesim/core/detail/time_sum.hpp>
#include <afesim/core/detail/word_math.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail {

void bus_record::drive(picoseconds time, bus_word word, picoseconds cause) {
    while (spans_.size() > first_ && spans_.back().start >= time) spans_.pop_back();
    spans_.push_back({time, word, cause});
}

void bus_record::launch(picoseconds edge, bus_word word, picoseconds hold, picoseconds delay) {
    if (hold < delay) drive(edge + hold, unknown_bus);
    drive(edge + delay, word, edge);
}

void bus_record::drive_run(const slot* slots, std::size_t slot_count, const cadence& period, std::size_t count) {
    const picoseconds start = slots[0].first.time;
    while (spans_.size() > first_ && spans_.back().start >= start) spans_.pop_back();
    spans_.push_back({start, 0, long_ago, count, columns_.size(), slot_count});
    for (const slot* each = slots; each != slots + slot_count; ++each) {
        columns_.push_back({each->first, each->words != nullptr, words_.size()});
        if (each->words != nullptr) words_.insert(words_.end(), each->words, each->words + count);
    }
    if (period.jitter == nullptr) return;
    offsets_owner_ = period.jitter->offsets_owner;
    reach_ = period.jitter->reach;
}

void bus_record::launch_run(picoseconds edge, const cadence& period, const std::uint16_t* words, std::size_t count,
                            picoseconds hold, picoseconds delay) {
    const recurring next = period.of(edge).later(1);
    const slot slots[] = {{next.delayed(hold)}, {next.delayed(delay), words}};
    if (hold >= delay)
        drive_run(slots + 1, 1, period, count);
    else // A clock too quick for the output never lets a word become valid.
        drive_run(slots, delay - hold < period ? 2 : 1, period, count);
}

/// Readers move little, so it walks from where the last one was.
std::size_t bus_record::spans_until(picoseconds time) const {
    std::size_t begun = std::clamp(last_found_, first_, spans_.size());
    while (begun > first_ && spans_[begun - 1].start > time) --begun;
    while (begun < spans_.size() && spans_[begun].start <= time) ++begun;
    return last_found_ = begun;
}

bus_record::place bus_record::locate(const span& run, picoseconds time) const {
    const column* first = &columns_[run.first_column];
    const picoseconds latest = time - first->first.nominal() + (first->first.offsets != nullptr ? reach_ : 0);
    place found{first + run.columns - 1,
                std::min(static_cast<std::size_t>(latest / first->first.period), run.count - 1)};
    while (found.words->first.at(found.index) > time)
        found = found.words == first ? place{first + run.columns - 1, found.index - 1}
                                     : place{found.words - 1, found.index};
    return found;
}

bus_word bus_record::word_at(place where) const {
    return where.words->varies ? words_[where.words->first_word + where.index] : unknown_bus;
}

bus_word bus_record::at(picoseconds time) const {
    const std::size_t begun = spans_until(time);
    if (begun == first_) return before_;
    const span& current = spans_[begun - 1];
    return current.count == 0 ? current.word : word_at(locate(current, time));
}

bus_record::reading bus_record::read_from(const recurring& time, std::size_t most) const {
    const std::size_t begun = spans_until(time.time);
    if (begun < spans_.size()) {
        const picoseconds left = spans_[begun].start - 1 - time.time - (time.offsets != nullptr ? time.period / 2 : 0);
        most = left < time.period ? 1 : std::min(most, static_cast<std::size_t>(left / time.period + 1));
    }
    if (begun == first_) return {before_, nullptr, most};
    const span& current = spans_[begun - 1];
    if (current.count == 0) return {current.word, nullptr, most};
    const place where = locate(current, time.time);
    const column& words = *where.words;
    reading found{word_at(where), words.varies ? words_.data() + words.first_word + where.index : nullptr, 1};
    if (words.first.period != time.period) return found;

    found.periods = std::min(most, current.count - where.index);
    if (time.offsets == nullptr && words.first.offsets == nullptr) return found;

    const bool is_last = &words == &columns_[current.first_column + current.columns - 1];
    const recurring replaced =
        is_last ? columns_[current.first_column].first.later(where.index + 1) : (&words)[1].first.later(where.index);
    std::size_t more = found.periods - 1;
    more = time_sum::between(words.first.later(where.index), time, reach_).periods_within(0, HUGE_VAL, more);
    found.periods = 1 + time_sum::between(time, replaced, reach_).periods_within(0.5, HUGE_VAL, more);
    return found;
}

void bus_record::read_run(const recurring* times, std::size_t per_period, std::size_t count, bus_word* out) const {
    reading found[max_columns];
    const std::uint16_t* columns[max_columns];
    for (std::size_t done = 0, periods = 0; done < count && per_period != 0; done += periods) {
        periods = count - done;
        bool all_vary = true;
        for (std::size_t i = 0; i < per_period; ++i) {
            found[i] = read_from(times[i].later(done), periods);
            periods = std::min(periods, found[i].periods);
            columns[i] = found[i].words;
            all_vary = all_vary && columns[i] != nullptr;
        }
        bus_word* words = out + done * per_period;
        if (all_vary) interleave_words(columns, per_period, periods, words);
        for (std::size_t n = 0; n < periods && !all_vary; ++n)
            for (std::size_t i = 0; i < per_period; ++i)
                *words++ = columns[i] != nullptr ? columns[i][n] : found[i].word;
    }
}

void bus_record::forget_before(picoseconds time) {
    // What is still to come is at most a few words, so a run's tail is spelled out and the run's memory reused.
    const bus_word current = at(time);
    const std::size_t begun = spans_until(time);
    coming_.clear();
    for (std::size_t i = begun == first_ ? begun : begun - 1; i < spans_.size(); ++i) {
        const span& each = spans_[i];
        const picoseconds replaced = i + 1 < spans_.size() ? spans_[i + 1].start : never;
        if (each.count == 0 && each.start > time) coming_.push_back({each.start, each.word, each.cause});
        if (each.count == 0) continue;
        for (std::size_t index = each.start > time ? 0 : locate(each, time).index; index < each.count; ++index) {
            for (std::size_t slot_index = 0; slot_index < each.columns; ++slot_index) {
                const column& words = columns_[each.first_column + slot_index];
                const picoseconds due = words.first.at(index);
                if (due > time && due < replaced) coming_.push_back({due, word_at({&words, index})});
            }
        }
    }
    spans_.clear();
    columns_.clear();
    words_.clear();
    first_ = last_found_ = 0;
    before_ = current;
    for (const change& each : coming_) drive(each.time, each.word, each.cause);
}

bus_record::change bus_record::take_next() {
    const span& next = spans_[first_];
    const change taken{next.start, next.word, next.cause};
    before_ = next.word;
    if (++first_ == 64) {
        spans_.erase(spans_.begin(), spans_.begin() + static_cast<std::ptrdiff_t>(first_));
        first_ = last_found_ = 0;
    }
    return taken;
}

} // namespace afesim::detail
