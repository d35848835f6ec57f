#pragma once

#include <afesim/core/detail/register_map.hpp>
#include <afesim/core/registers.hpp>

namespace afesim::detail {

/// A whole register, or one field of it.
struct named_bits {
    unsigned address = 0;
    bit_range place;
};

/// Takes "register", "register.field", or a field's name alone if nothing else has it, in any case. Throws
/// std::invalid_argument, naming `owner` and the nearest name, for anything else.
named_bits find_named_bits(const register_map& map, const std::string& owner, const std::string& name);

std::vector<register_description> describe_registers(const register_map& map);

} // namespace afesim::detail
