#include "platforms/mcu/stm32f429/timer.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>

namespace afesim::mcu::stm32 {
namespace {

namespace timer_map {
constexpr reg cr1{0x00, 0, 0x3ff}, cr2{0x04, 0, 0x7ffd}, smcr{0x08, 0, 0xfff7}, dier{0x0c, 0, 0x7fff};
constexpr reg sr{0x10}, egr{0x14}, ccmr1{0x18, 0, 0xffff}, ccmr2{0x1c, 0, 0xffff}, ccer{0x20, 0, 0xbfff};
constexpr reg cnt{0x24, 0, ~0U, reading::live}, psc{0x28, 0, 0xffff}, arr{0x2c, ~0U, ~0U}, rcr{0x30, 0, 0xff};
constexpr reg ccr[] = {{0x34, 0, ~0U}, {0x38, 0, ~0U}, {0x3c, 0, ~0U}, {0x40, 0, ~0U}};
constexpr reg bdtr{0x44, 0, 0xffff}, dcr{0x48, 0, 0x1f1f}, option{0x50, 0, 0xcc3};
constexpr reg registers[] = {cnt, sr,  cr1, cr2,    smcr,   dier,   egr,    ccmr1, ccmr2, ccer,
                             psc, arr, rcr, ccr[0], ccr[1], ccr[2], ccr[3], bdtr,  dcr,   option};

constexpr field cen{cr1, bit(0)}, udis{cr1, bit(1)}, urs{cr1, bit(2)}, opm{cr1, bit(3)}, dir{cr1, bit(4)};
constexpr field cms{cr1, bits(6, 5)}, arpe{cr1, bit(7)};
constexpr field sms{smcr, bits(2, 0)}, ece{smcr, bit(14)};
constexpr field ude{dier, bit(8)}, other_requests{dier, bits(14, 9)};
constexpr field uif{sr, bit(0)}, ug{egr, bit(0)};

constexpr field compare_flag(unsigned channel) { return {sr, bit(1 + channel)}; }
constexpr field selection(unsigned channel) { return {channel < 2 ? ccmr1 : ccmr2, {channel % 2 * 8, 2}}; }
constexpr field preload(unsigned channel) { return {channel < 2 ? ccmr1 : ccmr2, bit(channel % 2 * 8 + 3)}; }
} // namespace timer_map

constexpr picoseconds longest_timer_sleep = 1'000'000_ms;

} // namespace

timer::timer(const sc_core::sc_module_name& name, fabric& shared, const timer_place& kind)
    : block(name, shared, kind.at, timer_map::registers), kind_(kind),
      request_(shared.add_request(std::string(kind.at.name) + "_UP", 0)), update_irq_(shared, kind.at.irq),
      compare_irq_(shared, kind.compare_irq != 0 ? kind.compare_irq : kind.at.irq) {
    after_reset();
}

void timer::after_reset() {
    set(timer_map::arr, kind_.max_count);
    divided_ = 0;
    load_registers(true);
}

bool timer::is_counting() const { return is_clocked() && has(timer_map::cen) && reload_ != 0; }

picoseconds timer::clock_period() const {
    return at().on == bus::apb1 ? shared_.clocks.timers1 : shared_.clocks.timers2;
}

std::uint32_t timer::event_flags() const { return (2U << kind_.channels) - 1; }

void timer::after_write(const bus_write& written) {
    using namespace timer_map;
    stored(written.offset) &= kind_.max_count;
    if (kind_.compare_irq == 0) set(rcr, 0);
    if (kind_.channels < 4) set(cr1, get(cr1) & ~(dir.mask() | cms.mask()));
    if (written.offset == cr1.offset && has(cms)) set(dir, dir.place.extract(written.before));
    if (written.offset == sr.offset) set(sr, get(sr) & (written.value | ~written.lanes));
    if (written.offset == egr.offset) {
        set(sr, get(sr) | (written.value & event_flags() & ~ug.mask()));
        if ((written.value & ug.mask()) != 0) {
            if (!has(udis)) make_update_event(!has(urs));
            if (has(cms)) clear(dir);
            set(cnt, has(dir) ? reload_ : 0);
            divided_ = 0;
        }
    }
    load_registers(false);

    if (has(sms) || has(ece)) report_not_modelled("a slave mode or an external clock");
    if (has(other_requests)) report_not_modelled("a DMA request other than the update's");
    for (unsigned channel = 0; channel < kind_.channels; ++channel)
        if (has(selection(channel))) report_not_modelled("input capture");
}

void timer::load_registers(bool preloaded_too) {
    using namespace timer_map;
    if (preloaded_too || !has(arpe)) reload_ = get(arr);
    for (unsigned channel = 0; channel < kind_.channels; ++channel)
        if (preloaded_too || !has(preload(channel))) compares_[channel] = get(ccr[channel]);
    if (!preloaded_too) return;
    prescaler_ = get(psc);
    repeats_left_ = get(rcr);
}

void timer::make_update_event(bool tells_firmware) {
    load_registers(true);
    if (!tells_firmware) return;
    set(timer_map::uif);
    if (has(timer_map::ude)) request_.set(true);
}

void timer::wrap() {
    using namespace timer_map;
    for (unsigned channel = 0; channel < kind_.channels; ++channel)
        if (compares_[channel] > reload_ && !has(selection(channel))) set(compare_flag(channel));
    if (has(udis)) return;
    if (repeats_left_ != 0) {
        --repeats_left_;
        return;
    }
    make_update_event(true);
    if (has(opm)) clear(cen);
}

void timer::move(std::uint64_t ticks) {
    using namespace timer_map;
    const auto steps = static_cast<std::uint32_t>(ticks);
    set(cnt, (has(dir) ? get(cnt) - steps : get(cnt) + steps) & kind_.max_count);
}

bool timer::tick() {
    using namespace timer_map;
    const bool down = has(dir);
    bool wraps = false;
    if (has(cms)) {
        if (!down || get(cnt) != 0) move(1);
        wraps = down ? get(cnt) == 0 : get(cnt) >= reload_;
        if (wraps) set(dir, down ? 0 : 1);
        if (wraps) wrap();
    } else {
        wraps = get(cnt) == (down ? 0 : reload_);
        move(1);
        if (wraps) wrap();
        if (wraps) set(cnt, down ? reload_ : 0);
    }
    // The bits of CMS say whether a match counts on the way down, and on the way up.
    const bool compares = !has(cms) || (get(cms) & (down ? 1 : 2)) != 0;
    for (unsigned channel = 0; channel < kind_.channels; ++channel)
        if (compares && get(cnt) == compares_[channel] && !has(selection(channel))) set(compare_flag(channel));
    return wraps;
}

std::uint64_t timer::ticks_to_event() const {
    using namespace timer_map;
    const std::int64_t count = get(cnt), last_step = has(cms) ? 0 : 1;
    const std::int64_t top = count <= reload_ || has(cms) ? reload_ : kind_.max_count;
    std::int64_t ticks = std::max<std::int64_t>(1, (has(dir) ? count : top - count) + last_step);
    for (unsigned channel = 0; channel < kind_.channels; ++channel) {
        const std::int64_t ahead = has(dir) ? count - compares_[channel] : compares_[channel] - count;
        if (ahead > 0) ticks = std::min(ticks, ahead);
    }
    return static_cast<std::uint64_t>(ticks);
}

bool timer::is_quiet() const {
    using namespace timer_map;
    for (unsigned channel = 0; channel < kind_.channels; ++channel)
        if (compares_[channel] != get(ccr[channel])) return false;
    return get(sr) == event_flags() && !has(ude) && !has(opm) && prescaler_ == get(psc) && reload_ == get(arr);
}

void timer::catch_up() {
    using namespace timer_map;
    const picoseconds now = detail::time_now();
    if (!is_counting()) {
        counted_to_ = now;
        return;
    }
    auto clocks = static_cast<std::uint64_t>((now - counted_to_) / clock_period());
    counted_to_ += static_cast<picoseconds>(clocks) * clock_period();
    while (is_counting()) {
        const std::uint64_t ticks = ticks_to_event();
        if (clocks < clocks_in(ticks)) {
            move((divided_ + clocks) / (prescaler_ + 1));
            divided_ = (divided_ + clocks) % (prescaler_ + 1);
            return;
        }
        clocks -= clocks_in(ticks);
        divided_ = 0;
        move(ticks - 1);
        if (!tick() || !is_counting() || !is_quiet()) continue;
        const std::uint64_t ticks_in_cycle = has(cms) ? 2 * std::uint64_t{reload_} : std::uint64_t{reload_} + 1;
        clocks %= clocks_in(ticks_in_cycle) * (get(rcr) + 1);
    }
}

void timer::update() {
    using namespace timer_map;
    const std::uint32_t raised = get(sr) & get(dier) & event_flags();
    update_irq_.set((raised & uif.mask()) != 0);
    compare_irq_.set((raised & ~uif.mask()) != 0);
    if (!has(ude)) request_.set(false);
    if (!is_counting() || is_quiet()) return wake_at(never);
    const auto clocks = static_cast<picoseconds>(clocks_in(ticks_to_event()));
    wake_at(counted_to_ + std::min(clocks, longest_timer_sleep / clock_period()) * clock_period());
}

} // namespace afesim::mcu::stm32
