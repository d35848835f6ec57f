#pragma once

#include <afesim/core/detail/bus_record.hpp>

#include <algorithm>
#include <array>
#include <optional>

namespace afesim::detail {

struct output_delays {
    picoseconds hold = 0;  ///< From the clock edge to the end of the old word.
    picoseconds valid = 0; ///< From the clock edge to the new word.
    picoseconds disable = 0;
    picoseconds enable = 0;
};

/// A clocked output latch behind drivers that can be switched off. The latch goes on taking words while they are.
class three_state_output {
public:
    /// The words that one of a period's edges launches.
    struct word_run {
        picoseconds edge = 0; ///< In the period before the run.
        const std::uint16_t* words = nullptr;
    };
    static constexpr std::size_t most_runs = 6;

    three_state_output(bus_record& bus, const output_delays& delays) : bus_(bus), delays_(delays) { bus_.drive(0, 0); }

    /// At time 0 this has no delay.
    void set_enabled(picoseconds now, bool enabled) {
        show(now == 0 ? 0 : now + (enabled ? delays_.enable : delays_.disable),
             enabled ? std::nullopt : std::optional(floating_bus));
    }
    /// From this time the bus shows `instead` or, if that is empty, the latch again.
    void show(picoseconds from, std::optional<bus_word> instead) {
        if (instead == instead_) return;
        instead_ = instead;
        switched_ = from;
        const bool on_its_way = valid_ >= from;
        bus_.drive(from, instead.value_or(on_its_way ? unknown_bus : word_));
        if (on_its_way) bus_.drive(valid_, instead.value_or(word_), edge_);
    }

    void launch(picoseconds edge, std::uint16_t word) {
        edge_ = edge;
        word_ = word;
        valid_ = std::max(edge + delays_.valid, switched_);
        const picoseconds held = instead_ ? valid_ : std::max(edge + delays_.hold, switched_);
        bus_.launch(edge, instead_.value_or(word), held - edge, valid_ - edge);
    }

    picoseconds delay() const { return delays_.valid; }
    bool can_repeat(picoseconds now) const { return switched_ <= now; }
    /// Whether a word is ever valid, if the next is launched so soon after it.
    bool keeps_up(picoseconds spacing) const { return delays_.valid - delays_.hold < spacing; }

    void launch_run(picoseconds edge, const cadence& period, const std::uint16_t* words, std::size_t count) {
        end_with({edge, words}, period, count);
        if (!instead_) bus_.launch_run(edge, period, words, count, delays_.hold, delays_.valid);
    }
    /// For several edges a period, in their order, with which the output keeps up.
    void launch_runs(const word_run* runs, std::size_t run_count, const cadence& period, std::size_t count) {
        end_with(runs[run_count - 1], period, count);
        if (instead_) return;
        std::array<bus_record::slot, 2 * most_runs> slots;
        std::size_t used = 0;
        for (const word_run* run = runs; run != runs + run_count; ++run) {
            const recurring next = period.of(run->edge).later(1);
            if (delays_.hold < delays_.valid) slots[used++] = {next.delayed(delays_.hold)};
            slots[used++] = {next.delayed(delays_.valid), run->words};
        }
        bus_.drive_run(slots.data(), used, period, count);
    }

private:
    void end_with(word_run last, const cadence& period, std::size_t count) {
        edge_ = period.moved(last.edge, count);
        valid_ = edge_ + delays_.valid;
        word_ = last.words[count - 1];
    }

    bus_record& bus_;
    output_delays delays_;
    std::optional<bus_word> instead_;
    picoseconds switched_ = 0;
    picoseconds edge_ = long_ago;
    picoseconds valid_ = long_ago;
    std::uint16_t word_ = 0;
};

} // namespace afesim::detail
