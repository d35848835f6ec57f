#pragma once

#include <afesim/core/detail/pattern_player.hpp>
#include <afesim/core/detail/word_math.hpp>
#include <afesim/dsp/detail/latch_journal.hpp>
#include <afesim/dsp/latch_parameters.hpp>

#include <deque>
#include <functional>

namespace afesim::detail {

inline constexpr pin latch_clock = logic_input("CLK", 0, rests::low, "Latches the bus");
inline constexpr pin line_sync = logic_input("HD", 1, rests::low, "Rises as a line begins");
inline constexpr pin frame_sync = logic_input("VD", 2, rests::low, "Rises with HD as a frame begins");
inline constexpr pin latch_pins[] = {latch_clock, line_sync, frame_sync};

/// One line's words, with the latency taken out.
struct latched_line {
    const bus_word* words = nullptr;
    std::size_t count = 0;
    bool begins_frame = false;
    picoseconds start = 0;        ///< When HD rose.
    picoseconds sync_low_for = 0; ///< Before that.
    std::int64_t first_latch = 0; ///< The number of the latch that took the first word.
    int latency = 0;
};

/// Latches a bus and cuts the words into lines. A line is handed over at the first line start after its last word, in
/// both accuracies.
class word_latch final : public pulse_listener {
public:
    word_latch(const latch_parameters& values, std::function<void(const latched_line&)> on_line);

    /// Pin mode reads the bus through a function, and line mode from a record.
    void connect(std::function<bus_word()> read_bus) { read_bus_ = std::move(read_bus); }
    void connect(const bus_record* record) { record_ = record; }
    void set_latency(int latches) { values_.latency = latches; }
    void keep_times_in(event_log<>& log) { times_ = &log; }

    void set_pins(picoseconds now, pin_mask levels) override;
    std::size_t repeat(picoseconds now, const cadence& period, std::size_t count) override;
    void hand_over_lines();

private:
    struct line_mark {
        std::size_t first_word;
        latched_line line; ///< Without its words.
    };

    bus_word* extend(std::size_t count);
    void begin_line(picoseconds now);
    void place_frame_start();

    latch_parameters values_;
    std::function<void(const latched_line&)> on_line_;
    std::function<bus_word()> read_bus_;
    const bus_record* record_ = nullptr;
    event_log<>* times_ = nullptr;
    pin_mask levels_ = 0;
    picoseconds line_sync_fell_ = 0;
    picoseconds synced_ = long_ago;
    /// VD waits for the next latch before it is given to a line, as its HD may be a little late.
    picoseconds frame_rose_ = never;
    std::array<picoseconds, max_columns> latch_times_;
    std::size_t latches_ = 0;
    std::vector<bus_word> words_; ///< Only grows; `filled_` of them are in use.
    std::size_t filled_ = 0;
    std::deque<line_mark> marks_;
};

} // namespace afesim::detail
