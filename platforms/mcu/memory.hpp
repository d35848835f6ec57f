#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::mcu {

/// Storage that the board owns, at one address. An alias is a second entry with the same bytes.
struct memory {
    std::string_view name;
    std::uint32_t base = 0; ///< Like the size, a multiple of 4 KiB.
    std::uint32_t size = 0;
    bool writable = false;
    std::uint8_t* bytes = nullptr;

    bool holds(std::uint32_t address, std::uint32_t length) const {
        return address - base < size && length <= size - (address - base);
    }
    std::uint8_t* at(std::uint32_t address) const { return bytes + (address - base); }
};

using memory_list = std::vector<memory>;

/// The memory that holds all of these bytes, or null.
inline const memory* find_memory(const memory_list& memories, std::uint32_t address, std::uint32_t length) {
    for (const memory& each : memories)
        if (each.holds(address, length)) return &each;
    return nullptr;
}

inline std::uint8_t* find_bytes(const memory_list& memories, std::uint32_t address, std::uint32_t length) {
    const memory* found = find_memory(memories, address, length);
    return found ? found->at(address) : nullptr;
}

/// The bits of a word that an access of so many bytes has.
inline std::uint32_t lanes_of(unsigned length) { return length >= 4 ? ~0U : (1U << 8 * length) - 1; }

/// Values are little-endian, whatever this machine's are.
inline std::uint32_t value_at(const std::uint8_t* bytes, unsigned length = 4) {
    std::uint32_t value = 0;
    for (unsigned i = 0; i < length; ++i) value |= std::uint32_t{bytes[i]} << 8 * i;
    return value;
}

inline void put_value(std::uint8_t* bytes, std::uint32_t value, unsigned length = 4) {
    for (unsigned i = 0; i < length; ++i) bytes[i] = static_cast<std::uint8_t>(value >> 8 * i);
}

} // namespace afesim::mcu
