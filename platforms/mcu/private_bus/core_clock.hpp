#pragma once

#include <systemc>

#include <cstdint>

namespace afesim::mcu {

/// Counts the processor's clocks from the time, across changes of their period.
class core_clock {
public:
    explicit core_clock(const sc_core::sc_time& period) : period_(period) {}

    const sc_core::sc_time& period() const { return period_; }

    void set_period(const sc_core::sc_time& period) {
        clocks_before_ = now();
        changed_ = sc_core::sc_time_stamp();
        period_ = period;
    }

    std::uint64_t now() const {
        return clocks_before_ + (sc_core::sc_time_stamp() - changed_).value() / period_.value();
    }

    sc_core::sc_time span(std::uint64_t clocks) const { return sc_core::sc_time::from_value(clocks * period_.value()); }

    /// When a clock that is still to come will come.
    sc_core::sc_time time_of(std::uint64_t clock) const { return changed_ + span(clock - clocks_before_); }

private:
    sc_core::sc_time period_;
    sc_core::sc_time changed_;
    std::uint64_t clocks_before_ = 0;
};

} // namespace afesim::mcu
