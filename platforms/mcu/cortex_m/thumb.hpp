#pragma once

#include <array>
#include <cstdint>
#include <optional>

/// The Thumb encodings that the processor must tell apart itself: ARMv7-M Architecture Reference Manual, A5.
namespace afesim::cortex_m::thumb {

constexpr std::uint32_t length_of(std::uint32_t first_halfword) { return first_halfword >= 0xe800 ? 4 : 2; }

/// What an instruction may be, as far as its first halfword tells. A set of these bits.
enum kind : std::uint8_t {
    if_then = 1,
    aligned_access = 2, ///< Must be aligned, and its address does not come from SP or PC, which always are.
    any_access = 4,
    division = 8,
    coprocessor = 16,
    system = 32, ///< A hint, or a change to the masks, the privilege or the exclusive monitor.
};

using kind_table = std::array<std::uint8_t, 0x10000>;
const kind_table& kinds();

enum class operation {
    other,
    yield,
    wait_for_event,
    wait_for_interrupt,
    send_event,
    change_state, ///< CPS or MSR
    load_exclusive,
    store_exclusive,
    clear_exclusive,
    divide,
    floating_point,
};

struct memory_access {
    std::uint32_t address = 0;
    std::uint32_t length = 0;
    bool is_store = false;
    bool must_be_aligned = false; ///< Whatever CCR.UNALIGN_TRP says.

    bool is_aligned() const { return address % (length < 4 ? length : 4) == 0; }
};

class register_reader {
public:
    virtual ~register_reader() = default;
    /// r0 to r14
    virtual std::uint32_t core_register(unsigned number) const = 0;
};

struct instruction {
    std::uint32_t address = 0;
    std::uint32_t first = 0;
    std::uint32_t second = 0; ///< 0 if there is only one halfword.

    std::uint32_t length() const { return length_of(first); }
    operation what() const;
    /// The bytes that it is about to load or store.
    std::optional<memory_access> access(const register_reader& registers) const;

    unsigned divisor_register() const { return second & 15; }
    unsigned exclusive_status_register() const { return first & 0x80 ? second & 15 : second >> 8 & 15; }
};

/// ITSTATE is the low byte of an IT instruction, and steps on with each instruction of its block.
constexpr bool is_in_block(std::uint32_t it_state) { return (it_state & 15) != 0; }
constexpr std::uint32_t advance(std::uint32_t it_state) {
    return (it_state & 7) == 0 ? 0 : (it_state & 0xe0) | (it_state << 1 & 0x1f);
}

} // namespace afesim::cortex_m::thumb
