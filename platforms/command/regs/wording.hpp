#pragma once

#include <afesim/core/detail/register_map.hpp>

#include <string>
#include <vector>

/// What the formats share.
namespace afesim::regs {

/// "9:0", or "3" for one bit.
std::string bits_text(const detail::bit_range& place);

/// A datasheet's name in capitals, digits and single underscores: "Lo-pwr" is LO_PWR, and "Mode (1)" MODE_1.
std::string identifier(std::string_view name);

/// From bit 0 upwards.
std::vector<detail::field> fields_of(const detail::register_map& map, const detail::register_info& entry);

/// The meaning, with the range that the codes stand for, and any caution.
std::string description_of(const detail::field& part);
std::string description_of(const detail::register_map& map, const detail::register_info& entry);

std::uint32_t top_code(const detail::field& part);
std::int64_t max_clock_hz(const detail::serial_format& port);

} // namespace afesim::regs
