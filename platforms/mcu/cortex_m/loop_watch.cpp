#include "platforms/mcu/cortex_m/loop_watch.hpp"

#include <algorithm>

namespace afesim::cortex_m {

loop_watch::register_values loop_watch::values_of(engine& registers) {
    register_values values{};
    unsigned count = 0;
    for (; count < 15; ++count) values[count] = registers.core_register(count);
    for (const int id : {UC_ARM_REG_XPSR, UC_ARM_REG_CONTROL, UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI,
                         UC_ARM_REG_FAULTMASK, UC_ARM_REG_MSP, UC_ARM_REG_PSP})
        values[count++] = registers.get(id);
    return values;
}

bool loop_watch::closes_loop(std::uint32_t address, std::uint64_t clock, engine& registers) {
    if (!watching_) {
        watching_ = true;
        head_ = address;
        head_clock_ = clock;
        visits_ = 0;
        at_head_ = values_of(registers);
        words_.clear();
        reads_.clear();
        return false;
    }
    if (address == head_ && ram_is_unchanged() && values_of(registers) == at_head_) {
        watching_ = false;
        turn_clocks_ = clock - head_clock_;
        gap_ = shortest_gap;
        next_clock_ = clock + gap_;
        return true;
    }
    // One turn may pass the head several times, if that is in a subroutine.
    constexpr unsigned most_visits = 4;
    if (address == head_) ++visits_;
    if (visits_ == most_visits || clock - head_clock_ >= longest_turn) give_up(clock);
    return false;
}

void loop_watch::give_up(std::uint64_t clock) {
    if (!watching_) return;
    watching_ = false;
    gap_ = std::min(2 * gap_, longest_gap);
    next_clock_ = clock + gap_;
}

void loop_watch::note_memory(const mcu::memory_list& memories, const thumb::memory_access& access) {
    const std::uint32_t first = access.address & ~3U;
    for (std::uint32_t offset = 0; offset < access.address - first + access.length; offset += 4) {
        const mcu::memory* place = find_memory(memories, first + offset, 4);
        if (!place || !place->writable) continue;
        const std::uint8_t* bytes = place->at(first + offset);
        if (std::none_of(words_.begin(), words_.end(), [=](const ram_word& known) { return known.bytes == bytes; }))
            words_.push_back({bytes, mcu::value_at(bytes)});
    }
}

bool loop_watch::ram_is_unchanged() const {
    return std::all_of(words_.begin(), words_.end(),
                       [](const ram_word& known) { return mcu::value_at(known.bytes) == known.value; });
}

} // namespace afesim::cortex_m
