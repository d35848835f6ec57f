#include "platforms/mcu/stm32f429/block.hpp"

#include "platforms/mcu/memory.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::mcu::stm32 {
namespace {

constexpr picoseconds clocks_of_apb_access = 2;

std::string_view name_of(bus which) {
    constexpr std::string_view names[] = {"AHB1", "AHB2", "AHB3", "", "APB1", "APB2"};
    return names[static_cast<unsigned>(which)];
}

} // namespace

block::block(const sc_core::sc_module_name& name, fabric& shared, const place& at, detail::table<reg> registers)
    : sc_module(name), shared_(shared), place_(at), registers_(registers), clocked_(at.clock_bit == always_clocked) {
    for (const reg& each : registers_) {
        values_.resize(std::max<std::size_t>(values_.size(), each.offset / 4 + 1));
        set(each, each.reset);
    }
    shared_.blocks.push_back(this);
    regs.register_b_transport(this, &block::b_transport);
    regs.register_transport_dbg(this, &block::transport_dbg);
    SC_METHOD(wake);
    sensitive << wake_event_;
    dont_initialize();
}

const reg* block::find(std::uint32_t offset) const {
    for (const reg& each : registers_)
        if (each.offset == offset) return &each;
    return nullptr;
}

bool block::is_steady(std::uint32_t offset) const {
    const reg* found = find(offset);
    return found == nullptr || found->read == reading::steady;
}

void block::set(const field& part, std::uint32_t value) {
    stored(part.offset) = (stored(part.offset) & ~part.mask()) | (value << part.place.lsb & part.mask());
}

void block::reset() {
    for (const reg& each : registers_) set(each, each.reset);
    after_reset();
}

void block::set_gate(bool clocked, bool held_in_reset) {
    if (held_in_reset && !held_in_reset_) reset();
    clocked_ = clocked;
    held_in_reset_ = held_in_reset;
}

picoseconds block::bus_period() const {
    if (place_.on == bus::apb1) return shared_.clocks.pclk1;
    return place_.on == bus::apb2 ? shared_.clocks.pclk2 : shared_.clocks.hclk;
}

void block::wake_at(picoseconds time) {
    if (time == wake_time_) return;
    wake_time_ = time;
    wake_event_.cancel();
    if (time != never) wake_event_.notify(detail::kernel_time(time - detail::time_now()));
}

void block::wake() {
    wake_time_ = never;
    catch_up();
    update();
}

void block::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    const auto address = static_cast<std::uint32_t>(payload.get_address());
    const unsigned lane = address % 4, length = payload.get_data_length();
    if (lane + length > 4) return payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
    if (delay != sc_core::SC_ZERO_TIME) sc_core::wait(delay);

    const bool writing = payload.is_write();
    const std::uint32_t lanes = lanes_of(length) << 8 * lane;
    const std::uint32_t written = writing ? value_at(payload.get_data_ptr(), length) << 8 * lane : 0;
    const std::uint32_t read = serve(writing, address - lane, written, lanes);
    if (!writing) put_value(payload.get_data_ptr(), read >> 8 * lane, length);

    const bool is_on_apb = place_.on == bus::apb1 || place_.on == bus::apb2;
    delay = is_on_apb ? detail::kernel_time(clocks_of_apb_access * bus_period()) : sc_core::SC_ZERO_TIME;
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

std::uint32_t block::serve(bool writing, std::uint32_t offset, std::uint32_t value, std::uint32_t lanes) {
    note_access();
    const reg* target = find(offset);
    if (target == nullptr) return 0;
    if (!clocked_ || held_in_reset_) {
        // Clearing the settings of a peripheral that is off, as a library's DeInit does, is no mistake.
        if (writing ? value != 0 : target->writable == 0) report_clock_off();
        return 0;
    }

    catch_up();
    const std::uint32_t before = writing ? stored(offset) : value_of(offset);
    if (writing) {
        const std::uint32_t changing = target->writable & lanes;
        stored(offset) = (before & ~changing) | (value & changing);
        after_write({offset, value, lanes, before});
    } else {
        after_read(offset);
    }
    update();
    return before;
}

unsigned block::transport_dbg(tlm::tlm_generic_payload& payload) {
    const auto address = static_cast<std::uint32_t>(payload.get_address());
    const unsigned lane = address % 4, length = payload.get_data_length();
    if (!payload.is_read() || lane + length > 4) return 0;
    const bool answers = clocked_ && !held_in_reset_ && find(address - lane) != nullptr;
    put_value(payload.get_data_ptr(), answers ? value_of(address - lane) >> 8 * lane : 0, length);
    return length;
}

void block::report_clock_off() const {
    const std::string cause =
        clocked_ ? fmt::format("it is held in reset: clear bit {} of RCC_{}RSTR", place_.clock_bit, name_of(place_.on))
                 : fmt::format("its clock is off: set {}EN in RCC_{}ENR", place_.name, name_of(place_.on));
    shared_.report(rules::clock_off, std::string(place_.name),
                   fmt::format("{} ignores writes and reads as 0, as {}", place_.name, cause));
}

void block::report(const detail::check& rule, const std::string& message, std::string_view topic) const {
    shared_.report(rule, fmt::format("{} {}", basename(), topic), fmt::format("{} {}", basename(), message));
}

void block::report_not_modelled(std::string_view what) const {
    report(rules::not_modelled, fmt::format("is set up for {}, which is not modelled", what), what);
}

} // namespace afesim::mcu::stm32
