#include "platforms/mcu/cortex_m/engine.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace afesim::cortex_m {
namespace {

int unicorn_model(const mcu::core_model& model) {
    if (!model.is_armv7) return UC_CPU_ARM_CORTEX_M0;
    if (!model.has_fpu()) return UC_CPU_ARM_CORTEX_M3;
    return model.has_caches ? UC_CPU_ARM_CORTEX_M7 : UC_CPU_ARM_CORTEX_M4;
}

} // namespace

void engine::check(uc_err result) {
    if (result != UC_ERR_OK) throw std::runtime_error(fmt::format("Unicorn: {}", uc_strerror(result)));
}

engine::engine(const mcu::core_model& model, const mcu::memory_list& memories) {
    uc_engine* opened = nullptr;
    // UC_MODE_MCLASS would force a Cortex-M33.
    check(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &opened));
    unicorn_.reset(opened);
    check(uc_ctl_set_cpu_model(handle(), unicorn_model(model)));
    // With an empty list of exits, no address ends a run, and none has to be dropped from the cache after each.
    check(uc_ctl_exits_enable(handle()));
    for (const mcu::memory& each : memories) {
        const std::uint32_t rights = each.writable ? UC_PROT_ALL : UC_PROT_READ | UC_PROT_EXEC;
        check(uc_mem_map_ptr(handle(), each.base, each.size, rights, each.bytes));
    }
    at_reset_ = take_snapshot();
    saved_ = take_snapshot();
}

engine::snapshot engine::take_snapshot() const {
    uc_context* context = nullptr;
    check(uc_context_alloc(handle(), &context));
    snapshot taken{context, uc_context_free};
    check(uc_context_save(handle(), context));
    return taken;
}

void engine::save() { uc_context_save(handle(), saved_.get()); }

void engine::restore() { uc_context_restore(handle(), saved_.get()); }

void engine::reset() { uc_context_restore(handle(), at_reset_.get()); }

std::uint32_t engine::get(int register_id) const {
    std::uint32_t value = 0;
    uc_reg_read(handle(), register_id, &value);
    return value;
}

void engine::set(int register_id, std::uint32_t value) { uc_reg_write(handle(), register_id, &value); }

int engine::core_register_id(unsigned number) {
    constexpr unsigned sp = 13;
    return number < sp ? UC_ARM_REG_R0 + static_cast<int>(number) : number == sp ? UC_ARM_REG_SP : UC_ARM_REG_LR;
}

bool engine::is_privileged() const {
    return !(get(UC_ARM_REG_CONTROL) & control::unprivileged) || get(UC_ARM_REG_IPSR) != 0;
}

std::uint32_t engine::get_system(int register_id) {
    if (is_privileged()) return get(register_id);
    set(UC_ARM_REG_IPSR, 1);
    const std::uint32_t value = get(register_id);
    set(UC_ARM_REG_IPSR, 0);
    return value;
}

void engine::set_system(int register_id, std::uint32_t value) {
    if (is_privileged()) return set(register_id, value);
    set(UC_ARM_REG_IPSR, 1);
    set(register_id, value);
    set(UC_ARM_REG_IPSR, 0);
}

// Unicorn writes CONTROL as MSR does: only with privilege, and the choice of stack only in thread mode. It changes
// stacks by itself as the mode and CONTROL change.
void engine::set_mode(std::uint32_t status, std::uint32_t control_bits) {
    set(UC_ARM_REG_IPSR, 1);
    set(UC_ARM_REG_CONTROL, 0);
    set(UC_ARM_REG_IPSR, 0);
    set(UC_ARM_REG_CONTROL, control_bits);
    set(UC_ARM_REG_XPSR_NZCVQG, status);
    // Only this write renews the mode and privilege that Unicorn translates code for.
    set(UC_ARM_REG_APSR_NZCV, status);
}

void engine::set_it_state(std::uint32_t state) {
    set(UC_ARM_REG_EPSR, xpsr::with_it_state(get(UC_ARM_REG_EPSR), state));
}

void engine::forget_code(std::uint32_t address, std::size_t length) {
    const std::uint64_t first = address;
    if (length != 0) uc_ctl_remove_cache(handle(), first, first + length);
}

} // namespace afesim::cortex_m
