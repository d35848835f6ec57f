#include "platforms/command/regs/board_formats.hpp"

#include "platforms/command/regs/wording.hpp"
#include "platforms/mcu/generic/memory_map.hpp"

#include <fmt/core.h>

namespace afesim::regs {
namespace {

std::string_view access_text(detail::mmio_access access) {
    return access == detail::mmio_access::read ? "R" : access == detail::mmio_access::write ? "W" : "RW";
}

std::string definitions_of(const mcu::region& block, const detail::mmio_register& entry) {
    const std::string name = fmt::format("BOARD_{}_{}", block.name, entry.name);
    std::string text = fmt::format("/* {}: {} */\n#define {} 0x{:08x}U\n", access_text(entry.access), entry.meaning,
                                   name, block.base + entry.offset);
    for (const detail::mmio_field& part : entry.fields)
        text += fmt::format("#define {0}_{1}_MASK 0x{2:x}U /* {4} */\n#define {0}_{1}_SHIFT {3}\n", name, part.name,
                            part.place.mask(), part.place.lsb, part.meaning);
    return text;
}

std::string row_of(const mcu::region& block, const detail::mmio_register& entry) {
    std::string meaning(entry.meaning);
    for (const detail::mmio_field& part : entry.fields)
        meaning += fmt::format("<br>`{}` [{}]: {}", part.name, bits_text(part.place), part.meaning);
    return fmt::format("| `0x{:08x}` | `{}` | {} | {} |\n", block.base + entry.offset, entry.name,
                       access_text(entry.access), meaning);
}

} // namespace

std::string board_header() {
    std::string text = fmt::format("/* The board's memory map. Written by: afesim regs board --format c */\n"
                                   "/* clang-format off */\n"
                                   "#ifndef AFESIM_FW_BOARD_MAP_H\n#define AFESIM_FW_BOARD_MAP_H\n\n"
                                   "#define BOARD_MAP_VERSION {}U\n",
                                   board::board_version);
    for (const mcu::region& block : mcu::regions) {
        text +=
            fmt::format("\n/* ---- {1} ---- */\n#define BOARD_{0}_BASE 0x{2:08x}U\n#define BOARD_{0}_SIZE 0x{3:x}U\n",
                        block.name, block.meaning, block.base, block.size);
        for (const detail::mmio_register& entry : block.registers) text += definitions_of(block, entry);
    }
    return text + "\n#endif\n";
}

std::string board_markdown() {
    std::string text = "| Address | Size | Region | Holds |\n|---|---|---|---|\n";
    for (const mcu::region& block : mcu::regions)
        text += fmt::format("| `0x{:08x}` | {} KiB | `{}` | {} |\n", block.base, block.size / 1024, block.name,
                            block.meaning);
    for (const mcu::region& block : mcu::regions) {
        if (block.registers.empty()) continue;
        text += fmt::format("\n### {}\n\n| Address | Register | Access | Meaning |\n|---|---|---|---|\n", block.name);
        for (const detail::mmio_register& entry : block.registers) text += row_of(block, entry);
    }
    return text;
}

} // namespace afesim::regs
