#pragma once

#include "platforms/mcu/core_model.hpp"
#include "platforms/mcu/memory.hpp"

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace afesim::cortex_m {

struct function_symbol {
    std::string name;
    std::uint32_t address = 0;
    std::uint32_t size = 0;
};

struct elf_image {
    const mcu::core_model* model = nullptr; ///< Null if it is built for an architecture that none of them has.
    std::uint32_t load_address = 0;
    std::vector<function_symbol> functions;

    /// "0x00000124 in main+0x10"
    std::string describe(std::uint32_t address) const;
};

/// Copies the image into `memories`. Throws io::input_error if the file is broken, does not fit the memory map or has
/// no vector table.
elf_image read_elf_image(const std::filesystem::path& file, const mcu::memory_list& memories);

} // namespace afesim::cortex_m
