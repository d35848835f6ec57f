#include "platforms/mcu/cortex_m/engine.hpp"

#include <fmt/core.h>

#include <array>

namespace afesim::cortex_m {
namespace {

// ARMv7-M Architecture Reference Manual, B1.5.6 to B1.5.8.
constexpr std::array stacked_registers{UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                       UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};
constexpr std::uint32_t return_address_offset = 0x18, xpsr_offset = 0x1c, float_offset = 0x20, fpscr_offset = 0x60;
constexpr std::uint32_t basic_frame_bytes = 0x20, float_frame_bytes = 0x68;
constexpr int stacked_floats = 16;

constexpr std::uint32_t xpsr_exception = 0x1ff, xpsr_padded = 1U << 9, xpsr_thumb = 1U << 24;
constexpr std::uint32_t control_unprivileged = 1, control_process_stack = 2, control_float = 4;
constexpr std::uint32_t return_base = 0xffffffe1, return_process_stack = 4, return_thread = 8, return_basic = 16;

} // namespace

void engine::check(uc_err result) {
    if (result != UC_ERR_OK) throw std::runtime_error(fmt::format("Unicorn: {}", uc_strerror(result)));
}

engine::engine(const mcu::memory_list& contents) : memory_(contents) {
    uc_engine* opened = nullptr;
    // UC_MODE_MCLASS would force a Cortex-M33.
    check(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &opened));
    unicorn_.reset(opened);
    check(uc_ctl_set_cpu_model(handle(), UC_CPU_ARM_CORTEX_M4));

    for (const mcu::memory& each : contents)
        check(uc_mem_map_ptr(handle(), each.base, each.size, each.writable ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC,
                             each.bytes));
}

std::uint32_t engine::get(int register_id) const {
    std::uint32_t value = 0;
    uc_reg_read(handle(), register_id, &value);
    return value;
}

void engine::set(int register_id, std::uint32_t value) { uc_reg_write(handle(), register_id, &value); }

unsigned engine::base_priority() const {
    const std::uint32_t base = get(UC_ARM_REG_BASEPRI);
    return base != 0 ? base : 256;
}

unsigned engine::priority_mask() const {
    return get(UC_ARM_REG_PRIMASK) != 0 || get(UC_ARM_REG_FAULTMASK) != 0 ? 0 : base_priority();
}

std::uint8_t* engine::stack_frame(std::uint32_t address, std::uint32_t length) {
    const mcu::memory* place = find_memory(memory_, address, length);
    if (!place || !place->writable)
        throw usage_fault(fmt::format("bus fault: an exception's stack frame at {:#010x} is not in RAM", address));
    return place->at(address);
}

// Unicorn writes CONTROL as MSR does: only with privilege, and the choice of stack only in thread mode. It changes
// stacks by itself as the mode and CONTROL change.
void engine::set_mode(std::uint32_t xpsr, std::uint32_t control) {
    set(UC_ARM_REG_IPSR, 1);
    set(UC_ARM_REG_CONTROL, 0);
    set(UC_ARM_REG_IPSR, 0);
    set(UC_ARM_REG_CONTROL, control);
    set(UC_ARM_REG_XPSR_NZCVQG, xpsr);
}

std::uint32_t engine::enter_exception(unsigned number, std::uint32_t return_address, std::uint32_t vector_table) {
    const std::uint8_t* vector = find_bytes(memory_, vector_table + 4 * number, 4);
    if (!vector)
        throw usage_fault(fmt::format("bus fault: the vector table at {:#010x} is not in memory", vector_table));
    const std::uint32_t handler = mcu::value_at(vector);
    if (handler % 2 == 0 || !find_bytes(memory_, handler - 1, 2))
        throw usage_fault(fmt::format("exception {} has no handler: its vector is {:#010x}", number, handler));

    const std::uint32_t control = get(UC_ARM_REG_CONTROL), xpsr = get(UC_ARM_REG_XPSR), stack = get(UC_ARM_REG_SP);
    const bool floats = (control & control_float) != 0;
    const std::uint32_t length = floats ? float_frame_bytes : basic_frame_bytes;
    const std::uint32_t address = (stack - length) & ~7U;
    std::uint8_t* frame = stack_frame(address, length);
    for (std::size_t i = 0; i < stacked_registers.size(); ++i) mcu::put_value(frame + 4 * i, get(stacked_registers[i]));
    mcu::put_value(frame + return_address_offset, return_address);
    mcu::put_value(frame + xpsr_offset, xpsr | (stack & 4 ? xpsr_padded : 0));
    if (floats) {
        for (int i = 0; i < stacked_floats; ++i) mcu::put_value(frame + float_offset + 4 * i, get(UC_ARM_REG_S0 + i));
        mcu::put_value(frame + fpscr_offset, get(UC_ARM_REG_FPSCR));
    }

    set(UC_ARM_REG_SP, address);
    set(UC_ARM_REG_LR, return_base | (floats ? 0 : return_basic) | (xpsr & xpsr_exception ? 0 : return_thread) |
                           (control & control_process_stack ? return_process_stack : 0));
    set_mode(xpsr_thumb | number, control & control_unprivileged);
    return handler - 1;
}

std::uint32_t engine::return_from_exception(std::uint32_t code) {
    const bool floats = !(code & return_basic), process_stack = (code & return_process_stack) != 0;
    const int stack_register = process_stack ? UC_ARM_REG_PSP : UC_ARM_REG_MSP;
    const std::uint32_t length = floats ? float_frame_bytes : basic_frame_bytes;
    const std::uint32_t address = get(stack_register);
    const std::uint8_t* frame = stack_frame(address, length);
    const std::uint32_t xpsr = mcu::value_at(frame + xpsr_offset);
    if (!(xpsr & xpsr_thumb) || ((xpsr & xpsr_exception) == 0) != ((code & return_thread) != 0))
        throw usage_fault(fmt::format("an exception's stack frame at {:#010x} has been overwritten", address));

    for (std::size_t i = 0; i < stacked_registers.size(); ++i) set(stacked_registers[i], mcu::value_at(frame + 4 * i));
    if (floats) {
        for (int i = 0; i < stacked_floats; ++i) set(UC_ARM_REG_S0 + i, mcu::value_at(frame + float_offset + 4 * i));
        set(UC_ARM_REG_FPSCR, mcu::value_at(frame + fpscr_offset));
    }
    set(stack_register, address + length + (xpsr & xpsr_padded ? 4 : 0));
    set_mode(xpsr & ~xpsr_padded, (get(UC_ARM_REG_CONTROL) & control_unprivileged) |
                                      (process_stack ? control_process_stack : 0) | (floats ? control_float : 0));
    return mcu::value_at(frame + return_address_offset) & ~1U;
}

} // namespace afesim::cortex_m
