#include <afesim/core/time_value.hpp>

#include <afesim/core/detail/kernel_time.hpp>

namespace afesim {

// A time of 0 needs no resolution, and so leaves that to the user.
picoseconds to_picoseconds(const sc_core::sc_time& time) {
    if (time.value() == 0) return 0;
    const bool is_endless = time == sc_core::sc_max_time() || time.to_seconds() >= to_seconds(never);
    return is_endless ? never : detail::kernel_clock().from_kernel(time);
}

sc_core::sc_time to_sc_time(picoseconds time) {
    if (time <= 0) return sc_core::SC_ZERO_TIME;
    return time >= never ? sc_core::sc_max_time() : detail::kernel_time(time);
}

} // namespace afesim
