#pragma once

#include <afesim/core/detail/bus_record.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>

namespace afesim::detail {

inline constexpr check read_back{"read_back", severity::error,
                                 "In a read, the serial data pin does not show the bit that the chip drives"};

/// The chip's side of a read over a three-wire port that sends the most significant bit first. Once the address is in,
/// each fall of the clock puts the register's next bit on the data pin, which is let go as the frame ends.
class serial_answer {
public:
    using register_reader = std::function<std::uint32_t(unsigned address)>;

    serial_answer(const serial_format& format, register_reader value_of, diagnostic_log& log)
        : format_(format), value_of_(std::move(value_of)), log_(log) {}

    /// `undriven` has the data pin if its level is not known, as in a capture of a simulation without the chip.
    void observe(picoseconds now, pin_change change, pin_mask undriven = 0);
    void abandon();

    /// What the chip drives, in line 0. `time` is not before the last change observed.
    bus_word at(picoseconds time) const { return time >= due_ ? next_ : driven_; }
    picoseconds next_change(picoseconds now) const { return due_ > now ? due_ : never; }

private:
    void take_bit(picoseconds now, bool high, bool is_known);
    /// The place in the word of the bit that the next clock takes.
    unsigned place() const { return format_.word_bits - 1 - bits_; }

    const serial_format& format_;
    register_reader value_of_;
    diagnostic_log& log_;
    std::uint32_t word_ = 0;
    unsigned bits_ = 0;
    bool reported_ = false;
    bus_word driven_ = floating_bus;
    bus_word next_ = floating_bus;
    picoseconds due_ = long_ago;
};

} // namespace afesim::detail
