#pragma once

#include <afesim/core/detail/timing_checker.hpp>

#include <functional>

namespace afesim::detail {

inline constexpr check before_set_up{
    "before_set_up", severity::warning,
    "Rules were broken only until the chip was set up, and pixels up to then are void"};

/// A board's pulses run before its driver has told the chip of them. What they break is counted as it happens, so it
/// stands if the set-up never comes, and is taken back if it does. What is still wrong then is counted anew.
class start_up {
public:
    start_up(const chip_description& chip, timing_checker& checker, diagnostic_log& log)
        : chip_(chip), checker_(checker), log_(log) {}

    /// Set by a board that knows. Without it, what is taken back leaves the warning above.
    std::function<bool(picoseconds now)> has_kept_pixels;
    /// From a board whose driver has finished, and has left the chip time to empty its pipeline.
    void finish(picoseconds now);

    /// A reset has undone the set-up.
    void begin_again();
    /// After the write has acted, and has changed the polarity of the `reinterpreted` pins.
    void follow(picoseconds now, const register_write& write, pin_mask reinterpreted);
    /// `step` completes "until ...".
    void take_step(picoseconds now, const std::string& step, pin_mask reinterpreted = 0);

private:
    const chip_description& chip_;
    timing_checker& checker_;
    diagnostic_log& log_;
    std::uint32_t fields_set_ = 0; ///< By their place in the chip's set_up.
    bool has_begun_ = false;
};

} // namespace afesim::detail
