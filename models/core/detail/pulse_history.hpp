#pragma once

#include <afesim/core/detail/edge_timer.hpp>
#include <afesim/core/detail/timing_rule.hpp>

#include <array>

namespace afesim::detail {

constexpr std::size_t lowest_bit(std::uint64_t bits) { return static_cast<std::size_t>(__builtin_ctzll(bits)); }

/// The recent edges of all of a chip's inputs. The timing rules, the chip's behaviour and line mode all go by these.
class pulse_history {
public:
    void mark(picoseconds now, std::size_t line, bool rose) {
        (rose ? rising_ : falling_)[line].mark(now);
        moved_ |= pin_mask{1} << line;
        lively_ |= pin_mask{1} << line;
    }
    /// After a gap in a capture, or a change of polarity.
    void forget(pin_mask pins);

    /// For one edge of one pin.
    const edge_timer& of(const edges& which) const {
        return which.rising != 0 ? rising_[lowest_bit(which.rising)] : falling_[lowest_bit(which.falling)];
    }

    /// Whether every pin either runs with this period or has been still for one. The `lingering` pins bear on the
    /// period after their last edge too, and must have been still for two. `clock` may run several times a period.
    bool is_steady(picoseconds now, const cadence& period, pin_mask lingering, pin_mask clock) const;
    /// The period that ends at `now` comes `count` more times.
    void repeat(picoseconds now, const cadence& period, std::size_t count);

private:
    std::array<edge_timer, 32> rising_;
    std::array<edge_timer, 32> falling_;
    pin_mask moved_ = 0;
    pin_mask lively_ = 0; ///< The others have been still since before the last run.
};

} // namespace afesim::detail
