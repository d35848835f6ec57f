#pragma once

#include "platforms/imager/detail/control/peripheral.hpp"

#include <array>
#include <vector>

namespace afesim::mcu {

/// The interrupt controller and SysTick of a Cortex-M. Exceptions go by their ARMv7-M numbers.
class nvic : public detail::peripheral {
public:
    static constexpr unsigned none = 0, svcall = 11, pendsv = 14, systick = 15, first_irq = 16, irq_count = 4;
    static constexpr unsigned thread_priority = 256;

    nvic(const sc_core::sc_module_name& name, const sc_core::sc_time& clock_period);

    void raise(unsigned exception);
    void set_line(unsigned irq, bool high);

    bool anything_pending() const { return (pending_ & enabled_) != 0; }

    /// The most urgent pending exception that can pre-empt both the running one and `priority_mask`, or `none`.
    unsigned next(unsigned priority_mask = thread_priority) const;

    void enter(unsigned exception);
    void leave();
    unsigned running() const { return active_.empty() ? none : active_.back(); }

    /// Notified when an enabled exception becomes pending.
    const sc_core::sc_event& raised() const { return raised_; }

    std::uint32_t vector_table() const { return vector_table_; }

    /// When SysTick next raises its exception; the greatest time if it never does.
    sc_core::sc_time next_tick() const;

private:
    SC_HAS_PROCESS(nvic);
    void implement_interrupts();
    void implement_systick();
    void set_bits(std::uint32_t& target, std::uint32_t exceptions);
    unsigned priority(unsigned exception) const;

    bool counting() const;
    std::uint32_t count() const;
    void count_from(std::uint32_t value);
    void reach_zero();

    const sc_core::sc_time& clock_period_;
    std::uint32_t high_lines_ = 0;
    std::uint32_t pending_ = 0; ///< Like enabled_, a bit for each exception.
    std::uint32_t enabled_ = 1U << svcall | 1U << pendsv | 1U << systick;
    std::array<std::uint32_t, (first_irq + irq_count) / 4> priorities_{}; ///< A byte for each exception.
    std::vector<unsigned> active_;
    std::uint32_t vector_table_ = 0;
    std::array<std::uint32_t, 7> stored_{};
    sc_core::sc_event raised_;

    std::uint32_t tick_control_ = 0;
    std::uint32_t reload_ = 0;
    std::uint32_t stopped_count_ = 0;
    sc_core::sc_time zero_time_;
    sc_core::sc_event zero_;
};

} // namespace afesim::mcu
