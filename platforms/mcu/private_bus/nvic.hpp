#pragma once

#include <systemc>

#include <array>
#include <bitset>
#include <cstdint>

namespace afesim::mcu {

/// The registers by which code raises its own priority.
struct interrupt_masks {
    bool primask = false;
    bool faultmask = false;
    unsigned basepri = 0;
};

/// The state of every exception, and which goes next: ARMv7-M Architecture Reference Manual, B1.5.4. Exceptions go by
/// their numbers, and a lower priority is more urgent.
class nvic {
public:
    static constexpr unsigned none = 0, nmi = 2, hard_fault = 3, mem_manage = 4, bus_fault = 5, usage_fault = 6,
                              svcall = 11, debug_monitor = 12, pendsv = 14, systick = 15, first_irq = 16;
    static constexpr int thread_priority = 256, hard_fault_priority = -1, nmi_priority = -2;

    nvic(unsigned irq_count, unsigned priority_bits);

    /// The lines keep their levels.
    void reset();

    unsigned irq_count() const { return count_ - first_irq; }
    unsigned priority_mask() const { return priority_mask_; }

    // Exceptions that do not exist read as 0 and ignore changes.
    bool is_pending(unsigned exception) const { return exception < count_ && pending_[exception]; }
    bool is_enabled(unsigned exception) const { return exception < count_ && enabled_[exception]; }
    bool is_active(unsigned exception) const { return exception < count_ && active_[exception]; }
    bool line_is_high(unsigned exception) const { return exception < count_ && high_lines_[exception]; }
    int priority(unsigned exception) const { return exception < count_ ? priorities_[exception] : 0; }
    void set_pending(unsigned exception, bool pending = true);
    void set_enabled(unsigned exception, bool enabled);
    void set_active(unsigned exception, bool active);
    void set_priority(unsigned exception, unsigned priority);
    void set_line(unsigned irq, bool high);

    /// AIRCR.PRIGROUP: the highest bit of a priority that only orders pending exceptions.
    unsigned grouping() const { return grouping_; }
    void set_grouping(unsigned grouping);

    int execution_priority(const interrupt_masks& masks) const;
    bool can_preempt(unsigned exception, const interrupt_masks& masks) const;
    /// The most urgent of those that are pending and enabled, or `none`.
    unsigned most_urgent() const { return most_urgent_; }
    /// The same, if it can pre-empt.
    unsigned next(const interrupt_masks& masks = {}) const {
        return most_urgent_ != none && can_preempt(most_urgent_, masks) ? most_urgent_ : none;
    }
    bool any_irq_is_pending() const { return (pending_ >> first_irq).any(); }
    std::size_t active_count() const { return active_.count(); }

    void enter(unsigned exception);
    void leave(unsigned exception);

    /// Notified, and counted, when something happens that may end a sleep.
    const sc_core::sc_event& woken() const { return woken_; }
    std::uint64_t wakings() const { return wakings_; }

    unsigned running = none;       ///< IPSR
    bool event_register = false;   ///< What WFE waits for.
    bool event_on_pending = false; ///< SCR.SEVONPEND

private:
    static constexpr unsigned max_count = 256;

    int group_of(int priority) const { return priority < 0 ? priority : priority & ~((2 << grouping_) - 1); }
    void rank();
    void wake();

    unsigned count_;
    unsigned priority_mask_;
    std::bitset<max_count> pending_, enabled_, active_, high_lines_;
    std::array<int, max_count> priorities_{};
    unsigned grouping_ = 0;
    unsigned most_urgent_ = none;
    int active_priority_ = thread_priority;
    sc_core::sc_event woken_;
    std::uint64_t wakings_ = 0;
};

} // namespace afesim::mcu
