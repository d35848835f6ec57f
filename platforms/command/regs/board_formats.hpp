#pragma once

#include <string>

namespace afesim::regs {

/// The memory map that firmware sees, as afesim_fw/board_map.h and as docs/reference/memory-map.md.
std::string board_header();
std::string board_markdown();

} // namespace afesim::regs
