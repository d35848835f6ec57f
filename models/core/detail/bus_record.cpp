#include <afesim/core/detail/bus_record.hpp>

#include <algorithm>

namespace afesim::detail {

void bus_record::drive(picoseconds time, bus_word word, picoseconds cause) {
    while (spans_.size() > first_ && spans_.back().start >= time) spans_.pop_back();
    spans_.push_back({time, word, cause});
}

void bus_record::launch(picoseconds edge, bus_word word, picoseconds hold, picoseconds delay) {
    if (hold < delay) drive(edge + hold, unknown_bus);
    drive(edge + delay, word, edge);
}

void bus_record::drive_run(const slot* slots, std::size_t slot_count, picoseconds period, std::size_t count) {
    const picoseconds start = slots[0].first_time;
    while (spans_.size() > first_ && spans_.back().start >= start) spans_.pop_back();
    spans_.push_back({start, 0, long_ago, period, count, columns_.size(), slot_count});
    for (const slot* each = slots; each != slots + slot_count; ++each) {
        columns_.push_back({each->first_time - start, each->constant, each->words != nullptr, words_.size()});
        if (each->words == nullptr) continue;
        if (each->stride == 1) {
            words_.insert(words_.end(), each->words, each->words + count);
        } else {
            words_.resize(words_.size() + count);
            std::uint16_t* copy = words_.data() + words_.size() - count;
            for (std::size_t i = 0; i < count; ++i) copy[i] = each->words[i * each->stride];
        }
    }
}

void bus_record::launch_run(picoseconds first_edge, picoseconds period, const std::uint16_t* words, std::size_t count,
                            picoseconds hold, picoseconds delay) {
    const slot slots[] = {{first_edge + hold, nullptr, 1, unknown_bus}, {first_edge + delay, words}};
    if (hold >= delay)
        drive_run(slots + 1, 1, period, count);
    else // A clock too quick for the output never lets a word become valid.
        drive_run(slots, delay - hold < period ? 2 : 1, period, count);
}

std::size_t bus_record::spans_until(picoseconds time) const {
    const auto later = std::upper_bound(spans_.begin() + static_cast<std::ptrdiff_t>(first_), spans_.end(), time,
                                        [](picoseconds when, const span& each) { return when < each.start; });
    return static_cast<std::size_t>(later - spans_.begin());
}

bus_record::place bus_record::locate(const span& run, picoseconds time) const {
    const std::size_t index = std::min(static_cast<std::size_t>((time - run.start) / run.period), run.count - 1);
    const picoseconds offset = time - run.start - static_cast<picoseconds>(index) * run.period;
    const column* words = &columns_[run.first_column + run.columns - 1];
    while (words->offset > offset) --words;
    return {words, index};
}

bus_word bus_record::word_at(place where) const {
    return where.words->varies ? words_[where.words->first_word + where.index] : where.words->constant;
}

bus_word bus_record::at(picoseconds time) const {
    const std::size_t begun = spans_until(time);
    if (begun == first_) return before_;
    const span& current = spans_[begun - 1];
    return current.count == 0 ? current.word : word_at(locate(current, time));
}

void bus_record::read_run(picoseconds first_time, picoseconds period, std::size_t count, bus_word* out,
                          std::size_t stride) const {
    std::size_t begun = spans_until(first_time);
    for (picoseconds time = first_time; count != 0;) {
        while (begun < spans_.size() && spans_[begun].start <= time) ++begun;
        const span* current = begun == first_ ? nullptr : &spans_[begun - 1];
        std::size_t length = 1;
        if (current == nullptr || current->count == 0) {
            *out = current == nullptr ? before_ : current->word;
        } else {
            const place where = locate(*current, time);
            if (current->period == period) {
                const picoseconds replaced = begun < spans_.size() ? spans_[begun].start : never;
                const auto until_replaced = static_cast<std::size_t>((replaced - 1 - time) / period + 1);
                length = std::min({count, current->count - where.index, until_replaced});
            }
            const std::uint16_t* words = words_.data() + where.words->first_word;
            if (!where.words->varies)
                for (std::size_t i = 0; i < length; ++i) out[i * stride] = where.words->constant;
            else if (stride == 1)
                std::copy_n(words + where.index, length, out);
            else
                for (std::size_t i = 0; i < length; ++i) out[i * stride] = words[where.index + i];
        }
        out += length * stride;
        count -= length;
        time += static_cast<picoseconds>(length) * period;
    }
}

void bus_record::forget_before(picoseconds time) {
    // What is still to come is at most a few words, so a run's tail is spelled out and the run's memory reused.
    const bus_word current = at(time);
    const std::size_t begun = spans_until(time);
    std::vector<change> coming;
    for (std::size_t i = begun == first_ ? begun : begun - 1; i < spans_.size(); ++i) {
        const span& each = spans_[i];
        const picoseconds replaced = i + 1 < spans_.size() ? spans_[i + 1].start : never;
        if (each.count == 0 && each.start > time) coming.push_back({each.start, each.word, each.cause});
        if (each.count == 0) continue;
        for (std::size_t index = each.start > time ? 0 : locate(each, time).index; index < each.count; ++index) {
            for (std::size_t slot_index = 0; slot_index < each.columns; ++slot_index) {
                const column& words = columns_[each.first_column + slot_index];
                const picoseconds due = each.start + static_cast<picoseconds>(index) * each.period + words.offset;
                if (due > time && due < replaced) coming.push_back({due, word_at({&words, index})});
            }
        }
    }
    spans_.clear();
    columns_.clear();
    words_.clear();
    first_ = 0;
    before_ = current;
    for (const change& each : coming) drive(each.time, each.word, each.cause);
}

bus_record::change bus_record::take_next() {
    const span& next = spans_[first_];
    const change taken{next.start, next.word, next.cause};
    before_ = next.word;
    if (++first_ == 64) {
        spans_.erase(spans_.begin(), spans_.begin() + static_cast<std::ptrdiff_t>(first_));
        first_ = 0;
    }
    return taken;
}

} // namespace afesim::detail
