#include "platforms/mcu/cortex_m/thumb.hpp"

#include <bitset>

namespace afesim::cortex_m::thumb {
namespace {

constexpr unsigned sp = 13, pc = 15;

constexpr bool matches(std::uint32_t halfword, std::uint32_t mask, std::uint32_t pattern) {
    return (halfword & mask) == pattern;
}
constexpr bool has_bit(std::uint32_t halfword, unsigned place) { return (halfword >> place & 1) != 0; }

constexpr bool is_push_or_pop(std::uint32_t first) { return matches(first, 0xf600, 0xb400); }
constexpr bool is_short_multiple(std::uint32_t first) { return matches(first, 0xf000, 0xc000); }
constexpr bool is_short_single(std::uint32_t first) { return first >= 0x4800 && first < 0xa000; }
constexpr bool is_long_multiple(std::uint32_t first) { return matches(first, 0xfe40, 0xe800); }
constexpr bool is_dual_or_exclusive(std::uint32_t first) { return matches(first, 0xfe40, 0xe840); }
constexpr bool is_exclusive_or_table(std::uint32_t first) { return matches(first, 0xff60, 0xe840); }
constexpr bool is_long_single(std::uint32_t first) { return matches(first, 0xfe00, 0xf800); }
constexpr bool is_coprocessor(std::uint32_t first) { return matches(first, 0xec00, 0xec00); }
constexpr bool is_coprocessor_access(std::uint32_t first) {
    return matches(first, 0xfe00, 0xec00) && (first & 0x180) != 0;
}
constexpr bool is_division(std::uint32_t first) { return matches(first, 0xffd0, 0xfb90); }
constexpr bool is_cps(std::uint32_t first) { return matches(first, 0xffe0, 0xb660); }
constexpr bool may_be_msr(std::uint32_t first) { return matches(first, 0xfff0, 0xf380); }
constexpr bool is_short_hint(std::uint32_t first) { return matches(first, 0xff0f, 0xbf00); }
constexpr std::uint32_t long_hint = 0xf3af, barrier_or_clrex = 0xf3bf, nop = 0xbf00;

std::uint8_t kind_of(std::uint32_t first) {
    const bool long_aligned = is_long_multiple(first) || is_dual_or_exclusive(first) || is_coprocessor_access(first);
    const unsigned base = first & 15;
    unsigned found = 0;
    if (matches(first, 0xff00, 0xbf00) && !is_short_hint(first)) found |= if_then;
    if (is_short_multiple(first) || (long_aligned && base != sp && base != pc)) found |= aligned_access;
    if (long_aligned || is_short_multiple(first) || is_push_or_pop(first) || is_short_single(first) ||
        is_long_single(first))
        found |= any_access;
    if (is_division(first)) found |= division;
    if (is_coprocessor(first)) found |= coprocessor;
    if ((is_short_hint(first) && first != nop) || is_cps(first) || may_be_msr(first) || first == long_hint ||
        first == barrier_or_clrex || (is_exclusive_or_table(first) && base != pc))
        found |= system;
    return static_cast<std::uint8_t>(found);
}

operation hint_of(std::uint32_t number) {
    constexpr std::array hints{operation::other, operation::yield, operation::wait_for_event,
                               operation::wait_for_interrupt, operation::send_event};
    return number < hints.size() ? hints[number] : operation::other;
}

std::uint32_t bytes_of_list(std::uint32_t list) {
    return 4 * static_cast<std::uint32_t>(std::bitset<16>(list).count());
}

std::uint32_t offset_by(std::uint32_t base, std::uint32_t offset, bool upwards) {
    return upwards ? base + offset : base - offset;
}

std::uint32_t literal_base(const instruction& code) { return (code.address + 4) & ~3U; }

std::optional<memory_access> short_access(const instruction& code, const register_reader& registers) {
    const std::uint32_t first = code.first, byte = first & 0xff;
    const auto low_register = [&](unsigned place) { return registers.core_register(first >> place & 7); };
    const bool is_store = !has_bit(first, 11);
    if (is_short_multiple(first)) return memory_access{low_register(8), bytes_of_list(byte), is_store, true};
    if (is_push_or_pop(first)) {
        const std::uint32_t length = bytes_of_list(first & 0x1ff);
        return memory_access{registers.core_register(sp) - (is_store ? length : 0), length, is_store, true};
    }
    if (!is_short_single(first)) return std::nullopt;
    if (first < 0x5000) return memory_access{literal_base(code) + 4 * byte, 4};
    if (first < 0x6000) {
        constexpr std::array<std::uint32_t, 8> lengths{4, 2, 1, 1, 4, 2, 1, 2};
        const std::uint32_t form = first >> 9 & 7;
        return memory_access{low_register(3) + low_register(6), lengths[form], form < 3};
    }
    if (first >= 0x9000) return memory_access{registers.core_register(sp) + 4 * byte, 4, is_store};
    const std::uint32_t length = first < 0x7000 ? 4 : first < 0x8000 ? 1 : 2;
    return memory_access{low_register(3) + length * (first >> 6 & 31), length, is_store};
}

std::optional<memory_access> long_single_access(const instruction& code, std::uint32_t base,
                                                const register_reader& registers) {
    const std::uint32_t first = code.first, second = code.second, length = 1U << (first >> 5 & 3);
    const bool is_store = !has_bit(first, 4), is_preload = !is_store && length < 4 && second >> 12 == pc;
    if (is_preload || length > 4) return std::nullopt;
    std::uint32_t address = base;
    if ((first & 15) == pc || has_bit(first, 7))
        address = offset_by(base, second & 0xfff, has_bit(first, 7));
    else if (!has_bit(second, 11))
        address += registers.core_register(second & 15) << (second >> 4 & 3);
    else if (has_bit(second, 10))
        address = offset_by(base, second & 0xff, has_bit(second, 9));
    return memory_access{address, length, is_store};
}

std::optional<memory_access> long_access(const instruction& code, const register_reader& registers) {
    const std::uint32_t first = code.first, second = code.second;
    if (!(kinds()[first] & any_access)) return std::nullopt;
    const bool is_literal = (first & 15) == pc;
    const std::uint32_t base = is_literal ? literal_base(code) : registers.core_register(first & 15);
    if (is_long_single(first)) return long_single_access(code, base, registers);

    const bool is_store = !has_bit(first, 4), upwards = has_bit(first, 7), indexed = has_bit(first, 8);
    const std::uint32_t offset = 4 * (second & 0xff);
    if (is_long_multiple(first)) {
        const std::uint32_t length = bytes_of_list(second);
        return memory_access{upwards ? base : base - length, length, is_store, true};
    }
    if (is_exclusive_or_table(first)) {
        if (!upwards) return memory_access{base + offset, 4, is_store, true};
        const std::uint32_t length = has_bit(second, 4) ? 2 : 1;
        if (has_bit(second, 6)) return memory_access{base, length, is_store, true};
        const std::uint32_t table = is_literal ? code.address + 4 : base;
        return memory_access{table + length * registers.core_register(second & 15), length};
    }
    const std::uint32_t address = indexed ? offset_by(base, offset, upwards) : base;
    if (is_dual_or_exclusive(first)) return memory_access{address, 8, is_store, true};
    const bool is_one_register = indexed && !has_bit(first, 5);
    const std::uint32_t register_bytes = has_bit(second, 8) ? 8 : 4;
    return memory_access{address, is_one_register ? register_bytes : offset - offset % register_bytes, is_store, true};
}

} // namespace

const kind_table& kinds() {
    static const kind_table table = [] {
        kind_table filled{};
        for (std::uint32_t first = 0; first < filled.size(); ++first) filled[first] = kind_of(first);
        return filled;
    }();
    return table;
}

operation instruction::what() const {
    if (is_short_hint(first)) return hint_of(first >> 4 & 15);
    if (first == long_hint && matches(second, 0xff00, 0x8000)) return hint_of(second & 0xff);
    if (is_cps(first) || (may_be_msr(first) && matches(second, 0xd000, 0x8000))) return operation::change_state;
    if (first == barrier_or_clrex && matches(second, 0xd0f0, 0x8020)) return operation::clear_exclusive;
    if (is_exclusive_or_table(first) && (!has_bit(first, 7) || has_bit(second, 6)))
        return has_bit(first, 4) ? operation::load_exclusive : operation::store_exclusive;
    if (is_division(first) && matches(second, 0xf0, 0xf0)) return operation::divide;
    if (is_coprocessor(first) && matches(second, 0x0e00, 0x0a00)) return operation::floating_point;
    return operation::other;
}

std::optional<memory_access> instruction::access(const register_reader& registers) const {
    const std::optional<memory_access> found =
        length() == 2 ? short_access(*this, registers) : long_access(*this, registers);
    return found && found->length != 0 ? found : std::nullopt;
}

} // namespace afesim::cortex_m::thumb
