#include "platforms/command/replay/word_collector.hpp"

#include <algorithm>
#include <utility>

namespace afesim::replay {
namespace {

/// Far more than come within one word, unless the clock has stopped.
constexpr std::size_t most_remembered = 256;
/// In words, with those that wait in a three-channel chip's sample-and-holds.
constexpr unsigned longest_pipeline = 24;

} // namespace

void word_collector::clock_moved(picoseconds now, bool rose, detail::high_byte_edge high_byte) {
    if (high_byte == detail::high_byte_edge::none) return;
    if (byte_edges_.size() == most_remembered) byte_edges_.pop_front();
    byte_edges_.emplace_back(now,
                             rose == (high_byte == detail::high_byte_edge::rising) ? part::high_byte : part::low_byte);
}

void word_collector::model_changed(const detail::bus_record::change& change) {
    if (open_) open_->valid_until = std::min(open_->valid_until, change.time);
    if (change.cause == long_ago) return;
    settle(change.cause);
    while (!byte_edges_.empty() && byte_edges_.front().first < change.cause) byte_edges_.pop_front();
    const bool is_byte = !byte_edges_.empty() && byte_edges_.front().first == change.cause;
    open_ = {change, never, is_byte ? byte_edges_.front().second : part::whole_word};
}

void word_collector::capture_changed(picoseconds now, detail::bus_word word) {
    if (word == captured_.back().second) return;
    if (captured_.size() == most_remembered) settle(now);
    if (!open_) captured_.clear();
    captured_.emplace_back(now, word);
}

void word_collector::finish() {
    settle(long_ago);
    high_half_.reset();
}

void word_collector::skip_pipeline() { words_to_skip_ = longest_pipeline; }

void word_collector::deliver(const word_pair& word) {
    if (words_to_skip_ == 0) return on_word_(word);
    --words_to_skip_;
}

void word_collector::settle(picoseconds next_edge) {
    if (!open_) return;
    const launched word = *std::exchange(open_, std::nullopt);
    const picoseconds taken = std::max(word.change.time, std::min(next_edge, word.valid_until) - 1);
    while (captured_.size() > 1 && captured_[1].first <= taken) captured_.erase(captured_.begin());
    // With no edge to follow, nothing says when the captured bus had settled.
    const word_pair pair{word.change.cause, word.change.word,
                         next_edge == long_ago ? detail::floating_bus : captured_.front().second};

    const std::optional<word_pair> high = std::exchange(high_half_, std::nullopt);
    if (word.carried == part::whole_word) {
        deliver(pair);
    } else if (word.carried == part::high_byte) {
        high_half_ = pair;
    } else if (high) {
        const detail::bus_word half = ((1U << bus_width_) - 1) * 0x10001;
        const auto join = [&](auto upper, auto lower) { return (upper & half) << bus_width_ | (lower & half); };
        deliver({high->edge, join(high->model, pair.model),
                 next_edge == long_ago ? detail::floating_bus : join(high->captured, pair.captured)});
    }
}

} // namespace afesim::replay
