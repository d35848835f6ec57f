#pragma once

#include "platforms/io/config/settings.hpp"

#include <afesim/platforms/imager/design.hpp>

namespace afesim::board {

/// A word for the chip's port, which need not be one that the chip accepts.
struct raw_write {
    unsigned address = 0;
    std::uint32_t value = 0;
};

/// What a design holds.
struct design_data {
    std::string name; ///< The preset or the file.
    io::settings config;
    std::vector<raw_write> writes = {}; ///< Made at the end of the bring-up.

    static const design_data& of(const design& whole) { return *whole.data_; }
};

} // namespace afesim::board
