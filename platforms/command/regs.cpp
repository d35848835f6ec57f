#include "platforms/command/commands.hpp"
#include "platforms/command/regs/board_formats.hpp"
#include "platforms/command/regs/chip_formats.hpp"
#include "platforms/imager/detail/plan/chips.hpp"

#include <fmt/core.h>

namespace afesim::cli {
namespace {

std::string register_description(const arguments& given) {
    const std::string& name = given.operand("a chip, or the word board");
    if (name == "board")
        return given.choice("format", {"c", "markdown"}) == 0 ? regs::board_header() : regs::board_markdown();

    constexpr decltype(&regs::c_header) writers[] = {regs::c_header, regs::json, regs::markdown, regs::systemrdl};
    return writers[given.choice("format", {"c", "json", "markdown", "systemrdl"})](
        *board::chip_named(name).description);
}

int print_registers(const arguments& given) {
    fmt::print("{}", register_description(given));
    return status_done;
}

} // namespace

command regs_command() {
    return {"regs",
            "CHIP|board",
            "Describes a chip's registers, or the memory map that firmware sees",
            {value("format", "c|json|markdown|systemrdl", "The board has only c and markdown (default: c)")},
            print_registers};
}

} // namespace afesim::cli
