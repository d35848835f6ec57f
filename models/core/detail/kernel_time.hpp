#pragma once

#include <afesim/core/units.hpp>

#include <systemc>

#include <cmath>

namespace afesim::detail {

/// Converts between picoseconds and the kernel's ticks, at whatever resolution the user chose. Making one fixes that
/// resolution, so models wait until the simulation starts.
class kernel_clock {
public:
    kernel_clock() {
        const auto femtoseconds = std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
        if (femtoseconds >= 1000)
            picoseconds_per_tick_ = femtoseconds / 1000;
        else
            ticks_per_picosecond_ = 1000 / femtoseconds;
    }

    picoseconds from_kernel(const sc_core::sc_time& time) const {
        const auto ticks = static_cast<picoseconds>(time.value());
        return ticks_per_picosecond_ == 1 ? ticks * picoseconds_per_tick_ : ticks / ticks_per_picosecond_;
    }

    /// Rounded up, so that a process never wakes before its time.
    sc_core::sc_time to_kernel(picoseconds time) const {
        if (time <= 0) return sc_core::SC_ZERO_TIME;
        const picoseconds ticks = picoseconds_per_tick_ == 1
                                      ? time * ticks_per_picosecond_
                                      : (time + picoseconds_per_tick_ - 1) / picoseconds_per_tick_;
        return sc_core::sc_time::from_value(static_cast<sc_core::sc_time::value_type>(ticks));
    }

    picoseconds now() const { return from_kernel(*time_stamp_); }

private:
    const sc_core::sc_time* time_stamp_ = &sc_core::sc_time_stamp();
    picoseconds picoseconds_per_tick_ = 1;
    picoseconds ticks_per_picosecond_ = 1;
};

inline picoseconds time_now() { return sc_core::sc_time_stamp().value() == 0 ? 0 : kernel_clock().now(); }
inline sc_core::sc_time kernel_time(picoseconds time) { return kernel_clock().to_kernel(time); }

} // namespace afesim::detail
