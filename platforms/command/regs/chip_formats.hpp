#pragma once

#include <afesim/core/detail/chip_description.hpp>

#include <string>

namespace afesim::regs {

/// A chip's registers and serial word, for other tools. Bits are counted within a register's data.
std::string c_header(const detail::chip_description& chip);
std::string json(const detail::chip_description& chip);
std::string markdown(const detail::chip_description& chip);
std::string systemrdl(const detail::chip_description& chip);

} // namespace afesim::regs
