#pragma once

#include "platforms/mcu/private_bus/core_clock.hpp"
#include "platforms/mcu/private_bus/nvic.hpp"

#include <afesim/core/detail/processes.hpp>

namespace afesim::mcu {

/// SysTick. It costs one event a period: its count is worked out from the processor's clocks, so it can be read `lead`
/// clocks ahead of the kernel's time.
class system_timer : public sc_core::sc_module {
public:
    /// `divider` gives the reference clock from the processor's; 0 means that there is none.
    system_timer(const sc_core::sc_module_name& name, const core_clock& clock, unsigned divider, nvic& interrupts);

    void reset();

    std::uint32_t status(std::uint64_t lead = 0) const;
    void clear_flag(std::uint64_t lead);
    void set_control(std::uint32_t value);
    std::uint32_t reload() const { return reload_; }
    void set_reload(std::uint32_t value);
    std::uint32_t count(std::uint64_t lead = 0) const { return count_at(tick(lead)); }
    void clear_count();
    std::uint32_t calibration() const;

    /// Call after a change of the clock's period.
    void schedule();

    /// The processor's clocks until the count next reaches 0; `never` if it does not.
    std::uint64_t clocks_to_zero() const;
    bool can_interrupt() const;

    static constexpr std::uint64_t never = UINT64_MAX;

private:
    AFESIM_HAS_PROCESS(system_timer);
    void reach_zero();
    template <class Change>
    void change(Change apply);

    unsigned clocks_per_tick() const;
    std::uint64_t tick(std::uint64_t lead = 0) const { return (clock_.now() + lead) / clocks_per_tick(); }
    std::uint32_t count_at(std::uint64_t when) const;
    std::uint64_t zero_after(std::uint64_t when) const;

    const core_clock& clock_;
    unsigned divider_;
    nvic& interrupts_;
    std::uint32_t control_ = 0;
    std::uint32_t reload_ = 0;
    std::uint32_t known_count_ = 0; ///< At known_tick_.
    std::uint64_t known_tick_ = 0;
    std::uint64_t flag_tick_ = never; ///< From when COUNTFLAG is set.
    std::uint64_t zero_tick_ = never;
    sc_core::sc_event zero_;
};

} // namespace afesim::mcu
