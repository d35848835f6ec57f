#pragma once

#include <afesim/core/detail/register_map.hpp>

namespace afesim::detail {

enum class mmio_access {
    read,
    write,
    read_write, ///< A narrow write leaves the other bytes alone. Elsewhere they are written as 0.
    ones_act,   ///< Read and write, where each 1 sets or clears something.
};

struct mmio_field {
    std::string_view name;
    bit_range place;
    std::string_view meaning;
};

/// A 32-bit register of a peripheral. The decoder, the firmware's header and the manual all come from these.
struct mmio_register {
    std::string_view name;
    std::uint32_t offset = 0;
    mmio_access access = mmio_access::read_write;
    std::string_view meaning;
    table<mmio_field> fields = {};
};

} // namespace afesim::detail
