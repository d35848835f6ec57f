#include "platforms/command/regs/chip_formats.hpp"
#include "platforms/command/regs/wording.hpp"

#include <fmt/core.h>

#include <cctype>

namespace afesim::regs {
namespace {

std::string with_escapes(std::string_view text, std::string_view special) {
    std::string result;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) result += '\\';
        result += letter;
    }
    return result;
}

std::string port_summary(const detail::chip_description& chip) {
    const std::string_view reading = chip.registers.readable ? "can be read back" : "are write-only";
    if (!chip.serial)
        return fmt::format("The port is parallel, {} bits wide. The registers {}.", chip.registers.data_bits, reading);
    const detail::serial_format& port = *chip.serial;
    const std::string how = port.read_flag.width == 0 ? ""
                                                      : fmt::format(": with bit {} set, the chip sends the data on {}",
                                                                    bits_text(port.read_flag), port.data.name);
    return fmt::format(
        "A word has {} bits, {} first: the address in bits {} and the data in bits {}. {} is taken as {} "
        "rises while {} is low. The registers {}{}.",
        port.word_bits, port.order == detail::bit_order::msb_first ? "MSB" : "LSB", bits_text(port.address),
        bits_text(port.value), port.data.name, port.clock.name, port.select.name, reading, how);
}

std::string serial_macros(const std::string& prefix, const detail::serial_format& port) {
    std::string text =
        fmt::format("#define {0}_WORD_BITS {1}\n#define {0}_WORD_LSB_FIRST {2:d}\n#define {0}_SPI_MODE 0\n", prefix,
                    port.word_bits, port.order == detail::bit_order::lsb_first);
    if (max_clock_hz(port) != 0) text += fmt::format("#define {}_MAX_CLOCK_HZ {}UL\n", prefix, max_clock_hz(port));
    if (port.read_flag.width != 0)
        text += fmt::format("#define {0}_READ_WORD(address) ({1:#x}U | {0}_WORD(address, 0))\n", prefix,
                            port.read_flag.mask());
    return text + fmt::format("#define {}_WORD(address, data) "
                              "((((uint32_t)(address) << {}) & {:#x}U) | (((uint32_t)(data) << {}) & {:#x}U))\n",
                              prefix, port.address.lsb, port.address.mask(), port.value.lsb, port.value.mask());
}

/// An instance's name cannot begin with a digit. Capitals keep it clear of the keywords.
std::string rdl_name(std::string_view name) {
    const std::string plain = identifier(name);
    return std::isdigit(static_cast<unsigned char>(plain.front())) ? "_" + plain : plain;
}

std::string rdl_string(std::string_view text) { return '"' + with_escapes(text, "\"\\") + '"'; }

} // namespace

std::string c_header(const detail::chip_description& chip) {
    const detail::register_map& map = chip.registers;
    const std::string prefix = identifier(chip.name);
    std::string text = fmt::format("/* {0} registers. Written by: afesim regs {1} --format c */\n"
                                   "#ifndef AFESIM_{2}_REGS_H\n#define AFESIM_{2}_REGS_H\n\n#include <stdint.h>\n\n"
                                   "/* {3} */\n#define {2}_DATA_BITS {4}\n",
                                   chip.title, chip.name, prefix, port_summary(chip), map.data_bits);
    if (chip.serial) text += serial_macros(prefix, *chip.serial);
    for (const detail::register_info& entry : map.registers) {
        const std::string name = prefix + "_" + identifier(entry.name);
        text += fmt::format("\n/* ---- {1} ---- */\n#define {0}_ADDRESS {2}U\n#define {0}_RESET {3:#x}U\n", name,
                            description_of(map, entry), entry.address, map.reset_value(entry.address));
        for (const detail::field& part : fields_of(map, entry))
            text += fmt::format("/* {2} */\n#define {0}_{1}_MASK {3:#x}U\n#define {0}_{1}_SHIFT {4}\n"
                                "#define {0}_{1}_RESET_CODE {5}U\n",
                                name, identifier(part.name), description_of(part), part.place.mask(), part.place.lsb,
                                part.reset);
    }
    return text + "\n#endif\n";
}

std::string markdown(const detail::chip_description& chip) {
    const detail::register_map& map = chip.registers;
    std::string text = fmt::format("# {} registers\n\n{}\n", chip.title, port_summary(chip));
    for (const detail::register_info& entry : map.registers) {
        text += fmt::format("\n## {}: {}\n\n{}. Reset value `{:#x}`.\n", entry.address, entry.name,
                            description_of(map, entry), map.reset_value(entry.address));
        const std::vector<detail::field> fields = fields_of(map, entry);
        if (!fields.empty()) text += "\n| Bits | Field | Reset | Meaning |\n|---|---|---|---|\n";
        for (const detail::field& part : fields)
            text += fmt::format("| {} | `{}` | {} | {} |\n", bits_text(part.place), part.name, part.reset,
                                with_escapes(description_of(part), "|"));
    }
    return text;
}

std::string systemrdl(const detail::chip_description& chip) {
    const detail::register_map& map = chip.registers;
    std::string text =
        fmt::format("// Written by: afesim regs {0} --format systemrdl\n"
                    "// Register n is at byte 4n, as on the model's TLM socket.\n"
                    "addrmap {0} {{\n    name = {1};\n    desc = {2};\n    default regwidth = 32;\n"
                    "    default sw = {3};\n    default hw = r;\n",
                    chip.name, rdl_string(chip.title), rdl_string(port_summary(chip)), map.readable ? "rw" : "w");
    for (const detail::register_info& entry : map.registers) {
        std::vector<detail::field> fields = fields_of(map, entry);
        // SystemRDL allows no register without a field.
        if (fields.empty()) fields.push_back({"unused", entry.address, {0, map.data_bits}, 0, "No bit is defined"});
        text += fmt::format("\n    reg {{\n        name = {};\n        desc = {};\n", rdl_string(entry.name),
                            rdl_string(description_of(map, entry)));
        for (const detail::field& part : fields)
            text += fmt::format("        field {{ desc = {}; }} {}[{}:{}] = {:#x};\n", rdl_string(description_of(part)),
                                rdl_name(part.name), part.place.lsb + part.place.width - 1, part.place.lsb, part.reset);
        text += fmt::format("    }} {} @ {:#x};\n", rdl_name(entry.name), 4 * entry.address);
    }
    return text + "};\n";
}

} // namespace afesim::regs
