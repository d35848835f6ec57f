#pragma once

#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/register_file.hpp>
#include <afesim/core/detail/serial_port.hpp>

#include <deque>
#include <optional>

namespace afesim::detail {

inline constexpr check undefined_address{"undefined_address", severity::error,
                                         "A write goes to an address that has no register"};
inline constexpr check fixed_bits{"fixed_bits", severity::error, "A write changes bits that must be 0"};
inline constexpr check test_bits{"test_bits", severity::error, "A write sets the maker's test bits"};
inline constexpr check short_frame{"short_frame", severity::error, "A serial frame has too few bits, and is ignored"};
inline constexpr check value_too_wide{"value_too_wide", severity::warning,
                                      "A value from the socket has more bits than the port carries"};

/// A chip's registers, between its ports and its behaviour. It vets and logs each write, holds the socket's writes
/// until their time, and keeps what was written apart from what has begun to act.
class register_block {
public:
    /// A write acts at the clock's `delay_clocks`th rising edge after it, or at once if that is 0.
    register_block(const chip_description& chip, unsigned delay_clocks, diagnostic_log& log);

    const register_file& written() const { return written_; }
    const register_file& acting() const { return acting_; }
    const std::vector<register_write>& writes() const { return writes_; }

    /// Removes writes from the log, so that a long capture needs no more memory. Those among them that still wait for a
    /// clock act silently.
    std::vector<register_write> take_oldest_writes(std::size_t count);

    /// Return whether a register took the write.
    bool accept(picoseconds now, unsigned address, std::uint32_t value);
    bool accept(picoseconds now, const serial_frame& frame);

    bool has_pending() const { return first_pending_ != writes_.size(); }
    void count_clock(picoseconds now);
    /// Lets the next write whose clocks have passed act, and returns it; or null.
    const register_write* take_effect(picoseconds now);

    struct queued_write {
        picoseconds time = never;
        unsigned address = 0;
        std::uint32_t value = 0;
        std::uint32_t mask = ~0U;               ///< The other bits keep what the register holds at `time`.
        std::optional<serial_frame> frame = {}; ///< If the write came as a serial transaction.
        bool is_hidden = false;                 ///< From peek().
    };
    void queue(const queued_write& write);
    picoseconds next_queued_time() const { return queue_.empty() ? never : queue_.front().time; }
    /// The earliest, as a whole word.
    queued_write take_queued();
    /// What a read at `time` finds, counting the queued writes up to then.
    std::uint32_t read(picoseconds time, unsigned address) const;
    /// What a debugger sees: an initiator that runs ahead finds its own writes, but not those before its last poke.
    std::uint32_t peek(unsigned address) const;
    /// The queued writes that decide what peek(address) finds no longer do. They still arrive at their time.
    void hide_queued(unsigned address);

    void overwrite(unsigned address, std::uint32_t value) { overwrite(address, written_.bank_of(address), value); }
    void overwrite(unsigned address, unsigned bank, std::uint32_t value);
    /// Writes that have not begun to act are lost.
    void reset();
    void scramble(noise_key key);

private:
    std::string bit_order_hint(unsigned address, std::uint32_t value) const;
    void store_queued(register_file& file, const queued_write& write) const;
    void drop_pending();

    const chip_description& chip_;
    unsigned delay_clocks_;
    diagnostic_log& log_;
    register_file written_;
    register_file acting_;
    std::vector<register_write> writes_;
    std::size_t first_pending_ = 0;
    std::deque<unsigned> clocks_to_go_; ///< For each pending write.
    std::deque<queued_write> queue_;
};

} // namespace afesim::detail
