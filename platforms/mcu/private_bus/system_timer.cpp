#include "platforms/mcu/private_bus/system_timer.hpp"

#include "platforms/mcu/core_map.hpp"

#include <algorithm>

namespace afesim::mcu {

system_timer::system_timer(const sc_core::sc_module_name& name, const core_clock& clock, unsigned divider,
                           nvic& interrupts)
    : sc_module(name), clock_(clock), divider_(divider), interrupts_(interrupts) {
    SC_METHOD(reach_zero);
    sensitive << zero_;
    dont_initialize();
}

template <class Change>
void system_timer::change(Change apply) {
    if (tick() >= zero_tick_) reach_zero(); // Its event is due in this very instant.
    const bool flag = tick() >= flag_tick_;
    known_count_ = count();
    apply();
    known_tick_ = tick();
    zero_tick_ = zero_after(known_tick_);
    flag_tick_ = flag ? 0 : zero_tick_;
    schedule();
}

void system_timer::reset() {
    control_ = reload_ = known_count_ = 0;
    flag_tick_ = zero_tick_ = never;
    schedule();
}

std::uint32_t system_timer::status(std::uint64_t lead) const {
    return control_ | (divider_ == 0 ? core_map::clksource.place.mask() : 0) |
           (tick(lead) >= flag_tick_ ? core_map::countflag.place.mask() : 0);
}

void system_timer::clear_flag(std::uint64_t lead) { flag_tick_ = zero_after(tick(lead)); }

void system_timer::set_control(std::uint32_t value) {
    constexpr std::uint32_t writable =
        core_map::enable.place.mask() | core_map::tickint.place.mask() | core_map::clksource.place.mask();
    change([&] { control_ = value & writable; });
}

void system_timer::set_reload(std::uint32_t value) {
    change([&] { reload_ = value & 0xffffff; });
}

void system_timer::clear_count() {
    change([&] { known_count_ = 0; });
    clear_flag(0);
}

std::uint32_t system_timer::calibration() const {
    constexpr std::uint32_t no_reference = 1U << 31, ten_ms_unknown = 1U << 30;
    return ten_ms_unknown | (divider_ == 0 ? no_reference : 0);
}

void system_timer::schedule() {
    zero_.cancel();
    if (zero_tick_ == never) return;
    const std::uint64_t clocks = clocks_to_zero();
    zero_.notify(clocks == 0 ? sc_core::SC_ZERO_TIME
                             : clock_.time_of(clock_.now() + clocks) - sc_core::sc_time_stamp());
}

std::uint64_t system_timer::clocks_to_zero() const {
    if (zero_tick_ == never) return never;
    const std::uint64_t now = clock_.now();
    return std::max(zero_tick_ * clocks_per_tick(), now) - now;
}

bool system_timer::can_interrupt() const { return zero_tick_ != never && core_map::tickint.place.extract(control_); }

void system_timer::reach_zero() {
    if (tick() < zero_tick_) return;
    if (core_map::tickint.place.extract(control_)) interrupts_.set_pending(nvic::systick);
    zero_tick_ = zero_after(tick());
    schedule();
}

unsigned system_timer::clocks_per_tick() const {
    return divider_ == 0 || core_map::clksource.place.extract(control_) ? 1 : divider_;
}

std::uint32_t system_timer::count_at(std::uint64_t when) const {
    if (!core_map::enable.place.extract(control_)) return known_count_;
    const std::uint64_t ticks = when - known_tick_;
    if (ticks <= known_count_) return known_count_ - static_cast<std::uint32_t>(ticks);
    // The count stands at 0 for one tick before it is reloaded.
    return reload_ - static_cast<std::uint32_t>((ticks - known_count_ - 1) % (reload_ + 1));
}

std::uint64_t system_timer::zero_after(std::uint64_t when) const {
    if (!core_map::enable.place.extract(control_)) return never;
    if (const std::uint32_t left = count_at(when)) return when + left;
    return reload_ != 0 ? when + reload_ + 1 : never;
}

} // namespace afesim::mcu
