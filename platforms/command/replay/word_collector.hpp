#pragma once

#include "platforms/command/replay/bus_comparison.hpp"

#include <afesim/core/detail/bus_format.hpp>

#include <deque>
#include <functional>

namespace afesim::replay {

/// Gathers the words that the model launches, each with what the captured bus held when a receiver would take it: just
/// before the next launching edge, so that a real chip's shorter delay makes no difference.
class word_collector {
public:
    word_collector(unsigned bus_width, std::function<void(const word_pair&)> on_word)
        : bus_width_(bus_width), on_word_(std::move(on_word)) {}

    void clock_moved(picoseconds now, bool rose, detail::high_byte_edge high_byte);
    void model_changed(const detail::bus_record::change& change);
    void capture_changed(picoseconds now, detail::bus_word word);
    /// At the end of the capture, and where a gap begins.
    void finish();
    /// Leaves out the next words, whose pixels were taken in a gap.
    void skip_pipeline();

private:
    enum class part { whole_word, high_byte, low_byte };
    struct launched {
        detail::bus_record::change change;
        picoseconds valid_until = never;
        part carried = part::whole_word;
    };

    void settle(picoseconds next_edge);
    void deliver(const word_pair& word);

    unsigned bus_width_;
    std::function<void(const word_pair&)> on_word_;
    std::deque<std::pair<picoseconds, part>> byte_edges_;
    std::vector<std::pair<picoseconds, detail::bus_word>> captured_{{long_ago, detail::floating_bus}};
    std::optional<launched> open_;
    std::optional<word_pair> high_half_;
    unsigned words_to_skip_ = 0;
};

} // namespace afesim::replay
