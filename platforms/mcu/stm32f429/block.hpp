#pragma once

#include "platforms/mcu/stm32f429/fabric.hpp"
#include "platforms/mcu/stm32f429/memory_map.hpp"

#include <afesim/core/detail/processes.hpp>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

namespace afesim::mcu::stm32 {

using detail::bit;
using detail::bit_range;
using detail::bits;

enum class reading {
    steady, ///< The value changes only at an event, and reading does nothing. A loop that polls it can be skipped.
    live,
};

struct reg {
    std::uint32_t offset = 0;
    std::uint32_t reset = 0;
    std::uint32_t writable = 0; ///< The bits that keep what is written.
    reading read = reading::steady;
};

/// Some bits of one register.
struct field {
    std::uint32_t offset = 0;
    bit_range place;

    constexpr field(const reg& of, bit_range range) : offset(of.offset), place(range) {}
    constexpr std::uint32_t mask() const { return place.mask(); }
};

struct bus_write {
    std::uint32_t offset;
    std::uint32_t value; ///< 0 outside the lanes.
    std::uint32_t lanes;
    std::uint32_t before; ///< What the register held.
};

/// A peripheral: a table of registers behind a socket and a clock gate. Reserved offsets read as 0.
///
/// No model runs on clock edges. Around each access, change of clock or wake-up, it is first asked to catch_up() with
/// the time and then to update() what follows from its state.
class block : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<block> regs{"regs"};

    const place& at() const { return place_; }
    bool is_steady(std::uint32_t offset) const;

    /// update() must follow these two.
    void reset();
    void set_gate(bool clocked, bool held_in_reset);

    virtual void catch_up() {}
    /// Sets interrupts, requests, pins and the next wake-up.
    virtual void update() {}

protected:
    block(const sc_core::sc_module_name& name, fabric& shared, const place& at, detail::table<reg> registers);

    /// Must have no effect, as a debugger reads through it too.
    virtual std::uint32_t value_of(std::uint32_t offset) const { return values_[offset / 4]; }
    virtual void after_read(std::uint32_t /*offset*/) {}
    /// The writable bits have been stored already.
    virtual void after_write(const bus_write& /*written*/) {}
    /// The registers have their reset values already.
    virtual void after_reset() {}
    /// Of any read or write by the firmware, even at a reserved offset.
    virtual void note_access() {}

    std::uint32_t& stored(std::uint32_t offset) { return values_[offset / 4]; }
    std::uint32_t get(const reg& whole) const { return values_[whole.offset / 4]; }
    std::uint32_t get(const field& part) const { return part.place.extract(values_[part.offset / 4]); }
    bool has(const field& flag) const { return get(flag) != 0; }
    void set(const reg& whole, std::uint32_t value) { stored(whole.offset) = value; }
    void set(const field& part, std::uint32_t value = 1);
    void clear(const field& part) { set(part, 0); }

    bool is_clocked() const { return clocked_; }
    picoseconds bus_period() const;
    /// Replaces the last such time. `never` cancels it.
    void wake_at(picoseconds time);

    /// The message follows the peripheral's name. A rule is reported once for each peripheral and topic.
    void report(const detail::check& rule, const std::string& message, std::string_view topic = {}) const;
    void report_not_modelled(std::string_view what) const;

    fabric& shared_;

private:
    AFESIM_HAS_PROCESS(block);

    const reg* find(std::uint32_t offset) const;
    void wake();
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    std::uint32_t serve(bool writing, std::uint32_t offset, std::uint32_t value, std::uint32_t lanes);
    void report_clock_off() const;

    place place_;
    detail::table<reg> registers_;
    std::vector<std::uint32_t> values_;
    bool clocked_;
    bool held_in_reset_ = false;
    picoseconds wake_time_ = never;
    sc_core::sc_event wake_event_;
};

} // namespace afesim::mcu::stm32
