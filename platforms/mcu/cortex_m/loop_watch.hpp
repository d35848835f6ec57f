#pragma once

#include "platforms/mcu/cortex_m/engine.hpp"

#include <vector>

namespace afesim::cortex_m {

/// Follows the core for a few instructions, to prove that it is in a loop of which one turn changes nothing: it comes
/// back to the same registers, leaves memory as it found it, and reads only steady peripherals. Every further turn is
/// then the same, until an interrupt comes or something that it reads is changed from outside.
class loop_watch {
public:
    struct peripheral_read {
        std::uint32_t address;
        unsigned length;
        std::uint32_t value;
    };

    /// Clocks are those that the core has run.
    std::uint64_t next_clock() const { return watching_ ? 0 : next_clock_; }
    bool is_watching() const { return watching_; }

    /// Call before each instruction from next_clock(). True when a turn is proven, which ends the watch.
    bool closes_loop(std::uint32_t address, std::uint64_t clock, engine& registers);

    void note_memory(const mcu::memory_list& memories, const thumb::memory_access& access);
    void note_peripheral(const peripheral_read& read) { reads_.push_back(read); }

    /// The code has done something that may change from turn to turn. Each such watch doubles the gap to the next.
    void give_up(std::uint64_t clock);
    /// The flow was broken from outside, which says nothing about the code.
    void cancel() { watching_ = false; }

    std::uint64_t turn_clocks() const { return turn_clocks_; }
    bool reads_ram() const { return !words_.empty(); }
    bool ram_is_unchanged() const;
    const std::vector<peripheral_read>& peripheral_reads() const { return reads_; }

private:
    static constexpr std::uint64_t longest_turn = 200, shortest_gap = 32, longest_gap = 1 << 17;

    struct ram_word {
        const std::uint8_t* bytes;
        std::uint32_t value; ///< Before the turn first touched it.
    };
    using register_values = std::array<std::uint32_t, 22>;

    static register_values values_of(engine& registers);

    bool watching_ = false;
    std::uint64_t next_clock_ = shortest_gap;
    std::uint64_t gap_ = shortest_gap;
    std::uint32_t head_ = 0;
    std::uint64_t head_clock_ = 0;
    std::uint64_t turn_clocks_ = 0;
    unsigned visits_ = 0;
    register_values at_head_{};
    std::vector<ram_word> words_;
    std::vector<peripheral_read> reads_;
};

} // namespace afesim::cortex_m
