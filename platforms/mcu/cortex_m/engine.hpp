#pragma once

#include "platforms/mcu/cortex_m/elf_image.hpp"

#include <unicorn/unicorn.h>

#include <memory>
#include <stdexcept>

namespace afesim::cortex_m {

/// The firmware has done what the architecture does not allow.
struct usage_fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// A Cortex-M4 on Unicorn, with the exception entry and return that Unicorn leaves out.
class engine {
public:
    explicit engine(const mcu::memory_list& contents);

    uc_engine* handle() const { return unicorn_.get(); }
    /// Throws if Unicorn refused a call.
    static void check(uc_err result);

    std::uint32_t get(int register_id) const;
    void set(int register_id, std::uint32_t value);

    /// Only exceptions with a lower priority number may be taken: PRIMASK, FAULTMASK and BASEPRI together.
    unsigned priority_mask() const;
    unsigned base_priority() const;

    /// Stacks the state, and returns the handler's address. These two throw usage_fault.
    std::uint32_t enter_exception(unsigned number, std::uint32_t return_address, std::uint32_t vector_table);
    /// Unstacks the state that the EXC_RETURN value `code` names, and returns where to go on.
    std::uint32_t return_from_exception(std::uint32_t code);

    static bool is_exception_return(std::uint32_t address) { return address >= 0xffffffe0; }

private:
    std::uint8_t* stack_frame(std::uint32_t address, std::uint32_t length);
    void set_mode(std::uint32_t xpsr, std::uint32_t control);

    const mcu::memory_list& memory_;
    std::unique_ptr<uc_engine, uc_err (*)(uc_engine*)> unicorn_{nullptr, uc_close};
};

} // namespace afesim::cortex_m
