#pragma once

#include "platforms/imager/detail/plan/firmware_parameters.hpp"

#include <filesystem>
#include <optional>

namespace afesim::mcu {

struct options {
    board::firmware_parameters parameters;
    std::filesystem::path firmware;
    std::optional<int> gdb_port; ///< 0 takes any that is free.
};

} // namespace afesim::mcu
