#pragma once

#include "platforms/mcu/core_model.hpp"
#include "platforms/mcu/cortex_m/thumb.hpp"
#include "platforms/mcu/memory.hpp"

#include <unicorn/unicorn.h>

#include <memory>

namespace afesim::cortex_m {

namespace xpsr {
inline constexpr std::uint32_t exception = 0x1ff, padded = 1U << 9, thumb = 1U << 24, it_bits = 0x0600'fc00;

constexpr std::uint32_t it_state(std::uint32_t value) { return (value >> 25 & 3) | (value >> 8 & 0xfc); }
constexpr std::uint32_t with_it_state(std::uint32_t value, std::uint32_t state) {
    return (value & ~it_bits) | (state & 3) << 25 | (state & 0xfc) << 8;
}
} // namespace xpsr

/// The bits of CONTROL.
namespace control {
inline constexpr std::uint32_t unprivileged = 1, process_stack = 2, float_context = 4;
} // namespace control

/// Unicorn's registers and memory, without its quirks.
class engine final : public thumb::register_reader {
public:
    engine(const mcu::core_model& model, const mcu::memory_list& memories);

    uc_engine* handle() const { return unicorn_.get(); }
    /// Throws if Unicorn refused a call.
    static void check(uc_err result);

    std::uint32_t get(int register_id) const;
    void set(int register_id, std::uint32_t value);
    static int core_register_id(unsigned number);
    std::uint32_t core_register(unsigned number) const override { return get(core_register_id(number)); }

    bool is_privileged() const;
    /// For the masks and the two stack pointers, which Unicorn hides from code without privilege.
    std::uint32_t get_system(int register_id);
    void set_system(int register_id, std::uint32_t value);

    /// Sets xPSR and CONTROL whole, and so changes the mode, the privilege and the stack.
    void set_mode(std::uint32_t status, std::uint32_t control_bits);
    void set_it_state(std::uint32_t state);

    /// Keeps a copy of every register, and goes back to it.
    void save();
    void restore();
    void reset();

    /// Call after changing bytes of one memory that may have been run as code.
    void forget_code(std::uint32_t address, std::size_t length);

private:
    using snapshot = std::unique_ptr<uc_context, uc_err (*)(uc_context*)>;
    snapshot take_snapshot() const;

    std::unique_ptr<uc_engine, uc_err (*)(uc_engine*)> unicorn_{nullptr, uc_close};
    snapshot at_reset_{nullptr, uc_context_free};
    snapshot saved_{nullptr, uc_context_free};
};

} // namespace afesim::cortex_m
