#include "platforms/mcu/nvic.hpp"
#include "platforms/mcu/core_map.hpp"

#include <algorithm>
#include <utility>

namespace afesim::mcu {
namespace {

constexpr std::uint32_t cortex_m4_id = 0x410fc240;
constexpr std::uint32_t counts_processor_clock = 1U << 2;

constexpr std::uint32_t exceptions_of(std::uint32_t irqs) {
    return (irqs & ((1U << nvic::irq_count) - 1)) << nvic::first_irq;
}

} // namespace

nvic::nvic(const sc_core::sc_module_name& name, const sc_core::sc_time& clock_period)
    : peripheral(name), clock_period_(clock_period) {
    implement_interrupts();
    implement_systick();
    implement(core_map::cpuid, [] { return cortex_m4_id; });
    store(core_map::vtor, vector_table_);
    std::size_t slot = 0;
    for (const mmio_register& place : {core_map::aircr, core_map::scr, core_map::ccr, core_map::shcsr, core_map::cpacr,
                                       core_map::fpccr, core_map::fpcar})
        store(place, stored_.at(slot++));

    SC_METHOD(reach_zero);
    sensitive << zero_;
    dont_initialize();
}

void nvic::implement_interrupts() {
    const auto set_and_clear = [this](const mmio_register& set, const mmio_register& clear, std::uint32_t& target) {
        const auto read = [&target] { return target >> first_irq; };
        implement(set, read, [this, &target](std::uint32_t irqs) { set_bits(target, exceptions_of(irqs)); });
        implement(clear, read, [this, &target](std::uint32_t irqs) {
            target &= ~exceptions_of(irqs);
            if (&target == &pending_) pending_ |= high_lines_ & exceptions_of(irqs) & ~(1U << running());
        });
    };
    set_and_clear(core_map::iser, core_map::icer, enabled_);
    set_and_clear(core_map::ispr, core_map::icpr, pending_);
    store(core_map::shpr1, priorities_[1]);
    store(core_map::shpr2, priorities_[2]);
    store(core_map::shpr3, priorities_[3]);
    store(core_map::ipr0, priorities_[4]);

    const auto state = [this] {
        return running() | (pending_ >> systick & 1) << core_map::pendstset.place.lsb |
               (pending_ >> pendsv & 1) << core_map::pendsvset.place.lsb;
    };
    implement(core_map::icsr, state, [this](std::uint32_t value) {
        pending_ &=
            ~(core_map::pendstclr.place.extract(value) << systick | core_map::pendsvclr.place.extract(value) << pendsv);
        set_bits(pending_, core_map::pendstset.place.extract(value) << systick |
                               core_map::pendsvset.place.extract(value) << pendsv);
    });
}

void nvic::set_bits(std::uint32_t& target, std::uint32_t exceptions) {
    target |= exceptions;
    if (pending_ & enabled_ & exceptions) raised_.notify(sc_core::SC_ZERO_TIME);
}

void nvic::raise(unsigned exception) { set_bits(pending_, 1U << exception); }

void nvic::set_line(unsigned irq, bool high) {
    const std::uint32_t line = exceptions_of(1U << irq);
    if (high) set_bits(pending_, line & ~high_lines_);
    high_lines_ = high ? high_lines_ | line : high_lines_ & ~line;
}

unsigned nvic::priority(unsigned exception) const { return priorities_[exception / 4] >> exception % 4 * 8 & 0xff; }

unsigned nvic::next(unsigned priority_mask) const {
    if (!anything_pending()) return none;
    unsigned chosen = none;
    unsigned to_beat = active_.empty() ? priority_mask : std::min(priority_mask, priority(running()));
    for (unsigned exception = svcall; exception < first_irq + irq_count; ++exception) {
        if (!((pending_ & enabled_) >> exception & 1) || priority(exception) >= to_beat) continue;
        if (std::find(active_.begin(), active_.end(), exception) != active_.end()) continue;
        chosen = exception;
        to_beat = priority(exception);
    }
    return chosen;
}

void nvic::enter(unsigned exception) {
    pending_ &= ~(1U << exception);
    active_.push_back(exception);
}

void nvic::leave() {
    if (active_.empty()) return;
    const unsigned left = active_.back();
    active_.pop_back();
    set_bits(pending_, high_lines_ & 1U << left);
}

// SysTick costs one event a period: its count is worked out from the time at which it will reach 0.
void nvic::implement_systick() {
    constexpr std::uint32_t flag = core_map::countflag.place.mask();
    const auto peek = [this] { return tick_control_ | counts_processor_clock; };
    const auto read = [this] { return std::exchange(tick_control_, tick_control_ & ~flag) | counts_processor_clock; };
    const auto control = [this](std::uint32_t value) {
        const std::uint32_t present = count();
        tick_control_ =
            (tick_control_ & flag) | (value & (core_map::enable.place.mask() | core_map::tickint.place.mask()));
        count_from(present);
    };
    implement(core_map::syst_csr, read, control, peek);
    implement(
        core_map::syst_rvr, [this] { return reload_; },
        [this](std::uint32_t value) {
            const bool stalled = reload_ == 0 && count() == 0;
            reload_ = value & 0xffffff;
            if (stalled) count_from(0);
        });
    implement(
        core_map::syst_cvr, [this] { return count(); },
        [this](std::uint32_t) {
            tick_control_ &= ~flag;
            count_from(0);
        });
}

bool nvic::counting() const { return zero_time_ != sc_core::SC_ZERO_TIME; }

std::uint32_t nvic::count() const {
    if (!counting()) return stopped_count_;
    const std::uint64_t period = clock_period_.value();
    const auto clocks =
        static_cast<std::uint32_t>(((zero_time_ - sc_core::sc_time_stamp()).value() + period - 1) / period);
    // The count stands at 0 for one clock before it is reloaded.
    return clocks == reload_ + 1 && stopped_count_ == 0 ? 0 : clocks;
}

void nvic::count_from(std::uint32_t value) {
    stopped_count_ = value;
    zero_time_ = sc_core::SC_ZERO_TIME;
    zero_.cancel();
    if (!core_map::enable.place.extract(tick_control_) || (value == 0 && reload_ == 0)) return;
    const sc_core::sc_time remaining = clock_period_ * (value != 0 ? value : reload_ + 1);
    zero_time_ = sc_core::sc_time_stamp() + remaining;
    zero_.notify(remaining);
}

void nvic::reach_zero() {
    tick_control_ |= core_map::countflag.place.mask();
    if (core_map::tickint.place.extract(tick_control_)) raise(systick);
    count_from(0);
}

sc_core::sc_time nvic::next_tick() const {
    return counting() && core_map::tickint.place.extract(tick_control_) ? zero_time_ : sc_core::sc_max_time();
}

} // namespace afesim::mcu
