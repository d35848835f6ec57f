#include "platforms/mcu/private_bus/nvic.hpp"

#include <algorithm>

namespace afesim::mcu {

nvic::nvic(unsigned irq_count, unsigned priority_bits)
    : count_(std::min(first_irq + irq_count, max_count)), priority_mask_(0xff00U >> priority_bits & 0xff) {
    reset();
}

void nvic::reset() {
    pending_ = high_lines_;
    active_.reset();
    enabled_.reset();
    for (const unsigned always : {nmi, hard_fault, svcall, pendsv, systick}) enabled_.set(always);
    priorities_.fill(0);
    priorities_[nmi] = nmi_priority;
    priorities_[hard_fault] = hard_fault_priority;
    grouping_ = 0;
    running = none;
    event_register = event_on_pending = false;
    rank();
}

void nvic::set_pending(unsigned exception, bool pending) {
    if (exception >= count_ || pending_[exception] == pending) return;
    if (!pending && high_lines_[exception] && !active_[exception]) return;
    pending_[exception] = pending;
    if (enabled_[exception]) rank();
    if (pending && event_on_pending) event_register = true;
    if (pending && (enabled_[exception] || event_on_pending)) wake();
}

void nvic::set_enabled(unsigned exception, bool enabled) {
    if (exception >= count_) return;
    enabled_[exception] = enabled;
    if (pending_[exception]) rank();
}

void nvic::set_active(unsigned exception, bool active) {
    if (exception >= count_) return;
    active_[exception] = active;
    rank();
}

void nvic::set_priority(unsigned exception, unsigned priority) {
    const bool is_reserved = (exception > usage_fault && exception < svcall) || exception == debug_monitor + 1;
    if (exception < mem_manage || exception >= count_ || is_reserved) return;
    priorities_[exception] = static_cast<int>(priority & priority_mask_);
    rank();
}

void nvic::set_line(unsigned irq, bool high) {
    const unsigned exception = first_irq + irq;
    if (exception >= count_ || high_lines_[exception] == high) return;
    high_lines_[exception] = high;
    if (high) set_pending(exception);
}

void nvic::set_grouping(unsigned grouping) {
    grouping_ = grouping;
    rank();
}

int nvic::execution_priority(const interrupt_masks& masks) const {
    int boosted = masks.basepri != 0 ? group_of(static_cast<int>(masks.basepri)) : thread_priority;
    if (masks.primask) boosted = 0;
    if (masks.faultmask) boosted = hard_fault_priority;
    return std::min(boosted, active_priority_);
}

bool nvic::can_preempt(unsigned exception, const interrupt_masks& masks) const {
    return is_enabled(exception) && group_of(priority(exception)) < execution_priority(masks);
}

void nvic::enter(unsigned exception) {
    running = exception;
    event_register = true;
    pending_[exception] = false;
    set_active(exception, true);
}

void nvic::leave(unsigned exception) {
    event_register = true;
    set_active(exception, false);
    if (line_is_high(exception)) set_pending(exception);
}

void nvic::rank() {
    most_urgent_ = none;
    active_priority_ = thread_priority;
    std::bitset<max_count> left = (pending_ & enabled_) | active_;
    for (unsigned exception = nmi; left.any() && exception < count_; ++exception) {
        if (!left[exception]) continue;
        left[exception] = false;
        const int own = priorities_[exception];
        if (active_[exception]) active_priority_ = std::min(active_priority_, group_of(own));
        const bool is_waiting = pending_[exception] && enabled_[exception];
        if (is_waiting && (most_urgent_ == none || own < priorities_[most_urgent_])) most_urgent_ = exception;
    }
}

void nvic::wake() {
    ++wakings_;
    woken_.notify(sc_core::SC_ZERO_TIME);
}

} // namespace afesim::mcu
