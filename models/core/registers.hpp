#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace afesim {

struct field_description {
    std::string name;
    unsigned lsb = 0; ///< Within the register's data bits.
    unsigned width = 0;
    std::uint32_t reset_value = 0;
    std::string meaning;
};

struct register_description {
    std::string name;
    unsigned address = 0;
    unsigned copies = 1; ///< With one for each colour, an access reaches the one that the chip's pointer selects.
    std::uint32_t reset_value = 0;
    std::string meaning;
    std::vector<field_description> fields;
};

/// Which end of a value a serial controller sends first.
enum class shift_order { msb_first, lsb_first };

} // namespace afesim
