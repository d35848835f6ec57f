#include <afesim/dsp/detail/word_latch.hpp>

#include <algorithm>

namespace afesim::detail {

word_latch::word_latch(const latch_parameters& values, std::function<void(const latched_line&)> on_line)
    : values_(values), on_line_(std::move(on_line)) {
    latch_times_.fill(long_ago);
}

bus_word* word_latch::extend(std::size_t count) {
    // Words that belong to no line, or to one that never ends, are not worth keeping.
    constexpr std::size_t longest_line = std::size_t{1} << 23;
    if (filled_ > longest_line) marks_.clear();
    if (marks_.empty()) filled_ = 0;
    filled_ += count;
    if (words_.size() < filled_) words_.resize(filled_);
    return words_.data() + filled_ - count;
}

void word_latch::place_frame_start() {
    if (!marks_.empty()) marks_.back().line.begins_frame = true;
    frame_rose_ = never;
}

void word_latch::begin_line(picoseconds now) {
    // With no latch since VD rose, it goes with the nearer HD.
    if (frame_rose_ != never && !marks_.empty() && frame_rose_ - marks_.back().line.start < now - frame_rose_)
        place_frame_start();
    hand_over_lines();
    // Lines pile up while the clock stands still.
    constexpr std::size_t most_waiting_lines = 1 << 16;
    if (marks_.size() == most_waiting_lines) marks_.pop_front();
    const std::int64_t first_latch = (times_ != nullptr ? times_->count() : 0) + values_.latency;
    marks_.push_back({filled_ + static_cast<std::size_t>(values_.latency),
                      {nullptr, 0, false, now, now - line_sync_fell_, first_latch, values_.latency}});
    if (frame_rose_ != never) place_frame_start();
}

void word_latch::set_pins(picoseconds now, pin_mask levels) {
    // A sync pulse that is on from time 0 begins a line, but a clock that starts high has not risen.
    const pin_mask settled = now == 0 ? latch_clock.mask() : 0;
    const pin_change change{(levels_ & ~settled) | (levels & settled), levels};
    levels_ = levels;
    if (change.rose(frame_sync)) frame_rose_ = now;
    if (change.rose(line_sync)) begin_line(now);
    if (change.fell(line_sync)) line_sync_fell_ = now;
    if (change.changed(line_sync) || change.changed(frame_sync)) synced_ = now;

    const bool latches = values_.edge == latch_edge::both     ? change.changed(latch_clock)
                         : values_.edge == latch_edge::rising ? change.rose(latch_clock)
                                                              : change.fell(latch_clock);
    if (!latches) return;
    if (frame_rose_ < now) place_frame_start();
    latch_times_[latches_++ % latch_times_.size()] = now;
    if (times_ != nullptr) times_->add(now);
    *extend(1) = record_ != nullptr ? record_->at(now) : read_bus_ ? read_bus_() : floating_bus;
}

std::size_t word_latch::repeat(picoseconds now, const cadence& period, std::size_t count) {
    if (record_ == nullptr || synced_ > now - period) return 0;
    const auto per_period = static_cast<std::size_t>(
        std::count_if(latch_times_.begin(), latch_times_.end(), [&](picoseconds time) { return time > now - period; }));
    std::array<recurring, max_columns> next;
    for (std::size_t i = 0; i < per_period; ++i) {
        picoseconds& time = latch_times_[(latches_ - per_period + i) % latch_times_.size()];
        next[i] = period.of(time).later(1);
        time = next[i].at(count - 1);
    }
    record_->read_run(next.data(), per_period, count, extend(count * per_period));
    if (times_ != nullptr) times_->repeat(now, period, count);
    return count;
}

void word_latch::hand_over_lines() {
    while (marks_.size() >= 2 && marks_[1].first_word <= filled_) {
        line_mark mark = marks_.front();
        marks_.pop_front();
        const std::size_t end = marks_.front().first_word;
        mark.line.words = words_.data() + mark.first_word;
        mark.line.count = end - mark.first_word;
        on_line_(mark.line);
        // The next line has mostly come, so moving it to the front is put off for a while.
        if (end < 2 * mark.line.count) continue;
        std::copy(words_.data() + end, words_.data() + filled_, words_.data());
        filled_ -= end;
        for (line_mark& later : marks_) later.first_word -= end;
    }
}

} // namespace afesim::detail
