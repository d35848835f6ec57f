#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace afesim::cortex_m {

/// A stopped processor, as a debugger sees it.
class debug_target {
public:
    /// The 32-bit registers: r0 to r15; xPSR, MSP, PSP, PRIMASK, BASEPRI, FAULTMASK and CONTROL; and with an FPU, s0 to
    /// s31 and FPSCR.
    static constexpr unsigned pc_index = 15, xpsr_index = 16, control_index = 22, s0_index = 23, fpscr_index = 55;

    virtual ~debug_target() = default;
    virtual bool has_fpu() const = 0;
    unsigned register_count() const { return has_fpu() ? fpscr_index + 1 : s0_index; }
    virtual std::uint32_t read_register(unsigned index) = 0;
    virtual void write_register(unsigned index, std::uint32_t value) = 0;
    /// As many of the bytes as exist.
    virtual std::vector<std::uint8_t> read_memory(std::uint32_t address, std::uint32_t length) = 0;
    virtual bool write_memory(std::uint32_t address, const std::vector<std::uint8_t>& bytes) = 0;
    virtual void reset_system() = 0;
    virtual std::string time_text() = 0;
};

} // namespace afesim::cortex_m
