#pragma once

#include <afesim/core/units.hpp>

#include <algorithm>
#include <type_traits>

namespace sc_core {
class sc_time;
}

namespace afesim {

/// A time that is given to a model: it takes `picoseconds` or an sc_time, and acts as `picoseconds` from then on.
class time_value {
public:
    constexpr time_value(picoseconds time = 0) : time_(time) {}
    /// Rounded down to a picosecond, and `never` at most.
    time_value(const sc_core::sc_time& time);

    constexpr operator const picoseconds&() const { return time_; }
    constexpr operator picoseconds&() { return time_; }
    constexpr const picoseconds* operator&() const { return &time_; }
    constexpr picoseconds* operator&() { return &time_; }

    template <class Time>
    constexpr time_value& operator+=(const Time& more) {
        return *this = time_ + time_value(more).time_;
    }
    template <class Time>
    constexpr time_value& operator-=(const Time& less) {
        return *this = time_ - time_value(less).time_;
    }
    template <class Time>
    constexpr time_value& operator%=(const Time& period) {
        return *this = time_ % time_value(period).time_;
    }
    template <class Number>
    constexpr time_value& operator*=(Number factor) {
        return *this = static_cast<picoseconds>(time_ * factor);
    }
    template <class Number>
    constexpr time_value& operator/=(Number divisor) {
        return *this = static_cast<picoseconds>(time_ / divisor);
    }

private:
    picoseconds time_;
};

/// For the times in results. Rounded up to the kernel's resolution; a negative time gives 0, and `never` the kernel's
/// greatest.
sc_core::sc_time to_sc_time(picoseconds time);

namespace detail {
template <class... Times>
using if_mixed_times =
    std::enable_if_t<(std::is_same_v<Times, time_value> || ...) && (std::is_same_v<Times, picoseconds> || ...),
                     picoseconds>;
} // namespace detail

} // namespace afesim

// The standard templates deduce one type for all arguments, and would refuse std::max(timing.exposure, 1_ms), which
// programs rely on. These overloads take no call that those accept.
namespace std { // NOLINT(cert-dcl58-cpp)
template <int&... NoExplicitType, class A, class B>
constexpr afesim::detail::if_mixed_times<A, B> min(const A& a, const B& b) {
    return min<afesim::picoseconds>(a, b);
}
template <int&... NoExplicitType, class A, class B>
constexpr afesim::detail::if_mixed_times<A, B> max(const A& a, const B& b) {
    return max<afesim::picoseconds>(a, b);
}
template <int&... NoExplicitType, class A, class B, class C>
constexpr afesim::detail::if_mixed_times<A, B, C> clamp(const A& time, const B& low, const C& high) {
    return clamp<afesim::picoseconds>(time, low, high);
}
} // namespace std
