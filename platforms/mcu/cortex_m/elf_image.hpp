#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace afesim::cortex_m {

/// The board's flash and RAM.
class memory {
public:
    memory();

    /// Null unless all the bytes lie in one of the two.
    std::uint8_t* find(std::uint32_t address, std::uint32_t length);

private:
    std::vector<std::uint8_t> flash_;
    std::vector<std::uint8_t> ram_;
};

/// Words are little-endian, whatever this machine's are.
inline std::uint32_t word_at(const std::uint8_t* bytes) {
    return std::uint32_t{bytes[0]} | std::uint32_t{bytes[1]} << 8 | std::uint32_t{bytes[2]} << 16 |
           std::uint32_t{bytes[3]} << 24;
}
inline void put_word(std::uint8_t* bytes, std::uint32_t word) {
    for (int i = 0; i < 4; ++i) bytes[i] = static_cast<std::uint8_t>(word >> 8 * i);
}

struct function_symbol {
    std::string name;
    std::uint32_t address = 0;
    std::uint32_t size = 0;
};

struct elf_image {
    memory contents;
    std::vector<function_symbol> functions;

    /// "0x00000124 in main+0x10"
    std::string describe(std::uint32_t address) const;
};

/// Throws io::input_error if the file is broken, does not fit the memory map or has no vector table.
elf_image read_elf_image(const std::filesystem::path& file);

} // namespace afesim::cortex_m
