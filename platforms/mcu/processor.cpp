#include "platforms/mcu/processor.hpp"

#include "platforms/mcu/core_map.hpp"

#include <array>
#include <cstdio>
#include <iostream>
#include <utility>

namespace afesim::mcu {

std::string address_text(std::uint32_t address) {
    std::array<char, 11> text{};
    std::snprintf(text.data(), text.size(), "0x%08x", address);
    return text.data();
}

processor::processor(const sc_core::sc_module_name& name, processor_setup setup, std::size_t stack_bytes)
    : sc_module(name), setup_(std::move(setup)) {
    on_console = [](char letter) { std::cout.put(letter).flush(); };
    on_warning = [](std::string_view, const std::string& message) { std::cerr << "warning: " << message << '\n'; };
    private_bus_.bind(interrupts_.regs);
    SC_THREAD(run_thread);
    set_stack_size(stack_bytes);
}

std::string processor::access(tlm::tlm_command command, std::uint32_t address, unsigned length, std::uint32_t& value,
                              sc_core::sc_time& delay) {
    std::array<unsigned char, 4> bytes{};
    for (unsigned i = 0; i < length; ++i) bytes.at(i) = static_cast<unsigned char>(value >> 8 * i);
    transaction_.set_command(command);
    const bool is_private = address - core_map::base < core_map::size;
    transaction_.set_address(is_private ? address - core_map::base : address);
    transaction_.set_data_ptr(bytes.data());
    transaction_.set_data_length(length);
    transaction_.set_streaming_width(length);
    transaction_.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    (is_private ? private_bus_ : bus)->b_transport(transaction_, delay);

    value = 0;
    for (unsigned i = 0; i < length; ++i) value |= std::uint32_t{bytes[i]} << 8 * i;
    if (transaction_.is_response_ok()) return {};

    const bool reading = command == tlm::TLM_READ_COMMAND;
    const std::string attempt = (reading ? "bus fault: read of " : "bus fault: write to ") + address_text(address);
    switch (transaction_.get_response_status()) {
    case tlm::TLM_ADDRESS_ERROR_RESPONSE: return attempt + ", where there is no register";
    case tlm::TLM_COMMAND_ERROR_RESPONSE: return attempt + (reading ? ", which is write-only" : ", which is read-only");
    default: return attempt + ", which is not aligned";
    }
}

void processor::fail(const std::string& cause) {
    const std::string message = cause + " (" + position() + ")";
    halt(1);
    if (on_failure) on_failure(message);
}

} // namespace afesim::mcu
