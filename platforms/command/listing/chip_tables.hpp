#pragma once

#include "platforms/command/listing/text_table.hpp"
#include "platforms/imager/detail/plan/chips.hpp"

namespace afesim::listing {

/// Pins, registers, rules, parameters, assumptions and what is not modelled, from the chip's own description.
std::vector<text_table> chip_tables(const board::chip_type& chip);

/// The rules that a camera, a scanner and the STM32 check besides their chip's.
std::vector<text_table> board_rule_tables();

/// The keys that have been read, with their values and ranges.
text_table key_table(std::string title, const io::settings& config);

} // namespace afesim::listing
