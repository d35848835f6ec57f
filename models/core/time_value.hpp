#pragma once

#include <afesim/core/units.hpp>

namespace sc_core {
class sc_time;
}

namespace afesim {

/// For the times in parameter structs. Rounded down to a picosecond, and `never` at most.
picoseconds to_picoseconds(const sc_core::sc_time& time);
/// For the times in results. Rounded up to the kernel's resolution; a negative time gives 0, and `never` the kernel's
/// greatest.
sc_core::sc_time to_sc_time(picoseconds time);

/// An argument that is a time: it takes `picoseconds` or an sc_time.
class time_value {
public:
    constexpr time_value(picoseconds time = 0) : time_(time) {}
    time_value(const sc_core::sc_time& time) : time_(to_picoseconds(time)) {}

    constexpr operator picoseconds() const { return time_; }

private:
    picoseconds time_;
};

} // namespace afesim
