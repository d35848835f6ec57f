#include "platforms/mcu/processor.hpp"

#include "platforms/imager/detail/control/payload.hpp"
#include "platforms/mcu/core_map.hpp"
#include "platforms/mcu/sanitizer_stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iostream>
#include <utility>

namespace afesim::mcu {
namespace {

constexpr std::size_t max_warnings_of_a_rule = 50;
constexpr unsigned armv6_priority_bits = 2;

/// The part of the private peripheral bus that belongs to a microcontroller's maker.
bool is_external_private(std::uint32_t address) { return address - 0xe004'2000 < 0xb'e000; }

std::string access_problem(tlm::tlm_command command, std::uint32_t address, std::string_view why) {
    return fmt::format("bus fault: {} {:#010x}, {}", board::access_words(command == tlm::TLM_READ_COMMAND), address,
                       why);
}

} // namespace

processor::processor(const sc_core::sc_module_name& name, processor_setup setup, const core_model& model,
                     std::size_t stack_bytes)
    : sc_module(name), setup_(std::move(setup)), model_(model), clock_(setup_.clock_period),
      interrupts_(setup_.irq_count,
                  model.is_armv7 ? setup_.priority_bits : std::min(setup_.priority_bits, armv6_priority_bits)),
      stack_bytes_(stack_bytes) {
    on_semihosting_exit = [this](int code) {
        if (on_exit) on_exit(code);
    };
    on_console = [](char letter) { std::cout.put(letter).flush(); };
    on_warning = [](std::string_view, const std::string& message) { std::cerr << "warning: " << message << '\n'; };
    SC_THREAD(run_thread);
    set_stack_size(stack_bytes);
}

void processor::run_thread() {
    tell_sanitizer_of_thread_stack(stack_bytes_);
    run();
}

void processor::set_clock_period(const sc_core::sc_time& period) {
    if (period == clock_.period()) return;
    clock_.set_period(period);
    timer_.schedule();
}

std::optional<processor::banded_bit> processor::bit_band_target(std::uint32_t address, unsigned length) const {
    const std::uint32_t alias = address & 0xfe00'0000;
    if (!model_.has_bit_bands || (alias != 0x2200'0000 && alias != 0x4200'0000)) return std::nullopt;
    const std::uint32_t bit_number = (address - alias) / 4;
    const std::uint32_t first_byte = bit_number / 8 / length * length;
    return banded_bit{(alias & 0xf000'0000) + first_byte, bit_number - 8 * first_byte};
}

std::string processor::access(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                              sc_core::sc_time& delay) {
    const std::optional<banded_bit> target = bit_band_target(address, length);
    if (!target) return access_directly(command, address, length, value, delay);

    std::uint32_t whole = 0;
    std::string problem = access_directly(tlm::TLM_READ_COMMAND, target->address, length, whole, delay);
    if (command == tlm::TLM_READ_COMMAND) {
        value = whole >> target->bit & 1;
    } else if (problem.empty()) {
        whole = (whole & ~(1U << target->bit)) | (value & 1) << target->bit;
        problem = access_directly(command, target->address, length, whole, delay);
    }
    return problem.empty() ? problem : fmt::format("{}, through its bit-band alias {:#010x}", problem, address);
}

std::string processor::access_directly(tlm::tlm_command command, std::uint32_t address, unsigned length,
                                       std::uint32_t& value, sc_core::sc_time& delay) {
    const bool reading = command == tlm::TLM_READ_COMMAND;
    if (const memory* place = find_memory(setup_.memories, address, length)) {
        if (!reading && !place->writable) return access_problem(command, address, "which is in flash");
        if (reading)
            value = value_at(place->at(address), length);
        else
            put_value(place->at(address), value, length);
        return {};
    }
    if (!system_control::holds(address)) return access_bus(command, address, length, value, delay);

    const unsigned lane = address % 4;
    if (lane + length > 4) return access_problem(command, address, "which is not aligned");
    if (delay != sc_core::SC_ZERO_TIME) wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    if (reading) {
        value = control_.read(address - lane) >> 8 * lane & lanes_of(length);
        return {};
    }
    control_.write(address - lane, (value & lanes_of(length)) << 8 * lane, lanes_of(length) << 8 * lane);
    if (std::exchange(control_.registers.mpu_enabled, false))
        warn(board::firmware_rules::not_modelled,
             "the firmware enables the MPU, which is not modelled: no region is protected");
    return {};
}

std::string processor::access_bus(tlm::tlm_command command, std::uint32_t address, unsigned length,
                                  std::uint32_t& value, sc_core::sc_time& delay) {
    std::array<std::uint8_t, 4> bytes{};
    put_value(bytes.data(), value, length);
    board::prepare_access(transaction_, command, address, bytes.data(), length);
    bus->b_transport(transaction_, delay);
    value = transaction_.is_response_ok() ? value_at(bytes.data(), length) : 0;

    switch (transaction_.get_response_status()) {
    case tlm::TLM_OK_RESPONSE: return {};
    case tlm::TLM_ADDRESS_ERROR_RESPONSE:
        if (!is_external_private(address))
            return access_problem(command, address, "where there is no register or memory");
        warn(board::firmware_rules::not_modelled,
             fmt::format("the debug register at {:#010x} is not modelled, and reads as 0", address));
        return {};
    case tlm::TLM_COMMAND_ERROR_RESPONSE:
        return access_problem(command, address,
                              command == tlm::TLM_READ_COMMAND ? "which is write-only" : "which is read-only");
    case tlm::TLM_BURST_ERROR_RESPONSE: return access_problem(command, address, "which is not aligned");
    default: return access_problem(command, address, "which the target refused");
    }
}

std::optional<std::uint32_t> processor::peek(std::uint32_t address, unsigned length) {
    const std::optional<banded_bit> target = bit_band_target(address, length);
    if (!target) return peek_directly(address, length);
    const std::optional<std::uint32_t> whole = peek_directly(target->address, length);
    return whole ? std::optional(*whole >> target->bit & 1) : std::nullopt;
}

std::optional<std::uint32_t> processor::peek_directly(std::uint32_t address, unsigned length) {
    if (const std::uint8_t* stored = find_bytes(setup_.memories, address, length)) return value_at(stored, length);
    if (system_control::holds(address)) return control_.peek(address & ~3U) >> address % 4 * 8 & lanes_of(length);

    std::array<std::uint8_t, 4> bytes{};
    board::prepare_access(transaction_, tlm::TLM_READ_COMMAND, address, bytes.data(), length);
    if (bus->transport_dbg(transaction_) != length) return std::nullopt;
    return value_at(bytes.data(), length);
}

bool processor::is_steady(std::uint32_t address) const {
    if (const std::optional<banded_bit> target = bit_band_target(address, 1)) address = target->address;
    if (find_memory(setup_.memories, address, 1)) return true;
    address &= ~3U;
    // Of the timers, only SysTick's flag changes with an event.
    if (system_control::holds(address))
        return !system_control::is_timer(address) || address == core_map::base + core_map::syst_csr.offset;
    return setup_.is_steady && setup_.is_steady(address);
}

void processor::warn(const detail::check& broken, const std::string& message) {
    const std::string_view rule = broken.name;
    std::set<std::string>& given = warnings_[rule];
    if (given.size() >= max_warnings_of_a_rule || !given.insert(message).second || !on_warning) return;
    on_warning(rule, given.size() < max_warnings_of_a_rule ? message : message + "; no more of this kind are listed");
}

void processor::fail(const std::string& cause) {
    const std::string message = cause + " (" + position() + ")";
    halt(1);
    if (on_failure) on_failure(message);
}

} // namespace afesim::mcu
