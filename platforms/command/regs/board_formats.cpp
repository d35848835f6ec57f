#include "platforms/command/regs/board_formats.hpp"

#include "platforms/command/regs/wording.hpp"
#include "platforms/mcu/generic/memory_map.hpp"

#include <fmt/core.h>

namespace afesim::regs {
namespace {

std::string_view access_text(detail::mmio_access access) {
    return access == detail::mmio_access::read ? "R" : access == detail::mmio_access::write ? "W" : "RW";
}

/// The generic microcontroller's regions, in order of address.
std::vector<board::region> all_regions() {
    std::vector<board::region> all{mcu::flash_region, mcu::ram_region};
    for (board::region block : board::blocks) {
        block.base += mcu::control_base;
        all.push_back(block);
    }
    all.insert(all.end(), {mcu::frames_region, mcu::core_region});
    return all;
}

std::string address_of(const board::region& block, std::uint32_t offset) {
    const std::uint32_t in_control = block.base + offset - mcu::control_base;
    return in_control < board::control_size ? fmt::format("(BOARD_CONTROL_BASE + 0x{:04x}U)", in_control)
                                            : fmt::format("0x{:08x}U", block.base + offset);
}

std::string definitions_of(const board::region& block, const detail::mmio_register& entry) {
    const std::string name = fmt::format("BOARD_{}_{}", block.name, entry.name);
    std::string text = fmt::format("/* {}: {} */\n#define {} {}\n", access_text(entry.access), entry.meaning, name,
                                   address_of(block, entry.offset));
    for (const detail::mmio_field& part : entry.fields)
        text += fmt::format("#define {0}_{1}_MASK 0x{2:x}U /* {4} */\n#define {0}_{1}_SHIFT {3}\n", name, part.name,
                            part.place.mask(), part.place.lsb, part.meaning);
    return text;
}

std::string row_of(const board::region& block, const detail::mmio_register& entry) {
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
                                   "#define BOARD_MAP_VERSION {}U\n\n"
                                   "/* Define this for a processor of your own. It then needs no CORE block. */\n"
                                   "#ifndef BOARD_CONTROL_BASE\n#define BOARD_CONTROL_BASE 0x{:08x}U\n"
                                   "#define BOARD_HAS_CORE 1\n#endif\n",
                                   board::board_version, mcu::control_base);
    for (const board::region& block : all_regions()) {
        text += fmt::format("\n/* ---- {1} ---- */\n#define BOARD_{0}_BASE {2}\n#define BOARD_{0}_SIZE 0x{3:x}U\n",
                            block.name, block.meaning, address_of(block, 0), block.size);
        for (const detail::mmio_register& entry : block.registers) text += definitions_of(block, entry);
    }
    return text + "\n#endif\n";
}

std::string board_markdown() {
    std::string text = "| Address | Size | Region | Holds |\n|---|---|---|---|\n";
    for (const board::region& block : all_regions())
        text += fmt::format("| `0x{:08x}` | {} KiB | `{}` | {} |\n", block.base, block.size / 1024, block.name,
                            block.meaning);
    for (const board::region& block : all_regions()) {
        if (block.registers.empty()) continue;
        text += fmt::format("\n### {}\n\n| Address | Register | Access | Meaning |\n|---|---|---|---|\n", block.name);
        for (const detail::mmio_register& entry : block.registers) text += row_of(block, entry);
    }
    return text;
}

} // namespace afesim::regs
