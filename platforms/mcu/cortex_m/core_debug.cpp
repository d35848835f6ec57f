// What gdb sees of the core.
#include "platforms/mcu/cortex_m/core.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::cortex_m {
namespace {

/// From debug_target::xpsr_index on.
constexpr std::array system_registers{UC_ARM_REG_XPSR,    UC_ARM_REG_MSP,       UC_ARM_REG_PSP,    UC_ARM_REG_PRIMASK,
                                      UC_ARM_REG_BASEPRI, UC_ARM_REG_FAULTMASK, UC_ARM_REG_CONTROL};

int unicorn_register(unsigned index) {
    if (index < debug_target::pc_index) return engine::core_register_id(index);
    if (index < debug_target::s0_index) return system_registers.at(index - debug_target::xpsr_index);
    if (index == debug_target::fpscr_index) return UC_ARM_REG_FPSCR;
    return UC_ARM_REG_S0 + static_cast<int>(index - debug_target::s0_index);
}

bool is_hidden_without_privilege(unsigned index) {
    return index > debug_target::xpsr_index && index < debug_target::control_index;
}

/// A peripheral is given the widest access that fits.
unsigned access_length(std::uint32_t address, std::size_t bytes_left) {
    return address % 4 == 0 && bytes_left >= 4 ? 4 : address % 2 == 0 && bytes_left >= 2 ? 2 : 1;
}

} // namespace

bool core::stop_for_debugger(const std::string& reply, const std::string& message) {
    catch_up();
    moved_by_debugger_ = false;
    debugger_->stop(reply, message);
    control_.debugger_attached = has_debugger();
    if (debugger_->killed()) fail("gdb killed it");
    masks_are_stale_ = true;
    plan_next_slice();
    return moved_by_debugger_;
}

std::uint32_t core::read_register(unsigned index) {
    if (index == pc_index) return pc_;
    const int id = unicorn_register(index);
    return is_hidden_without_privilege(index) ? engine_.get_system(id) : engine_.get(id);
}

void core::write_register(unsigned index, std::uint32_t value) {
    if (index == pc_index) {
        if ((value & ~1U) == pc_) return;
        pc_ = value & ~1U;
        moved_by_debugger_ = true;
        // A call from gdb must not inherit an IT block. gdb restores xPSR after the pc when the call is over.
        engine_.set(UC_ARM_REG_EPSR, xpsr::thumb);
    } else if (index == xpsr_index) {
        engine_.set_mode((value & ~xpsr::exception) | interrupts_.running, engine_.get(UC_ARM_REG_CONTROL));
    } else if (index == control_index) {
        const bool in_handler = interrupts_.running != mcu::nvic::none;
        engine_.set_mode(engine_.get(UC_ARM_REG_XPSR), in_handler ? value & ~control::process_stack : value);
    } else if (is_hidden_without_privilege(index)) {
        engine_.set_system(unicorn_register(index), value);
    } else {
        engine_.set(unicorn_register(index), value);
    }
}

std::vector<std::uint8_t> core::read_memory(std::uint32_t address, std::uint32_t length) {
    std::vector<std::uint8_t> bytes;
    while (bytes.size() < length) {
        const unsigned part = access_length(address, length - bytes.size());
        const std::optional<std::uint32_t> value = peek(address, part);
        if (!value) break;
        bytes.resize(bytes.size() + part);
        mcu::put_value(&bytes[bytes.size() - part], *value, part);
        address += part;
    }
    return bytes;
}

bool core::write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) {
    if (std::uint8_t* stored = find_bytes(setup_.memories, address, static_cast<std::uint32_t>(bytes.size()))) {
        std::copy(bytes.begin(), bytes.end(), stored);
        engine_.forget_code(address, bytes.size());
        // Only `load` writes the first two vectors at once, and the new program must not start inside a handler.
        if (stored == find_bytes(setup_.memories, 0, 8) && bytes.size() >= 8) reset_system();
        return true;
    }
    for (std::size_t done = 0; done < bytes.size();) {
        const unsigned part = access_length(address, bytes.size() - done);
        std::uint32_t value = mcu::value_at(&bytes[done], part);
        sc_core::sc_time delay = sc_core::SC_ZERO_TIME;
        if (!access(tlm::TLM_WRITE_COMMAND, address, part, value, delay).empty()) return false;
        done += part;
        address += part;
    }
    if (control_.registers.reset != mcu::reset_request::none) reset_system();
    return true;
}

void core::reset_system() {
    reset(mcu::reset_request::system);
    history_ = {};
    moved_by_debugger_ = true;
}

std::string core::time_text() { return fmt::format("{:.0f} ns", sc_core::sc_time_stamp().to_seconds() * 1e9); }

} // namespace afesim::cortex_m
