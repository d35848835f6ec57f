#pragma once

#include <afesim/core/detail/pin.hpp>
#include <afesim/core/detail/table.hpp>
#include <afesim/core/units.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace afesim::detail {

struct bit_range {
    unsigned lsb = 0;
    unsigned width = 0;

    constexpr std::uint32_t mask() const { return ((std::uint32_t{1} << width) - 1) << lsb; }
    constexpr std::uint32_t extract(std::uint32_t word) const { return (word & mask()) >> lsb; }
    constexpr bool holds(unsigned position) const { return position >= lsb && position < lsb + width; }
};

constexpr bit_range bits(unsigned msb, unsigned lsb) { return {lsb, msb - lsb + 1}; }
constexpr bit_range bit(unsigned position) { return {position, 1}; }

/// Some bits of a register. A port takes whole words, so the others keep what the register holds when they arrive.
struct masked_word {
    std::uint32_t value = 0;
    std::uint32_t mask = 0;

    constexpr std::uint32_t merged_into(std::uint32_t word) const { return (word & ~mask) | (value & mask); }
};

enum class field_use {
    modelled,
    stored, ///< The datasheet gives no effect.
    test,   ///< Must keep its reset value; any other is diagnosed.
};

/// Bits are counted within the register's data, not within the serial word.
struct field {
    std::string_view name;
    unsigned address = 0;
    bit_range place;
    std::uint32_t reset = 0;
    std::string_view meaning;
    double (*quantity)(unsigned code) = nullptr; ///< What a code stands for, in `quantity_unit`.
    std::string_view quantity_unit = {};
    field_use use = field_use::modelled;
};

constexpr field stored_field(std::string_view name, unsigned address, bit_range place, std::uint32_t reset,
                             std::string_view meaning) {
    return {name, address, place, reset, meaning, nullptr, {}, field_use::stored};
}
constexpr field test_field(std::string_view name, unsigned address, bit_range place, std::string_view meaning) {
    return {name, address, place, 0, meaning, nullptr, {}, field_use::test};
}

struct register_info {
    std::string_view name;
    unsigned address = 0;
    std::string_view meaning;
    unsigned banks = 1; ///< Per-colour copies behind this address.

    /// What a trace calls one copy.
    std::string name_of(unsigned bank) const {
        return std::string(name) + (banks > 1 ? "_" + std::to_string(bank) : "");
    }
};

struct register_map {
    table<register_info> registers;
    table<field> fields;
    unsigned data_bits = 0;
    bool readable = false;
    bool spare_bits_fixed = false;      ///< Bits that belong to no field must be 0, rather than being ignored.
    const field* bank_select = nullptr; ///< Chooses which copy of a banked register an access reaches.

    constexpr const register_info* find(std::uint64_t address) const {
        for (const register_info& candidate : registers)
            if (candidate.address == address) return &candidate;
        return nullptr;
    }
    constexpr std::uint32_t field_mask(unsigned address) const {
        std::uint32_t mask = 0;
        for (const field& part : fields)
            if (part.address == address) mask |= part.place.mask();
        return mask;
    }
    constexpr std::uint32_t reset_value(unsigned address) const {
        std::uint32_t value = 0;
        for (const field& part : fields)
            if (part.address == address) value |= part.reset << part.place.lsb;
        return value;
    }
};

enum class bit_order { msb_first, lsb_first };
enum class long_frame { last_bits_count, first_bits_count };

/// A three-wire port. Bits are taken on the clock's rising edge while `select` is low, and act when it rises.
struct serial_format {
    pin select;
    pin clock;
    pin data;
    unsigned word_bits = 0;
    bit_order order = bit_order::msb_first;
    long_frame excess = long_frame::last_bits_count;
    bit_range address;
    bit_range value;
    picoseconds min_clock_period = 0;
    const pin* enable = nullptr;  ///< A port that shares its pins listens only while this is high.
    bit_range read_flag = {};     ///< A 1 here has the chip send the value. Empty if the port only takes writes.
    picoseconds answer_delay = 0; ///< From the clock's fall to such a bit.

    constexpr bool is_read(std::uint32_t word) const { return read_flag.extract(word) != 0; }
    /// The bits of a word that the chip takes from its driver.
    constexpr std::uint32_t bits_taken(std::uint32_t word) const {
        return read_flag.mask() | address.mask() | (is_read(word) ? 0 : value.mask());
    }
    constexpr std::uint32_t pack(unsigned register_address, std::uint32_t contents) const {
        return ((register_address << address.lsb) & address.mask()) | ((contents << value.lsb) & value.mask());
    }
};

} // namespace afesim::detail
