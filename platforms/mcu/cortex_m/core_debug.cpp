// What gdb sees of the core.
#include "platforms/mcu/cortex_m/core.hpp"

#include "platforms/mcu/core_map.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace afesim::cortex_m {
namespace {

int unicorn_register(unsigned index, int xpsr) {
    constexpr unsigned sp_index = 13, lr_index = 14;
    if (index < sp_index) return UC_ARM_REG_R0 + static_cast<int>(index);
    return index == sp_index ? UC_ARM_REG_SP : index == lr_index ? UC_ARM_REG_LR : xpsr;
}

} // namespace

std::uint32_t core::read_register(unsigned index) {
    return index == pc_index ? debugger_jump_.value_or(pc_) : engine_.get(unicorn_register(index, UC_ARM_REG_XPSR));
}

void core::write_register(unsigned index, std::uint32_t value) {
    if (index != pc_index) return engine_.set(unicorn_register(index, UC_ARM_REG_APSR_NZCVQG), value);
    debugger_jump_ = value & ~1U;
    if (debugger_jump_ == pc_) debugger_jump_.reset();
}

std::vector<std::uint8_t> core::read_memory(std::uint32_t address, std::uint32_t length) {
    std::vector<std::uint8_t> bytes;
    for (std::uint8_t byte = 0; bytes.size() < length; bytes.push_back(byte), ++address) {
        if (const std::uint8_t* stored = find_bytes(setup_.memories, address, 1)) {
            byte = *stored;
            continue;
        }
        tlm::tlm_generic_payload transaction;
        transaction.set_read();
        const bool is_private = address - mcu::core_map::base < mcu::core_map::size;
        transaction.set_address(is_private ? address - mcu::core_map::base : address);
        transaction.set_data_ptr(&byte);
        transaction.set_data_length(1);
        if ((is_private ? private_bus_ : bus)->transport_dbg(transaction) != 1) break;
    }
    return bytes;
}

bool core::write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) {
    std::uint8_t* stored = find_bytes(setup_.memories, address, static_cast<std::uint32_t>(bytes.size()));
    if (!stored) return false;
    std::copy(bytes.begin(), bytes.end(), stored);
    const std::uint64_t first = address;
    if (!bytes.empty()) uc_ctl_remove_cache(engine_.handle(), first, first + bytes.size());
    return true;
}

std::string core::time_text() {
    const sc_core::sc_time now = sc_core::sc_time_stamp() + clock_period() * static_cast<double>(clocks_ahead_);
    return fmt::format("{:.0f} ns", now.to_seconds() * 1e9);
}

} // namespace afesim::cortex_m
